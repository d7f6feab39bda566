const FEW = 40;

/** A list of 32-bit integers that grows, for data whose size is not known beforehand. */
export class IntList {
  length = 0;
  /** Valid up to `length`, and replaced when the list grows. */
  items: Int32Array;

  constructor(expectedLength = 256) {
    this.items = new Int32Array(expectedLength);
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  /** Returns `items`, with room for so many more. */
  reserve(count: number): Int32Array {
    if (this.length + count > this.items.length) {
      const larger = new Int32Array(2 * this.length + count + 16);
      larger.set(this.items);
      this.items = larger;
    }
    return this.items;
  }

  /** Makes the list longer by `count` items, which the caller sets, and returns the index of the first. */
  extend(count: number): number {
    this.reserve(count);
    this.length += count;
    return this.length - count;
  }

  at(index: number): number {
    return this.items[index];
  }

  /** Rising. The engine's own sort takes longer to start than a few items take to sort. */
  sort(): void {
    const { items, length } = this;
    if (length > FEW) this.view().sort();
    for (let next = 1; next < length && length <= FEW; next++) {
      const item = items[next];
      let at = next;
      for (; at > 0 && items[at - 1] > item; at--) items[at] = items[at - 1];
      items[at] = item;
    }
  }

  /** Without a copy; valid until the next push. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
