import type { Constraints } from '../inputs/constraints.ts';
import { type PerSide, SIDES, type Side } from '../inputs/corners.ts';
import type { Edge } from '../inputs/library.ts';
import { Exceptions, type Progress } from './exceptions.ts';

/** In place of a tag, for data that are checked nowhere. */
export const FALSE_PATH = -1;

/** What must be known of a signal to check it. Signals of one tag at one vertex merge, and the worst stays. */
export interface Tag {
  /**
   * A `clock` is on its way to the registers, and is checked as data where it reaches a data pin. A `master` is on its
   * way to a generated clock. A register's clock pin that none reaches is `unclocked`.
   */
  role: 'data' | 'clock' | 'master' | 'unclocked';
  clock: number;
  clockEdge: Edge;
  /** Those on which it is checked. */
  sides: readonly Side[];
  progress: Progress;
  /** Of a clock or a master: the pin that it comes from. */
  source?: number;
  /** Of an ideal clock: from its source to the registers. */
  latencyPs?: PerSide<number>;
  /** Of a clock: the last pin on its way that has an uncertainty of its own. */
  uncertainAt?: number;
  /** Of a master: whether it has yet to pass the pin that the generated clock names. */
  isWaiting?: boolean;
}

/** Numbers the tags. */
export class Tags {
  readonly all: Tag[] = [];
  readonly exceptions: Exceptions;
  private readonly numbers = new Map<string, number>();
  /** By clock and edge, for pins that no exception starts at. */
  private readonly plain = new Map<number, number>();

  constructor({ exceptions }: Constraints) {
    this.exceptions = new Exceptions(exceptions);
  }

  numberOf(tag: Tag): number {
    const sides = tag.sides.filter((side) => !this.exceptions.falsify(tag.progress, side));
    if (sides.length === 0 && tag.role === 'data') return FALSE_PATH;
    const kept = { ...tag, sides, progress: sides.length > 0 ? tag.progress : [] };
    const key = JSON.stringify(kept);
    if (!this.numbers.has(key)) this.numbers.set(key, this.all.push(kept) - 1);
    return this.numbers.get(key) as number;
  }

  /** For data that start at a vertex, before they have passed it. */
  launched(vertex: number, clock: number, clockEdge: Edge, sides = SIDES): number {
    const kind = 4 * (2 * clock + clockEdge) + Number(sides.includes('early')) + 2 * Number(sides.includes('late'));
    const isPlain = !this.exceptions.startAt(vertex >> 1);
    const known = isPlain ? this.plain.get(kind) : undefined;
    if (known !== undefined) return known;
    const progress = this.exceptions.begin(vertex, clock, clockEdge);
    const tag = this.numberOf({ role: 'data', clock, clockEdge, sides, progress });
    if (isPlain) this.plain.set(kind, tag);
    return tag;
  }

  /** The tag once its path has passed a vertex. */
  past(tag: number, vertex: number): number {
    const { exceptions } = this;
    if (tag === FALSE_PATH || exceptions.throughVertices.size === 0 || !exceptions.throughVertices.has(vertex))
      return tag;
    return this.numberOf({ ...this.all[tag], progress: exceptions.pass(this.all[tag].progress, vertex) });
  }

  /** Of a clock that goes on as data. */
  asData(tag: number): number {
    const { clock, clockEdge, sides, progress } = this.all[tag];
    return this.numberOf({ role: 'data', clock, clockEdge, sides, progress });
  }
}
