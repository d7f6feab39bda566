import { STAYS } from '../../../engine/placement.ts';
import { cellsWhere, isMovable } from '../model/placement.ts';
import type { Placer } from '../papers/placer.ts';

/** The slacks along one path differ by less. */
const ROUNDING_PS = 1e-6;

const least = (values: Float64Array): number => values.reduce((worst, own) => Math.min(worst, own), Infinity);
const failing = (values: Float64Array): number => values.reduce((count, own) => count + Number(own < 0), 0);

/**
 * Holds `auto` to the timing of its start in all that it does not aim at. Make it while that start is timed; it pins
 * the paths that have no hold slack to lose.
 */
export class Guard {
  private readonly worstSetup: number;
  private readonly slewSlacks: Float64Array;
  /** The least hold slack that an endpoint may have: the worst of the start, or 0 if that is more, unless it had less. */
  private readonly holdFloors: Float64Array;
  /** The same for every pin. */
  private readonly pinFloors: Float64Array;
  /** The nets whose cells have been pinned. */
  private readonly pinned = new Set<number>();

  constructor(private readonly placer: Placer) {
    const { timer } = placer;
    const hold = timer.endpointSlacks('hold');
    const floor = Math.max(0, least(hold));
    this.worstSetup = least(timer.endpointSlacks());
    this.slewSlacks = timer.slewSlacks();
    this.holdFloors = hold.map((slack) => Math.min(slack, floor));
    this.pinFloors = timer.pinSlacks('hold').map((slack) => Math.min(slack, floor));
    this.pinEarlyPaths(ROUNDING_PS);
  }

  /** Those with less setup slack than any had at the start; and if more slews fail than did there, the new ones. */
  harmedPins(): number[] {
    const { timer } = this.placer;
    const slews = timer.slewSlacks();
    const isSlow = failing(slews) > failing(this.slewSlacks);
    const slacks = least(timer.endpointSlacks()) < this.worstSetup && timer.pinSlacks();
    const isHarmed = (pin: number): boolean =>
      (slacks && slacks[pin] < this.worstSetup + ROUNDING_PS) ||
      (isSlow && slews[pin] < 0 && this.slewSlacks[pin] >= 0);
    return isSlow || slacks ? [...slews.keys()].filter(isHarmed) : [];
  }

  pinnedCells(): number[] {
    const { reach } = this.placer.kernel.arrays;
    return cellsWhere(this.placer.task.chip, (role, cell) => isMovable(role) && reach[cell] === STAYS);
  }

  keepsHold(): boolean {
    return this.placer.timer.endpointSlacks('hold').every((slack, end) => slack >= this.holdFloors[end]);
  }

  /**
   * Pins the cells of every net on a path that has lost hold slack, or with `margin` has no more than that to lose. If
   * those are pinned already, the loss came through a slew, and the other nets of their cells follow.
   */
  pinEarlyPaths(margin = 0): void {
    const { pinned, pinFloors } = this;
    const slacks = this.placer.timer.pinSlacks('hold');
    const { netOf, firstPin, cellOf, reach, firstCellPin, cellPins, driver } = this.placer.kernel.arrays;
    const nets = new Set(
      [...slacks.keys()].filter((pin) => slacks[pin] < pinFloors[pin] + margin).map((pin) => netOf[pin]),
    );
    const { isClock } = this.placer.task.chip;
    const inputsOf = (net: number): number[] => {
      const cell = cellOf[driver[net]];
      return cell < 0
        ? []
        : Array.from(cellPins.subarray(firstCellPin[cell], firstCellPin[cell + 1]), (pin) => netOf[pin]);
    };
    for (let known = 0; nets.size > known && [...nets].every((net) => pinned.has(net)); ) {
      known = nets.size;
      for (const net of [...nets].flatMap(inputsOf)) if (!isClock[net]) nets.add(net);
    }
    for (const net of nets) {
      pinned.add(net);
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) if (cellOf[pin] >= 0) reach[cellOf[pin]] = STAYS;
    }
  }
}
