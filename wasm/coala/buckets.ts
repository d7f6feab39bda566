import { List } from '../collections/list';

/** A queue for small integer keys that hardly fall: a stack per key, so that on level ground a search runs deep. */
export class Buckets {
  size: i32 = 0;
  /** Per key, its newest entry or -1; per entry, the item and the entry below it. */
  private tops: List = new List();
  private entries: List = new List();
  private least: i32 = 0;

  clear(): void {
    this.size = this.tops.size = this.entries.size = this.least = 0;
  }

  push(key: i32, item: i32): void {
    const tops = this.tops;
    const entries = this.entries;
    while (tops.size <= key) tops.push(-1);
    entries.push(item);
    entries.push(tops.items[key]);
    tops.items[key] = entries.size - 2;
    this.least = min(this.least, key);
    this.size++;
  }

  /** Of a queue that is not empty. */
  leastKey(): i32 {
    const tops = this.tops.items;
    while (tops[this.least] < 0) this.least++;
    return this.least;
  }

  pop(): i32 {
    const tops = this.tops.items;
    const entry = tops[this.leastKey()];
    tops[this.least] = this.entries.items[entry + 1];
    this.size--;
    return this.entries.items[entry];
  }
}
