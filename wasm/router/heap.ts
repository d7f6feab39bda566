// The allocator that asconfig.json puts in place of the compiler's, since all threads allocate in one memory.
import { finishTask } from '../grid/threads';

/** Among the counters of grid/threads.ts. */
const BYTES_TAKEN: usize = 896;
const IS_EXHAUSTED: usize = 900;
const ALIGNMENT: usize = 16;
/** A thread takes so much at a time, which keeps its objects off the cache lines of the others. */
const CHUNK: usize = 1 << 16;
const PAGE_BITS: u64 = 16;
const LEAST_GROWTH: i32 = 64;

let next: usize = 0;
let end: usize = 0;

function aligned(bytes: usize): usize {
  return (bytes + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
}

function take(bytes: usize): usize {
  const start = aligned(__heap_base) + <usize>atomic.add<u32>(BYTES_TAKEN, <u32>bytes);
  const lacking = <i32>((<u64>start + bytes) >> PAGE_BITS) + 1 - memory.size();
  if (lacking > 0 && memory.grow(max(lacking, LEAST_GROWTH)) < 0) {
    // The thread that waits for this one's task must learn of it.
    atomic.store<i32>(IS_EXHAUSTED, 1);
    finishTask();
    unreachable();
  }
  return start;
}

export function isExhausted(): bool {
  return atomic.load<i32>(IS_EXHAUSTED) !== 0;
}

export function allocate(bytes: usize): usize {
  const size = aligned(bytes);
  if (size > CHUNK / 4) return take(size);
  if (next + size > end) {
    next = take(CHUNK);
    end = next + CHUNK;
  }
  next += size;
  return next - size;
}

export function forget(_address: usize): void {}

/** Of an object's header, only the size is ever read. */
export function newObject(bytes: usize, _id: u32): usize {
  const address = allocate(ALIGNMENT + bytes) + ALIGNMENT;
  store<u32>(address - 4, <u32>bytes);
  return address;
}
