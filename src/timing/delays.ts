import type { LinkedNetlist } from './graph/linked.ts';
import { causesOf, type TimingGraph } from './graph/timing-graph.ts';
import { SIGN, type Side } from './inputs/corners.ts';
import type { Arc, Edge, PerEdge, Table } from './inputs/library.ts';
import type { TimerInputs } from './inputs/timer-inputs.ts';
import { LoadedDriver } from './loaded-driver.ts';
import { rampDelay } from './ramps.ts';
import { lookUp } from './table.ts';
import { FAR_FIELDS, type WireDelays } from './wires/wire-delays.ts';

/** The delay of every arc and the slew of every vertex, on one side, before derating. */
export class Delays {
  readonly arcPs: Float64Array;
  readonly slewPs: Float64Array;
  /** The slew of a step after an RC of one time constant. */
  readonly slewPerElmore: number;
  readonly rampPerSlew: number;
  private readonly sign: number;
  private readonly driver: LoadedDriver;
  private readonly pinsFf: Float64Array;
  /** Per vertex of an input port: what its load adds to the delay of the driving cell. It counts with the wire. */
  private readonly drivePs: Float64Array;
  private readonly drives = new Map<number, { slew: PerEdge<number>; arc?: Arc }>();

  constructor(
    private readonly side: Side,
    private readonly linked: LinkedNetlist,
    private readonly graph: TimingGraph,
    { library, constraints }: TimerInputs,
    private readonly wires: WireDelays,
  ) {
    this.arcPs = new Float64Array(graph.arcFrom.length);
    this.slewPs = new Float64Array(2 * graph.order.length);
    this.drivePs = new Float64Array(this.slewPs.length);
    this.sign = SIGN[side];
    this.pinsFf = linked.loadFf[side];
    const [low, high] = library.slewThresholds;
    this.slewPerElmore = Math.log((1 - low) / (1 - high)) / library.slewDerate;
    this.rampPerSlew = library.slewDerate / (high - low);
    this.driver = new LoadedDriver(this.rampPerSlew);
    const cells = new Map(library.cells.map((cell) => [cell.name, cell]));
    for (const { pin, sides, edges, slew, cell } of constraints.drives) {
      for (const edge of sides.includes(side) && linked.drives[pin] ? edges : []) {
        // As in OpenSTA, the last of the arcs counts, and a cell goes before a slew.
        const fits = ({ from, to, delay }: Arc): boolean =>
          from === (cell?.from ?? from) && to === (cell?.to ?? to) && delay[edge] !== null;
        const arc = cell && cells.get(cell.name)?.arcs.findLast(fits);
        if (arc || !this.drives.get(2 * pin + edge)?.arc) this.drives.set(2 * pin + edge, { slew, arc });
      }
    }
  }

  /** What a driver's vertex drives. */
  loadFf(vertex: number): number {
    const net = this.linked.netOf[vertex >> 1];
    return this.pinsFf[2 * net + (vertex & 1)] + this.wires.wireFf[net];
  }

  /** At a register's clock pin. */
  clockSlewPs(vertex: number): number {
    return this.graph.idealSlews.get(vertex >> 1)?.[this.side][vertex & 1] ?? this.slewPs[vertex];
  }

  /** Finds the delays of the arcs into a vertex, and its slew. Returns whether that changed. */
  update(vertex: number): boolean {
    const { firstArc, cellArcs } = this.graph;
    const { inParallel } = this.linked;
    const first = firstArc[vertex];
    const end = firstArc[vertex + 1];
    let slew: number;
    if (first === end) slew = this.drive(vertex);
    else if (cellArcs[first] === null) slew = this.throughWires(vertex, first, end);
    else if (inParallel.size > 0 && inParallel.has(vertex >> 1)) slew = this.throughParallelCells(vertex, first, end);
    else slew = this.throughCell(vertex, first, end);
    const changed = this.slewPs[vertex] !== slew;
    this.slewPs[vertex] = slew;
    return changed;
  }

  /** There is a wire from each driver. One that is three-state has no ramp to go by, so OpenSTA adds only the Elmore delay. */
  private throughWires(vertex: number, first: number, end: number): number {
    const { sign, slewPs } = this;
    let worst = -Infinity;
    for (let arc = first; arc < end; arc++) {
      const from = this.graph.arcFrom[arc];
      const elmore = this.elmorePs(from >> 1, vertex >> 1);
      const isLumped = this.linked.isThreeState[from >> 1] === 1;
      const added = isLumped ? 0 : this.slewPerElmore * elmore;
      this.arcPs[arc] = isLumped ? elmore : rampDelay(elmore, this.rampPerSlew * slewPs[from]) + this.drivePs[from];
      if (end - first > 1 && this.isOff(from)) continue;
      worst = Math.max(worst, sign * Math.sqrt(slewPs[from] * slewPs[from] + added * added));
    }
    return worst === -Infinity ? 0 : sign * worst;
  }

