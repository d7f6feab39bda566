import { addTo } from '../../core/groups.ts';
import type { PathException, PathPoint } from '../inputs/constraints.ts';
import type { Side } from '../inputs/corners.ts';
import type { Edge } from '../inputs/library.ts';

/** The exceptions at whose start a path began, each with the number of its `through` points that it has passed. */
export type Progress = [exception: number, passed: number][];

const KIND_RANK: Record<PathException['kind'], number> = { false: 3, delay: 2, multicycle: 1 };

/** SDC's precedence: by kind, then by how closely the paths are named, and last for one check before both. */
function rankOf({ kind, from, through, to, sides }: PathException): number {
  const named = [from?.pins, to?.pins, through, from?.clocks, to?.clocks, sides.length === 1 ? sides : []];
  return named.reduce((rank: number, list) => 2 * rank + (list?.length ? 1 : 0), KIND_RANK[kind]);
}

/** The exception that governs one side of a path. Of equal rank, the tightest does. */
export function governing(met: PathException[], side: Side): PathException | undefined {
  const looseness = ({ kind, value }: PathException): number => (kind === 'delay' && side === 'early' ? -value : value);
  return met
    .filter(({ sides }) => sides.includes(side))
    .sort((a, b) => rankOf(b) - rankOf(a) || looseness(a) - looseness(b))[0];
}

const NONE: number[] = [];

/** Finds exceptions by where their paths start, or end. */
class EndIndex {
  readonly byPin = new Map<number, number[]>();
  private readonly byClock = new Map<number, number[]>();
  private readonly anywhere: number[] = [];

  /** An exception whose ends are undefined is never found. */
  constructor(private readonly ends: (PathPoint | null | undefined)[]) {
    ends.forEach((end, index) => {
      if (end === null) this.anywhere.push(index);
      for (const pin of end?.pins ?? NONE) addTo(this.byPin, pin, index);
      for (const clock of end?.clocks ?? NONE) addTo(this.byClock, clock, index);
    });
  }

  at(vertex: number, clock: number, clockEdge: Edge): number[] {
    const onEdge = (found: number[] | undefined, edge: number): number[] =>
      found?.filter((index) => (this.ends[index]?.edge ?? edge) === edge) ?? NONE;
    const atPin = onEdge(this.byPin.get(vertex >> 1), vertex & 1);
    return [...this.anywhere, ...onEdge(this.byClock.get(clock), clockEdge), ...atPin];
  }
}

const isTracked = ({ from, through }: PathException): boolean => from !== null || through.length > 0;

/** Follows the exceptions along a path. */
export class Exceptions {
  private readonly starts: EndIndex;
  private readonly ends: EndIndex;
  private readonly throughs: Set<number>[][];
  readonly throughVertices: Set<number>;

  constructor(private readonly all: PathException[]) {
    this.starts = new EndIndex(all.map((exception) => (isTracked(exception) ? exception.from : undefined)));
    this.ends = new EndIndex(all.map(({ to }) => to));
    const verticesOf = ({ pins, edge }: PathPoint): number[] =>
      pins.flatMap((pin) => (edge === undefined ? [2 * pin, 2 * pin + 1] : [2 * pin + edge]));
    this.throughs = all.map(({ through }) => through.map((point) => new Set(verticesOf(point))));
    this.throughVertices = new Set(all.flatMap(({ through }) => through.flatMap(verticesOf)));
  }

  startAt(pin: number): boolean {
    return this.starts.byPin.has(pin);
  }

  begin(vertex: number, clock: number, clockEdge: Edge): Progress {
    const begun = [...new Set(this.starts.at(vertex, clock, clockEdge))].sort((a, b) => a - b);
    return begun.map((exception) => [exception, 0]);
  }

  pass(progress: Progress, vertex: number): Progress {
    return progress.map(([exception, passed]) => [
      exception,
      this.throughs[exception][passed]?.has(vertex) ? passed + 1 : passed,
    ]);
  }

  /** Whether the path is false on a side, wherever it ends. */
  falsify(progress: Progress, side: Side): boolean {
    return progress.some(([index, passed]) => {
      const { kind, through, to, sides, edges } = this.all[index];
      return kind === 'false' && to === null && edges.length > 1 && passed === through.length && sides.includes(side);
    });
  }

  /** All that name a path that ends at a vertex. */
  met(progress: Progress, vertex: number, clock: number, clockEdge: Edge): PathException[] {
    const { all } = this;
    if (all.length === 0) return all;
    const passed = new Map(progress);
    return this.ends
      .at(vertex, clock, clockEdge)
      .filter((index) => !isTracked(all[index]) || passed.get(index) === all[index].through.length)
      .map((index) => all[index])
      .filter(({ edges }) => edges.includes((vertex & 1) as Edge));
  }
}
