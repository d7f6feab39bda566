import base64, { type Exports } from './generated/tally.ts';
import { embeddedKernel } from './kernel.ts';

const start = embeddedKernel<Exports>(base64);

/** The places in `Stretches` of wasm/tally/index.ts. */
export const [SEGMENTS, SIZES, GIVEN_SEGMENTS, PINS] = [0, 3, 4, 7];
const STRETCH_COUNT = 9;
/** Fewer items are copied faster one by one. */
const FEW = 64;

/** The checker's kernel. It is given a stretch of nets at a time, so that no route is copied whole. */
export class TallyKernel {
  readonly exports: Exports;
  /** The address of the table of stretches, behind which they lie. */
  stretches = 0;
  private room = 0;
  private filled = 0;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private whole = new Int32Array(0);

  constructor() {
    this.exports = start(this.memory);
  }

  /** All of the memory. This and every other view holds only until the kernel is next called. */
  get words(): Int32Array {
    if (this.whole.length === 0) this.whole = new Int32Array(this.memory.buffer);
    return this.whole;
  }

  read(name: string): number {
    return (this.exports as unknown as Record<string, WebAssembly.Global>)[name].value;
  }

  /** The array whose address the kernel has under a name; empty if that is 0. */
  view(name: string, length: number): Int32Array {
    const address = this.read(name) >>> 0;
    return new Int32Array(this.memory.buffer, address, address === 0 ? 0 : length);
  }

  /** Forgets the stretches, and makes room for so many items in the next. */
  clear(items: number): void {
    if (STRETCH_COUNT + items > this.room) {
      this.room = 2 * (STRETCH_COUNT + items);
      this.stretches = this.exports.allocate(4 * this.room) >>> 0;
    }
    for (let i = 0, { words } = this; i < STRETCH_COUNT; i++) words[(this.stretches >>> 2) + i] = 0;
    this.filled = STRETCH_COUNT;
  }

  put(place: number, items: Int32Array | Uint8Array, first: number, end: number): void {
    const { words } = this;
    const shift = (this.stretches >>> 2) + this.filled - first;
    if (end - first > FEW) words.set(items.subarray(first, end), shift + first);
    else for (let i = first; i < end; i++) words[shift + i] = items[i];
    // One more, so that no array that is there has the address 0.
    words[(this.stretches >>> 2) + place] = 4 * shift + 1;
    this.filled += end - first;
  }
}
