import { latenessGradient } from '../../../timing/gradient.ts';
import { cellsWhere } from '../model/placement.ts';
import { isChosen, type Placer } from '../papers/placer.ts';

/** The least share of the weights that comes from the latest gradient. The rest is history, which stops paths from taking turns. */
const FRESHNESS = 0.35;

/** What `auto` pays for wire: a running mean of the gradient of TNS, and on every net a price for length itself. */
export class Weights {
  /** The price of a unit of length, in ps, and that as a share of the mean timing weight of a unit. */
  perLength = 0;
  lengthShare = 0.25;
  private readonly perNet: Float64Array;
  private readonly perSink: Float64Array;
  private updates = 0;

  constructor(private readonly placer: Placer) {
    this.perNet = new Float64Array(placer.task.chip.isClock.length);
    this.perSink = new Float64Array(placer.task.chip.pinCell.length);
  }

  /** From the last timing. Paths within about `softnessPs` of an endpoint's worst share its weight. */
  update(softnessPs: number): void {
    const { placer, perNet, perSink } = this;
    const { perNetFf, perSinkPs } = latenessGradient(placer.timer, placer.wires.delays, softnessPs);
    const { netWeight, sinkWeight, lengths } = placer.kernel.arrays;
    const { femtofaradsPerUnit } = placer;
    const share = Math.max(FRESHNESS, 1 / ++this.updates);
    let weighted = 0;
    for (let net = 0; net < perNet.length; net++) {
      perNet[net] += share * (perNetFf[net] * femtofaradsPerUnit - perNet[net]);
      weighted += Math.abs(perNet[net]) * lengths[net];
    }
    for (let pin = 0; pin < perSink.length; pin++) perSink[pin] += share * (perSinkPs[pin] - perSink[pin]);
    this.perLength = (this.lengthShare * weighted) / (placer.start.signal || 1);
    for (let net = 0; net < perNet.length; net++) netWeight[net] = perNet[net] + this.perLength;
    sinkWeight.set(perSink);
  }

  /** Makes the nets of these pins count for more, for some rounds. */
  stress(pins: number[]): void {
    const { netOf } = this.placer.kernel.arrays;
    for (const net of new Set(pins.map((pin) => netOf[pin])))
      this.perNet[net] = 2 * (this.perNet[net] + this.perLength);
    for (const pin of pins) this.perSink[pin] *= 2;
  }

  /** The cells on a net that weighs more for timing than for its length. No other is chosen, so few move in vain. */
  activeCells(): number[] {
    const { firstCellPin, cellPins, netOf } = this.placer.kernel.arrays;
    return cellsWhere(this.placer.task.chip, (role, cell) => {
      for (let i = firstCellPin[cell]; isChosen(role) && i < firstCellPin[cell + 1]; i++)
        if (this.perNet[netOf[cellPins[i]]] > this.perLength) return true;
      return false;
    });
  }
}
