import { countUpTo } from '../../core/numbers.ts';

/** Rising places along an axis. Tracks and tiles are spaced almost evenly, so a guess by division mostly hits. */
export class Places {
  readonly values: Float64Array;
  private readonly perUnit: number;

  constructor(values: ArrayLike<number>) {
    this.values = Float64Array.from(values);
    this.perUnit = values.length > 1 ? (values.length - 1) / (values[values.length - 1] - values[0]) : 0;
  }

  /** How many are at most `limit`. */
  countUpTo(limit: number): number {
    const { values } = this;
    if (values.length === 0 || limit < values[0]) return 0;
    if (limit >= values[values.length - 1]) return values.length;
    const guess = Math.min(values.length - 2, ((limit - values[0]) * this.perUnit) | 0);
    if (limit < values[guess]) return limit >= values[guess - 1] ? guess : countUpTo(values, limit);
    if (limit < values[guess + 1]) return guess + 1;
    return limit < values[guess + 2] ? guess + 2 : countUpTo(values, limit);
  }
}
