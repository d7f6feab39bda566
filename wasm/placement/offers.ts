import { MOST_NOTES } from './notes';
import { isAt } from './rows';

/** Sites for one cell, to be tried from the cheapest. */
export class Offers {
  count: i32 = 0;
  subrow: StaticArray<i32> = new StaticArray<i32>(MOST_NOTES);
  x: StaticArray<i32> = new StaticArray<i32>(MOST_NOTES);
  cost: StaticArray<f64> = new StaticArray<f64>(MOST_NOTES);
  private isTried: StaticArray<bool> = new StaticArray<bool>(MOST_NOTES);

  /** Whether the cell neither stands there nor has that offer. */
  isNew(cell: i32, subrow: i32, x: i32): bool {
    for (let i = 0; i < this.count; i++) if (this.subrow[i] === subrow && this.x[i] === x) return false;
    return !isAt(cell, subrow, x);
  }

  add(subrow: i32, x: i32, cost: f64): void {
    this.subrow[this.count] = subrow;
    this.x[this.count] = x;
    this.cost[this.count] = cost;
    this.isTried[this.count++] = false;
  }

  /** The cheapest that is left and costs less than `limit`, or -1. */
  next(limit: f64): i32 {
    let best = -1;
    for (let i = 0; i < this.count; i++)
      if (!this.isTried[i] && this.cost[i] < (best < 0 ? limit : this.cost[best])) best = i;
    if (best >= 0) this.isTried[best] = true;
    return best;
  }
}
