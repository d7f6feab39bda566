// What every kernel that scans a file shares with its host, src/engine/scan.ts.

/** Behind a slice, so that wide loads stay within the window. */
const SLACK: usize = 64;
const MOST_RESULTS = 32;

let window: usize = 0;
let windowSize: usize = 0;

/** Where the host puts the next so many bytes. They replace the last. */
export function room(bytes: usize): usize {
  if (bytes + SLACK > windowSize) {
    windowSize = bytes + (bytes >> 2) + SLACK;
    window = heap.alloc(windowSize);
  }
  return window;
}

/** Their number, then the address and size of each. */
export const results: usize = memory.data(4 + 8 * MOST_RESULTS);

export function addResult(address: usize, bytes: usize): void {
  const count = load<u32>(results);
  store<u32>(results, count + 1);
  store<usize>(results + 8 * count, address, 4);
  store<usize>(results + 8 * count, bytes, 8);
}

/** A result that grows. Room that is never written costs nothing, so a generous start spares the copying. */
export class Output {
  address: usize;
  size: usize = 0;

  constructor(private capacity: usize) {
    this.address = heap.alloc(capacity);
  }

  push<T>(value: T): void {
    store<T>(inline.always(this.extend(sizeof<T>())), value);
  }

  /** Returns the address of the new bytes. */
  extend(bytes: usize): usize {
    const at = this.size;
    this.size += bytes;
    if (this.size > this.capacity) this.grow();
    return this.address + at;
  }

  deliver(): void {
    addResult(this.address, this.size);
  }

  private grow(): void {
    this.capacity = this.size + (this.size >> 1);
    this.address = heap.realloc(this.address, this.capacity);
  }
}
