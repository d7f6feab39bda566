// What every kernel that scans a file shares with its host, src/engine/scan.ts.
import { Rows } from '../collections/rows';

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

export function deliver<T>(rows: Rows<T>): void {
  addResult(rows.address, rows.bytes);
}

@unmanaged
export class Int {
  value: i32;
}

/** Room that is never written costs nothing, so a generous start spares the copying. */
export function rowsFor<T>(expected: usize): Rows<T> {
  const rows = new Rows<T>();
  rows.reserve(<i32>expected);
  return rows;
}

export function push(list: Rows<Int>, value: i32): void {
  list.add().value = value;
}
