import { addTo } from '../../core/groups.ts';
import type { Constraints, PathEnds, PathException } from '../inputs/constraints.ts';
import type { Edge } from '../inputs/library.ts';

export const NO_CLOCK = -1;
/** In place of a tag, for a path that is false wherever it ends. */
export const FALSE_PATH = -1;

/** What must be known of a signal to check it. Signals of one tag at one vertex merge, and the latest stays. */
export interface Tag {
  clock: number;
  clockEdge: Edge;
  /** The clock itself on its way to the registers, and not data. */
  isClock: boolean;
  /** The exceptions at whose start the path began, each with the number of its `through` lists that it has passed. */
  progress: [exception: number, passed: number][];
}

const KIND_RANK: Record<PathException['kind'], number> = {
  false: 3,
  'max-delay': 2,
  multicycle: 1,
  'multicycle-start': 1,
};

/** SDC's precedence: by kind, and then by how closely the paths are named. */
function rankOf({ kind, from, through, to }: PathException): number {
  const named = [from?.pins, to?.pins, through, from?.clocks, to?.clocks];
  return named.reduce((rank: number, list) => 2 * rank + (list?.length ? 1 : 0), KIND_RANK[kind]);
}

/** Finds exceptions by where their paths start, or end. */
class EndIndex {
  private readonly byPin = new Map<number, number[]>();
  private readonly byClock = new Map<number, number[]>();
  private readonly anywhere: number[] = [];

  /** An exception whose ends are undefined is never found. */
  constructor(private readonly ends: (PathEnds | null | undefined)[]) {
    ends.forEach((end, index) => {
      if (end === null) this.anywhere.push(index);
      for (const pin of end?.pins ?? []) addTo(this.byPin, pin, index);
      for (const clock of end?.clocks ?? []) addTo(this.byClock, clock, index);
    });
  }

  at(vertices: number[], clock: number, clockEdge: Edge): number[] {
    const onEdge = (found: number[] | undefined, edge: number): number[] =>
      found?.filter((index) => (this.ends[index]?.edge ?? edge) === edge) ?? [];
    const atPins = vertices.flatMap((vertex) => onEdge(this.byPin.get(vertex >> 1), vertex & 1));
    return [...this.anywhere, ...onEdge(this.byClock.get(clock), clockEdge), ...atPins];
  }
}

const isTracked = ({ from, through }: PathException): boolean => from !== null || through.length > 0;

/** Numbers the tags, and follows the exceptions along a path. */
export class Tags {
  readonly all: Tag[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly exceptions: PathException[];
  private readonly starts: EndIndex;
  private readonly ends: EndIndex;
  private readonly throughs: Set<number>[][];
  private readonly throughPins: Set<number>;

  constructor({ exceptions }: Constraints) {
    this.exceptions = exceptions;
    this.starts = new EndIndex(exceptions.map((exception) => (isTracked(exception) ? exception.from : undefined)));
    this.ends = new EndIndex(exceptions.map(({ to }) => to));
    this.throughs = exceptions.map(({ through }) => through.map((pins) => new Set(pins)));
    this.throughPins = new Set(exceptions.flatMap(({ through }) => through.flat()));
  }

  ofClock(clock: number, clockEdge: Edge): number {
    return this.numberOf({ clock, clockEdge, isClock: true, progress: [] });
  }

  /** For data that start at these vertices: a port, or a register's clock pin and output. */
  launched(vertices: number[], clock: number, clockEdge: Edge): number {
    const begun = [...new Set(this.starts.at(vertices, clock, clockEdge))].sort((a, b) => a - b);
    return this.numberOf({ clock, clockEdge, isClock: false, progress: begun.map((exception) => [exception, 0]) });
  }

  /** The tag once its path has passed a pin. */
  past(tag: number, pin: number): number {
    if (tag === FALSE_PATH || !this.throughPins.has(pin)) return tag;
    const progress: Tag['progress'] = this.all[tag].progress.map(([exception, passed]) => [
      exception,
      this.throughs[exception][passed]?.has(pin) ? passed + 1 : passed,
    ]);
    return this.numberOf({ ...this.all[tag], progress });
  }

  /** The exception that governs a path that ends at a vertex, if any. Of equals, the last holds. */
  governing(tag: number, vertex: number, clock: number, clockEdge: Edge): PathException | undefined {
    const { exceptions } = this;
    if (exceptions.length === 0) return undefined;
    const passed = new Map(this.all[tag].progress);
    const met = this.ends
      .at([vertex], clock, clockEdge)
      .filter((index) => !isTracked(exceptions[index]) || passed.get(index) === exceptions[index].through.length);
    return exceptions[met.sort((a, b) => rankOf(exceptions[b]) - rankOf(exceptions[a]) || b - a)[0]];
  }

  private numberOf(tag: Tag): number {
    const isFalse = tag.progress.some(([index, passed]) => {
      const { kind, through, to } = this.exceptions[index];
      return kind === 'false' && to === null && passed === through.length;
    });
    if (isFalse) return FALSE_PATH;
    const key = `${tag.clock} ${tag.clockEdge} ${tag.isClock} ${tag.progress}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.all.push(tag) - 1);
    return this.numbers.get(key) as number;
  }
}
