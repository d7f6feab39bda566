/**
 * A table that grows, whose rows have the fields of class T. `rowsIn` in src/engine/kernel-memory.ts reads the first
 * two fields.
 */
export class Rows<T> {
  address: usize = heap.alloc(64);
  bytes: i32 = 0;
  private capacity: i32 = 64;

  get size(): i32 {
    return <i32>(<u32>this.bytes / <u32>offsetof<T>());
  }

  /** Valid until the table grows. */
  at(row: i32): T {
    return rowAt<T>(this.address, row);
  }

  /** The caller sets all fields of the new row. */
  add(): T {
    const at = this.bytes;
    if (at + <i32>offsetof<T>() > this.capacity) this.reserve(2 * this.size + 1);
    this.bytes = at + <i32>offsetof<T>();
    return changetype<T>(this.address + at);
  }

  truncate(size: i32): void {
    this.bytes = size * <i32>offsetof<T>();
  }

  /** Room that is never used takes no memory, for it is not cleared. */
  reserve(size: i32): void {
    if (size * <i32>offsetof<T>() <= this.capacity) return;
    this.capacity = size * <i32>offsetof<T>();
    const larger = heap.alloc(this.capacity);
    memory.copy(larger, this.address, this.bytes);
    this.address = larger;
  }
}

/** Of a table that starts at `address`, such as one that the host has copied in. */
export function rowAt<T>(address: usize, row: i32): T {
  return changetype<T>(address + <usize>row * offsetof<T>());
}

/** An array of zeros. Memory is never used twice, so it needs no clearing, and pages that stay zero take no room. */
export function zeros<T>(length: i32): StaticArray<T> {
  return changetype<StaticArray<T>>(heap.alloc(<usize>length * sizeof<T>()));
}
