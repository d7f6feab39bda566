import { addTo } from '../core/groups.ts';
import base64, { type Exports } from './generated/min-sum.ts';
import { embeddedKernel, growingMemory } from './kernel.ts';

const start = embeddedKernel<Exports>(base64);
const PAGE = 2 ** 16;
const LEAST_ROOM = 16;
const MOST_BYTES = 3 * 2 ** 30;

const roomFor = (length: number): number => 2 ** (32 - Math.clz32(Math.max(LEAST_ROOM, length) - 1));

/** The verifier's kernel, with lists of 32-bit numbers in its memory. Room comes in powers of two, and is used again. */
export class MinSumKernel {
  readonly exports: Exports;
  private readonly memory = growingMemory();
  private words = new Int32Array(this.memory.buffer);
  private end = 0;
  private readonly spare = new Map<number, number[]>();

  constructor() {
    this.exports = start(this.memory);
  }

  /** Whether the addresses of 32 bits leave room for so many more numbers. */
  hasRoomFor(length: number): boolean {
    return this.end + 4 * roomFor(length) <= MOST_BYTES || Boolean(this.spare.get(roomFor(length))?.length);
  }

  /** Returns the address. */
  take(length: number): number {
    const room = roomFor(length);
    const address = this.spare.get(room)?.pop();
    if (address !== undefined) return address;
    this.end += 4 * room;
    if (this.end > this.words.byteLength) {
      this.memory.grow(Math.ceil((this.end - this.words.byteLength) / PAGE));
      this.words = new Int32Array(this.memory.buffer);
    }
    return this.end - 4 * room;
  }

  release(address: number, length: number): void {
    addTo(this.spare, roomFor(length), address);
  }

  /** Runs `work`, which may copy lists in and gets their addresses. They are released after it. */
  withLists(work: (put: (list: ArrayLike<number>) => number) => void): void {
    const taken: { address: number; length: number }[] = [];
    work((list) => {
      const address = this.take(list.length);
      this.words.set(list, address / 4);
      taken.push({ address, length: list.length });
      return address;
    });
    for (const { address, length } of taken) this.release(address, length);
  }

  firstAt(address: number): number {
    return this.words[address / 4];
  }
}
