import { IntList } from '../int-list.ts';

/** Numbers distinct points from 0. A `tag`, such as the net, keeps equal points apart. Far quicker than a Map of strings. */
export class PointTable {
  readonly x: IntList;
  readonly y: IntList;
  readonly tag: IntList;
  /** Open addressing, at most half full. */
  private slots: Int32Array;

  constructor(expectedSize = 8) {
    this.x = new IntList(expectedSize);
    this.y = new IntList(expectedSize);
    this.tag = new IntList(expectedSize);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * expectedSize + 2))).fill(-1);
  }

  get size(): number {
    return this.x.length;
  }

  /** The point's number, or -1. */
  find(x: number, y: number, tag = 0): number {
    return this.slots[this.slotOf(x, y, tag)];
  }

  /** The point's number, new or old. */
  add(x: number, y: number, tag = 0): number {
    const slot = this.slotOf(x, y, tag);
    if (this.slots[slot] >= 0) return this.slots[slot];
    this.slots[slot] = this.size;
    this.x.push(x);
    this.y.push(y);
    this.tag.push(tag);
    if (2 * this.size > this.slots.length) this.grow();
    return this.size - 1;
  }

  private slotOf(x: number, y: number, tag: number): number {
    const mask = this.slots.length - 1;
    const hash = Math.imul(Math.imul(Math.imul(x, 0x9e3779b1) ^ y, 0x85ebca6b) ^ tag, 0xc2b2ae35);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const id = this.slots[slot];
      if (id < 0 || (this.x.at(id) === x && this.y.at(id) === y && this.tag.at(id) === tag)) return slot;
    }
  }

  private grow(): void {
    this.slots = new Int32Array(4 * this.slots.length).fill(-1);
    for (let id = 0; id < this.size; id++) this.slots[this.slotOf(this.x.at(id), this.y.at(id), this.tag.at(id))] = id;
  }
}
