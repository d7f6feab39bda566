import { type embeddedKernel, growingMemory } from './kernel.ts';

/** Fewer items are copied faster one by one. */
const FEW = 64;

type Items = Int32Array | Uint8Array;

/**
 * A kernel that goes through long arrays a stretch at a time. So they are never copied whole, the stretches stay in the
 * cache, and between them the engine can put in optimised code.
 */
export class StretchKernel<Exports extends { allocate(bytes: number): number }> {
  readonly exports: Exports;
  private readonly memory = growingMemory();
  private allWords = new Int32Array(0);
  private allBytes = new Uint8Array(0);
  /** The block that the stretches lie in. */
  private start = 0;
  private next = 0;
  private end = 0;

  constructor(instantiate: ReturnType<typeof embeddedKernel<Exports>>) {
    this.exports = instantiate(this.memory);
  }

  /** All of the memory. This and every other view holds only until the kernel is next called. */
  get words(): Int32Array {
    if (this.allWords.length === 0) this.allWords = new Int32Array(this.memory.buffer);
    return this.allWords;
  }

  get bytes(): Uint8Array {
    if (this.allBytes.length === 0) this.allBytes = new Uint8Array(this.memory.buffer);
    return this.allBytes;
  }

  read(name: string): number {
    return (this.exports as unknown as Record<string, WebAssembly.Global>)[name].value;
  }

  /** The array whose address the kernel has under a name; empty if that is 0. */
  view(name: string, length: number): Int32Array {
    const address = this.read(name) >>> 0;
    return new Int32Array(this.memory.buffer, address, address === 0 ? 0 : length);
  }

  /** Forgets the stretches. */
  clear(): void {
    this.next = this.start;
  }

  /** Room for the items from `first` up to `end`, of `size` bytes each. Returns the address that item 0 would have. */
  room(size: number, first: number, end: number): number {
    const bytes = 4 * Math.ceil((size * (end - first)) / 4);
    if (this.next + bytes > this.end) {
      const larger = 2 * (this.end - this.start) + bytes;
      this.start = this.next = this.exports.allocate(larger) >>> 0;
      this.end = this.start + larger;
    }
    this.next += bytes;
    return this.next - bytes - size * first;
  }

  /** As `room`, with a copy of the items. */
  put(items: Items, first: number, end: number): number {
    const size = items.BYTES_PER_ELEMENT;
    const address = this.room(size, first, end);
    const [all, shift] = [size === 1 ? this.bytes : this.words, address / size];
    if (end - first > FEW) all.set(items.subarray(first, end), shift + first);
    else for (let i = first; i < end; i++) all[shift + i] = items[i];
    return address;
  }

  /** Copies back what the kernel has written to the `room` at `address`. */
  take(items: Items, address: number, first: number, end: number): void {
    const size = items.BYTES_PER_ELEMENT;
    const [all, shift] = [size === 1 ? this.bytes : this.words, address / size];
    if (end - first > FEW) items.set(all.subarray(shift + first, shift + end), first);
    else for (let i = first; i < end; i++) items[i] = all[shift + i];
  }
}