  /** Whether constants or the SDC have left a cell's output no arcs. */
  private isOff(driver: number): boolean {
    const { firstArc } = this.graph;
    return firstArc[driver] === firstArc[driver + 1] && !this.linked.isPort(driver >> 1);
  }

  private elmorePs(driver: number, sink: number): number {
    const { otherDrivers, firstPin } = this.linked.terminals;
    const other = otherDrivers?.get(driver);
    return other
      ? this.wires.fromOthers[other.start + FAR_FIELDS + sink - firstPin[other.net]]
      : this.wires.sinkPs[sink];
  }

  private inputSlewPs(arc: number): number {
    const from = this.graph.arcFrom[arc];
    return this.graph.launches[arc] ? this.clockSlewPs(from) : this.slewPs[from];
  }

  private throughCell(vertex: number, first: number, end: number): number {
    const { arcPs, sign, driver } = this;
    const cellArcs = this.graph.cellArcs as Arc[];
    let worst = -Infinity;
    this.load(vertex);
    for (let arc = first; arc < end; arc++) {
      driver.time(cellArcs[arc], vertex & 1, this.inputSlewPs(arc));
      arcPs[arc] = driver.delayPs;
      if (sign * driver.slewPs > worst) worst = sign * driver.slewPs;
    }
    return sign * worst;
  }

  /** Like arcs of the net's drivers switch together, so the slews and the load's delays add as resistors in parallel. */
  private throughParallelCells(vertex: number, first: number, end: number): number {
    const { firstArc, arcFrom } = this.graph;
    const cellArcs = this.graph.cellArcs as Arc[];
    const unloadedPs = (arc: number): number =>
      lookUp(cellArcs[arc].delay[vertex & 1] as Table, this.inputSlewPs(arc), 0);
    let worst = -Infinity;
    for (let arc = first; arc < end; arc++) {
      let [perDelay, perSlew] = [0, 0];
      for (const pin of this.linked.inParallel.get(vertex >> 1) as number[]) {
        const peer = 2 * pin + (vertex & 1);
        let like = peer === vertex ? arc : firstArc[peer];
        const differs = (): boolean =>
          cellArcs[like].from !== cellArcs[arc].from || (arcFrom[like] & 1) !== (arcFrom[arc] & 1);
        while (like < firstArc[peer + 1] && differs()) like++;
        if (like === firstArc[peer + 1]) continue;
        this.load(peer);
        this.driver.time(cellArcs[like], vertex & 1, this.inputSlewPs(like));
        perSlew += 1 / this.driver.slewPs;
        perDelay += 1 / (this.driver.delayPs - unloadedPs(like));
      }
      this.arcPs[arc] = unloadedPs(arc) + 1 / perDelay;
      worst = Math.max(worst, this.sign / perSlew);
    }
    return this.sign * worst;
  }

  /** The slew at a vertex that no arc leads to. */
  private drive(vertex: number): number {
    const edge = (vertex & 1) as Edge;
    const { slew, arc } = this.drives.get(vertex) ?? {};
    if (!slew || !arc) return slew?.[edge] ?? 0;
    const input = slew[arc.sense === 'both' ? 1 - edge : causesOf(arc, edge)[0]];
    this.load(vertex);
    this.driver.time(arc, edge, input);
    this.drivePs[vertex] = this.driver.delayPs - lookUp(arc.delay[edge] as Table, input, 0);
    return this.driver.slewPs;
  }

  /** Gives `driver` the net of a vertex. */
  private load(vertex: number): void {
    const { wires, linked, driver } = this;
    const net = linked.netOf[vertex >> 1];
    const other = linked.terminals.otherDrivers?.get(vertex >> 1);
    driver.loadFf = this.loadFf(vertex);
    driver.farFf = other ? wires.fromOthers[other.start] : wires.farFf[net];
    driver.farPs = linked.isThreeState[vertex >> 1] ? 0 : other ? wires.fromOthers[other.start + 1] : wires.farPs[net];
  }
}
