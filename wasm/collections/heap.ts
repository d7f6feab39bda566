/** A binary heap, least key first. An item may be in it several times. */
export class Heap {
  size: i32 = 0;
  private keys: StaticArray<f64> = new StaticArray<f64>(1024);
  private items: StaticArray<i32> = new StaticArray<i32>(1024);

  get leastKey(): f64 {
    return this.keys[0];
  }

  /** A newcomer passes its equals, so that on level ground a search runs deep rather than wide. */
  push(key: f64, item: i32): void {
    inline.always(this.insert(key, item, true));
  }

  /** A newcomer stays behind its equals. */
  pushBehind(key: f64, item: i32): void {
    inline.always(this.insert(key, item, false));
  }

  private insert(key: f64, item: i32, passesEquals: bool): void {
    if (this.size === this.keys.length) this.grow();
    const keys = this.keys;
    const items = this.items;
    let at = this.size++;
    for (let above = (at - 1) >> 1; at > 0; above = (at - 1) >> 1) {
      if (passesEquals ? keys[above] < key : keys[above] <= key) break;
      keys[at] = keys[above];
      items[at] = items[above];
      at = above;
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): i32 {
    const keys = this.keys;
    const items = this.items;
    const least = items[0];
    const last = --this.size;
    const key = keys[last];
    let at = 0;
    for (let below = 1; below < last; below = 2 * at + 1) {
      below += <i32>(keys[below + 1] < keys[below]);
      if (keys[below] >= key) break;
      keys[at] = keys[below];
      items[at] = items[below];
      at = below;
    }
    keys[at] = key;
    items[at] = items[last];
    return least;
  }

  private grow(): void {
    const keys = new StaticArray<f64>(2 * this.size);
    const items = new StaticArray<i32>(2 * this.size);
    memory.copy(changetype<usize>(keys), changetype<usize>(this.keys), <usize>(8 * this.size));
    memory.copy(changetype<usize>(items), changetype<usize>(this.items), <usize>(4 * this.size));
    this.keys = keys;
    this.items = items;
  }
}
