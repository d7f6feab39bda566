import { Heap } from '../collections/heap';
import { List } from '../collections/list';

/** Keys that differ by less than this may leave in either order. */
export const BUCKET_WIDTH: f64 = 1.0 / 16;
const BUCKETS: i32 = 4096;
export const NONE: i32 = -1;

/**
 * A queue for keys that are not negative and mostly rise, least first. Within a bucket the newest leaves first, so that on
 * level ground a search runs deep rather than wide. Keys beyond the last bucket wait in a heap.
 */
export class BucketQueue {
  /** Per bucket: its newest entry. An entry is an item, and then the next entry. */
  private heads: StaticArray<i32> = new StaticArray<i32>(BUCKETS).fill(NONE);
  private entries: List = new List();
  private far: Heap = new Heap();
  /** The key at which the buckets start. Only those from `first` to `last` may hold entries. */
  private base: f64 = 0;
  private first: i32 = BUCKETS;
  private last: i32 = NONE;

  clear(): void {
    for (let bucket = this.first; bucket <= this.last; bucket++) this.heads[bucket] = NONE;
    this.far.size = 0;
    this.restart(0);
  }

  push(key: f64, item: i32): void {
    const place = (key - this.base) / BUCKET_WIDTH;
    if (place >= BUCKETS) {
      this.far.push(key, item);
      return;
    }
    const bucket = max(0, <i32>place);
    const entries = this.entries;
    const next = this.heads[bucket];
    this.heads[bucket] = entries.size;
    inline.always(entries.push(item));
    inline.always(entries.push(next));
    this.first = min(this.first, bucket);
    this.last = max(this.last, bucket);
  }

  /** NONE once no key can be below `limit`. */
  pop(limit: f64): i32 {
    const heads = this.heads;
    let bucket = this.first;
    while (bucket <= this.last && heads[bucket] === NONE) bucket++;
    if (bucket > this.last) {
      if (this.far.size === 0) return NONE;
      this.refill();
      bucket = 0;
    }
    this.first = bucket;
    if (this.base + <f64>bucket * BUCKET_WIDTH >= limit) return NONE;
    const entry = heads[bucket];
    heads[bucket] = this.entries.items[entry + 1];
    return this.entries.items[entry];
  }

  private refill(): void {
    const far = this.far;
    this.restart(far.leastKey);
    while (far.size > 0 && (far.leastKey - this.base) / BUCKET_WIDTH < BUCKETS) this.push(far.leastKey, far.pop());
  }

  private restart(base: f64): void {
    this.base = base;
    this.first = BUCKETS;
    this.last = NONE;
    this.entries.size = 0;
  }
}
