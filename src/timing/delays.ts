import type { TimerKernel, TimerSide } from '../engine/timer/arena.ts';
import { PinKind } from '../engine/timer/constants.ts';
import { causesOf } from './graph/arc-kinds.ts';
import { SIGN, type Side } from './inputs/corners.ts';
import { type Arc, EDGES, type Table } from './inputs/library.ts';
import { arcDerates } from './paths/derates.ts';
import type { Model } from './paths/model.ts';

/** One side in the kernel, with the delay of every arc and the slew of every vertex there, before derating. */
export class Delays implements TimerSide {
  readonly arcPs: Float64Array;
  readonly slewPs: Float64Array;
  readonly arrays: TimerSide['arrays'];
  readonly scalars: TimerSide['scalars'];

  constructor(
    private readonly side: Side,
    private readonly model: Model,
    readonly kernel: TimerKernel,
  ) {
    const { linked, graph, constraints } = model;
    const arrays = kernel.sides[side];
    const [ofClocks, ofData] = (['clock', 'data'] as const).map((kind) =>
      arcDerates(linked, graph, constraints, kind, side),
    );
    this.arrays = arrays;
    this.scalars = { sign: SIGN[side], deratesClocks: Number(!!ofClocks), deratesData: Number(!!ofData) };
    this.arcPs = arrays.arcPs;
    this.slewPs = arrays.slewPs;
    arrays.clockDerates.set(ofClocks ?? []);
    arrays.dataDerates.set(ofData ?? []);
    arrays.pinsFf.set(linked.loadFf[side]);
    arrays.lastPatches.set(graph.tableStarts);
    for (const [pin, slews] of graph.idealSlews) arrays.idealSlewPs.set(slews[side], 2 * pin);
    this.addDrives();
  }

  /** The kernel's functions, for this side. */
  get exports(): ReturnType<TimerKernel['on']> {
    return this.kernel.on(this);
  }

  /** What a driver's vertex drives. */
  loadFf(vertex: number): number {
    return this.exports.loadOf(vertex);
  }

  /** At a register's clock pin. A check asks this of the other side, and turning the kernel to that would cost more. */
  clockSlewPs(vertex: number): number {
    const isIdeal = this.kernel.arrays.pinKinds[vertex >> 1] & PinKind.idealClock;
    return (isIdeal ? this.arrays.idealSlewPs : this.slewPs)[vertex];
  }

  /** How the delay of a cell's arc into a vertex grows with its load, and with the slew at its start. */
  slopesOf(arc: number, vertex: number): { perFf: number; perSlew: number } {
    const { slopes } = this.kernel.arrays;
    this.exports.findSlopes(arc, vertex);
    return { perFf: slopes[0], perSlew: slopes[1] };
  }

  lookUp(table: Table, row: number, column: number): number {
    return this.exports.lookUp(this.model.tables.startOf(table), row, column);
  }

  private addDrives(): void {
    const { linked, graph, tables, library, constraints } = this.model;
    const { driveArcs, driveSlewPs, lastPatches } = this.arrays;
    const cells = new Map(library.cells.map((cell) => [cell.name, cell]));
    constraints.drives.forEach(({ pin, sides, edges, slew, cell }, drive) => {
      for (const edge of sides.includes(this.side) && linked.drives[pin] ? edges : []) {
        // As in OpenSTA, the last of the arcs counts, and a cell goes before a slew.
        const fits = ({ from, to, delay }: Arc): boolean =>
          from === (cell?.from ?? from) && to === (cell?.to ?? to) && delay[edge] !== null;
        const arc = cell && cells.get(cell.name)?.arcs.findLast(fits);
        const vertex = 2 * pin + edge;
        if (arc) {
          const number = graph.arcFrom.length + EDGES.length * drive + edge;
          lastPatches.set([tables.startOf(arc.delay[edge]), tables.startOf(arc.slew[edge])], 2 * number);
          driveArcs[vertex] = number + 1;
          driveSlewPs[vertex] = slew[arc.sense === 'both' ? 1 - edge : causesOf(arc, edge)[0]];
        } else if (driveArcs[vertex] === 0) driveSlewPs[vertex] = slew[edge];
      }
    });
  }
}
