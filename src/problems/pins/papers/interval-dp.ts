import { groupBy } from '../../../core/groups.ts';

/** A wire between two places on a line. Those that meet at an end must belong to one net. */
export interface Interval {
  left: number;
  right: number;
  weight: number;
  /** The highest track on which it may lie, at least 1. Only for a finite number of tracks. */
  bound?: number;
}

/** `height` is its track, counted from the line: 1 above the highest interval nested in it. */
export type Placed<T> = T & { height: number };

const within = ({ bound = Infinity }: Interval, height: number): number => Math.min(bound, height);

/**
 * The heaviest set of intervals that do not interleave and nest at most `tracks` deep, which may be Infinity:
 *
 *     S(i, j, f) = max(S(i, j − 1, f), S(i, m, f) + weight + S(m + 1, j − 1, f − 1) for each interval (m, j))
 *
 * Only the values inside intervals are stored, so memory follows their number and not the square of the columns.
 */
export class IntervalDp<T extends Interval> {
  private readonly closing: Map<number, T[]>;
  /** Per interval, S inside it for each number of tracks below its own. */
  private readonly inside = new Map<T, number[]>();

  constructor(
    intervals: readonly T[],
    private readonly tracks: number,
  ) {
    this.closing = groupBy(intervals, ({ right }) => right);
    const opening = [...groupBy(intervals, ({ left }) => left).values()];
    const levels = tracks === Infinity ? [Infinity] : Array.from({ length: tracks }, (_, level) => level);
    for (const group of opening.sort(([a], [b]) => b.left - a.left)) {
      const first = group[0].left + 1;
      const last = group.reduce((most, { right }) => Math.max(most, right - 1), 0);
      const sweeps = levels.map((level) => this.sweep(first, last, level));
      for (const interval of group) {
        const values = sweeps.map((best) => best[interval.right - first]);
        this.inside.set(interval, values);
      }
    }
  }

  closingAt(column: number): readonly T[] {
    return this.closing.get(column) ?? [];
  }

  /** The weight of an interval at `height`, with the best that fits under it. */
  valueOf(interval: T, height: number): number {
    return (
      interval.weight + (this.inside.get(interval) as number[])[height === Infinity ? 0 : within(interval, height) - 1]
    );
  }

  /** Entry n is S over the n columns from `first` on. */
  sweep(first: number, last: number, tracks: number): Float64Array {
    const best = new Float64Array(Math.max(0, last - first + 1) + 1);
    for (let count = 1; count < best.length && tracks > 0; count++) {
      best[count] = best[count - 1];
      for (const interval of this.closingAt(first + count - 1)) {
        if (interval.left < first) continue;
        best[count] = Math.max(best[count], best[interval.left - first + 1] + this.valueOf(interval, tracks));
      }
    }
    return best;
  }

  /** A best set within the columns given. Each interval follows those nested in it. */
  choose(first = 0, last = Math.max(-1, ...this.closing.keys()), tracks = this.tracks): Placed<T>[] {
    const best = this.sweep(first, last, tracks);
    const nests: Placed<T>[][] = [];
    for (let count = best.length - 1; count > 0; ) {
      const reaches = (interval: T): boolean =>
        interval.left >= first && best[interval.left - first + 1] + this.valueOf(interval, tracks) === best[count];
      const taken = best[count] > best[count - 1] ? this.closingAt(first + count - 1).find(reaches) : undefined;
      if (taken) nests.push(this.nest(taken, tracks));
      count = taken ? taken.left - first + 1 : count - 1;
    }
    return nests.reverse().flat();
  }

  /** The best set under an interval that lies at most at `height`, and then the interval. */
  nest(interval: T, height: number): Placed<T>[] {
    const inner = this.choose(interval.left + 1, interval.right - 1, within(interval, height) - 1);
    const highest = inner.reduce((most, each) => Math.max(most, each.height), 0);
    return [...inner, { ...interval, height: highest + 1 }];
  }
}

/** Whether two intervals must cross when drawn on one side of the line. */
export function interleave(a: Omit<Interval, 'weight'>, b: Omit<Interval, 'weight'>): boolean {
  const [first, second] = a.left < b.left ? [a, b] : [b, a];
  return first.left < second.left && second.left < first.right && first.right < second.right;
}

export function totalWeight(intervals: readonly Pick<Interval, 'weight'>[]): number {
  return intervals.reduce((sum, { weight }) => sum + weight, 0);
}
