import { zeros } from '../collections/rows';
import { unset } from '../collections/unset';

const BUCKETS_PER_PLACE = 4;

/** Rising places along an axis. Tracks and tiles are spaced almost evenly, so a bucket seldom holds more than one. */
export class Places {
  /** The greatest integer follows the last. */
  values: StaticArray<i32> = unset<i32>();
  count: i32 = 0;
  /** Per bucket: how many places lie before it. */
  private before: StaticArray<i32> = unset<i32>();
  private low: i64 = 0;
  private high: i64 = 0;
  /** A bucket is 2 ** shift wide. */
  private shift: i64 = 0;

  constructor(values: StaticArray<i32>, count: i32) {
    this.values = zeros<i32>(count + 1);
    memory.copy(changetype<usize>(this.values), changetype<usize>(values), 4 * count);
    this.values[count] = i32.MAX_VALUE;
    this.count = count;
    if (count > 0) {
      this.low = <i64>values[0] - 1;
      this.high = values[count - 1];
    }
    while ((this.high - this.low) >> this.shift > BUCKETS_PER_PLACE * count) this.shift++;
    const buckets = this.bucketOf(this.high) + 1;
    this.before = zeros<i32>(buckets + 1);
    for (let place = 0; place < count; place++) this.before[this.bucketOf(values[place]) + 1]++;
    for (let bucket = 0; bucket < buckets; bucket++) this.before[bucket + 1] += this.before[bucket];
  }

  /** How many are at most `limit`. Its one branch is nearly always taken the same way. */
  countUpTo(limit: i64): i32 {
    const place = <i32>min(max(limit, this.low), this.high);
    let count = this.before[this.bucketOf(place)];
    count += <i32>(this.values[count] <= place);
    return this.values[count] > place ? count : this.search(count, place);
  }

  private bucketOf(place: i64): i32 {
    return <i32>((place - this.low) >> this.shift);
  }

  private search(from: i32, place: i32): i32 {
    let low = from;
    for (let high = this.before[this.bucketOf(place) + 1]; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.values[middle] <= place) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
