import type { LinkedNetlist } from './graph/linked.ts';
import { causesOf, type TimingGraph } from './graph/timing-graph.ts';
import type { Clock, Drive } from './inputs/constraints.ts';
import type { Arc, Edge, Table } from './inputs/library.ts';
import type { TimerInputs } from './inputs/timer-inputs.ts';
import { rampDelay, shieldedShare } from './ramps.ts';
import { lookUp } from './table.ts';
import type { WireDelays } from './wires/wire-delays.ts';

/** Times are found twice: the latest for data and launching clocks, and the earliest for capturing clocks. */
export const LATE = 1;
export const EARLY = -1;
export type Side = typeof LATE | typeof EARLY;

/** The effective load and the driver's ramp depend on each other, and settle fast. */
const LOAD_ROUNDS = 2;

/** The later of two times on the late side, and the earlier on the early side. */
const extreme = (side: Side, time: number, other: number): number => (side * other > side * time ? other : time);

/** The delay of every arc and the slew of every vertex, on one side, before derating. */
export class Delays {
  readonly arcPs: Float64Array;
  readonly slewPs: Float64Array;
  /** Per vertex of an input port: what its load adds to the delay of the driving cell. It counts with the wire. */
  private readonly drivePs: Float64Array;
  private readonly drives = new Map<number, Drive & { arcs: Arc[] }>();
  private readonly clocks: Clock[];
  /** The slew of a step after an RC of one time constant. */
  readonly slewPerElmore: number;
  readonly rampPerSlew: number;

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
    this.clocks = constraints.clocks;
    const [low, high] = library.slewThresholds;
    this.slewPerElmore = Math.log((1 - low) / (1 - high)) / library.slewDerate;
    this.rampPerSlew = library.slewDerate / (high - low);
    const cells = new Map(library.cells.map((cell) => [cell.name, cell]));
    for (const drive of constraints.drives) {
      const { cell } = drive;
      const fits = ({ from, to }: Arc): boolean => from === (cell?.from ?? from) && to === (cell?.to ?? to);
      const arcs = (cell && cells.get(cell.name)?.arcs.filter(fits)) ?? [];
      if (linked.drives[drive.pin]) this.drives.set(2 * drive.pin + drive.edge, { ...drive, arcs });
    }
  }

  /** What a driver's vertex drives. */
  loadFf(vertex: number): number {
    const net = this.linked.netOf[vertex >> 1];
    return this.linked.loadFf[2 * net + (vertex & 1)] + this.wires.wireFf[net];
  }

  /** At a register's clock pin. */
  clockSlewPs(vertex: number): number {
    const ideal = this.graph.idealClock[vertex >> 1];
    return ideal < 0 ? this.slewPs[vertex] : this.clocks[ideal].slew[vertex & 1];
  }

  /** Finds the delays of the arcs into a vertex, and its slew. Returns whether that changed. */
  update(vertex: number): boolean {
    const { side, arcPs, slewPs } = this;
    const { firstArc, arcFrom, cellArcs } = this.graph;
    const load = this.loadFf(vertex);
    let slew = firstArc[vertex] < firstArc[vertex + 1] ? -side * Infinity : this.drive(vertex, load);
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const from = arcFrom[arc];
      const cellArc = cellArcs[arc];
      if (cellArc === null) {
        const elmore = this.wires.sinkPs[vertex >> 1];
        arcPs[arc] = rampDelay(elmore, this.rampPerSlew * slewPs[from]) + this.drivePs[from];
        slew = extreme(side, slew, Math.sqrt(slewPs[from] ** 2 + (this.slewPerElmore * elmore) ** 2));
      } else {
        const input = cellArc.launches ? this.clockSlewPs(from) : slewPs[from];
        const slews = cellArc.slew[vertex & 1];
        const output = slews ? Math.max(0, lookUp(slews, input, load)) : 0;
        arcPs[arc] = lookUp(cellArc.delay[vertex & 1] as Table, input, this.effectiveFf(vertex, load, slews, input));
        slew = extreme(side, slew, output);
      }
    }
    const changed = slewPs[vertex] !== slew;
    slewPs[vertex] = slew;
    return changed;
  }

  /** The load that draws the same charge as the net's π model while the driver ramps from rail to rail. */
  private effectiveFf(vertex: number, load: number, slews: Table | null, input: number): number {
    const net = this.linked.netOf[vertex >> 1];
    const { farFf, farPs } = this.wires;
    if (farPs[net] === 0 || !slews) return load;
    let effective = load;
    for (let round = 0; round < LOAD_ROUNDS; round++) {
      const rampPs = this.rampPerSlew * lookUp(slews, input, effective);
      effective = Math.max(0, load - farFf[net] * shieldedShare(farPs[net], rampPs));
    }
    return effective;
  }

  /** The slew at a vertex that no arc leads to. */
  private drive(vertex: number, load: number): number {
    const drive = this.drives.get(vertex);
    if (!drive) return 0;
    const edge = (vertex & 1) as Edge;
    const answers = drive.arcs.flatMap((arc) =>
      causesOf(arc, edge).map((cause) => {
        const at = (table: Table | null, ff: number): number => (table ? lookUp(table, drive.slew[cause], ff) : 0);
        const effective = this.effectiveFf(vertex, load, arc.slew[edge], drive.slew[cause]);
        return { delay: at(arc.delay[edge], effective) - at(arc.delay[edge], 0), slew: at(arc.slew[edge], load) };
      }),
    );
    if (answers.length === 0) return drive.slew[edge];
    const pick = this.side === LATE ? Math.max : Math.min;
    this.drivePs[vertex] = pick(...answers.map(({ delay }) => delay));
    return pick(...answers.map(({ slew }) => slew));
  }
}
