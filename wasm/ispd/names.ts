// The names of nets, one after another.
import { Rows } from '../collections/rows';
import { deliver, Int, push, rowsFor } from '../scan/window';

@unmanaged
class Letter {
  code: u8;
}

let letters!: Rows<Letter>;
/** A 0, then where each name ends. */
let ends!: Rows<Int>;

export function startNames(fileSize: usize): void {
  letters = rowsFor<Letter>(fileSize >> 3);
  ends = rowsFor<Int>(fileSize >> 6);
  push(ends, 0);
}

export function addName(start: usize, end: usize): void {
  for (let at = start; at < end; at++) letters.add().code = load<u8>(at);
  push(ends, letters.size);
}

export function deliverNames(): void {
  deliver(letters);
  deliver(ends);
}

function startOf(name: u32): usize {
  return letters.address + <usize>ends.at(name).value;
}

/** FNV-1a. */
function hashOf(name: u32): u32 {
  let hash: u32 = 0x811c9dc5;
  for (let at = startOf(name), end = startOf(name + 1); at < end; at++) hash = (hash ^ load<u8>(at)) * 0x01000193;
  return hash ^ (hash >> 15);
}

function areEqual(name: u32, other: u32): bool {
  const length = startOf(name + 1) - startOf(name);
  return length === startOf(other + 1) - startOf(other) && memory.compare(startOf(name), startOf(other), length) === 0;
}

/** The first name that equals an earlier one, or -1. In one tight loop, the misses of the cache overlap. */
export function firstRepeat(): i32 {
  const count = <u32>ends.size - 1;
  const hashes = heap.alloc(4 * count);
  for (let name: u32 = 0; name < count; name++) store<u32>(hashes + 4 * name, hashOf(name));
  // Open addressing, at most half full. A slot has a name's number plus 1 under the mask, and its hash above it.
  const mask = <u32>-1 >> clz((count << 1) | 1);
  const slots = heap.alloc(4 * (mask + 1));
  memory.fill(slots, 0, 4 * (mask + 1));
  for (let name: u32 = 0; name < count; name++) {
    const hash = load<u32>(hashes + 4 * name);
    let slot = hash & mask;
    for (let entry = load<u32>(slots + 4 * slot); entry !== 0; entry = load<u32>(slots + 4 * slot)) {
      if (((entry ^ hash) & ~mask) === 0 && areEqual(name, (entry & mask) - 1)) return name;
      slot = (slot + 1) & mask;
    }
    store<u32>(slots + 4 * slot, (hash & ~mask) | (name + 1));
  }
  return -1;
}
