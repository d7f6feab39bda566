import { IntList } from '../core/int-list.ts';
import { decodeName, encodeName } from '../io/names.ts';

const FIRST_SLOTS = 256;

/** FNV-1a. */
function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Numbers the words of a file in the order in which they come, by their bytes. Most never need to become strings. */
export class WordIndex {
  /** The words one after another, and where each starts. */
  private text = new Uint8Array(FIRST_SLOTS);
  private readonly starts = new IntList();
  /** Open addressing, at most half full. A slot is a hash and a number plus `base`; any less marks it free. */
  private slots = new Int32Array(2 * FIRST_SLOTS);
  private base = 1;
  private decoded: string[] = [];

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  get names(): string[] {
    for (let word = this.decoded.length; word < this.count; word++) this.decoded.push(this.nameOf(word));
    return this.decoded;
  }

  nameOf(word: number): string {
    return decodeName(this.text, this.starts.at(word), this.starts.at(word + 1));
  }

  get(name: string): number | undefined {
    const bytes = encodeName(name);
    const word = this.find(bytes, 0, bytes.length);
    return word < 0 ? undefined : word;
  }

  /** Below 0 if the word is not there. */
  find(bytes: Uint8Array, start: number, end: number): number {
    return this.slots[this.slotOf(bytes, start, end, hashOf(bytes, start, end)) + 1] - this.base;
  }

  /** The word's number, new or old. */
  add(bytes: Uint8Array, start: number, end: number): number {
    const { count } = this;
    this.reserve(count + 1);
    const hash = hashOf(bytes, start, end);
    const slot = this.slotOf(bytes, start, end, hash);
    if (this.slots[slot + 1] >= this.base) return this.slots[slot + 1] - this.base;
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.base + count;
    const shift = this.starts.at(count) - start;
    if (end + shift > this.text.length) this.growText(2 * (end + shift));
    for (let at = start, { text } = this; at < end; at++) text[at + shift] = bytes[at];
    this.starts.push(end + shift);
    return count;
  }

  clear(): void {
    this.base += this.count;
    this.starts.length = 1;
    this.decoded = [];
  }

  /** Makes room for so many words in all. */
  reserve(count: number): void {
    if (4 * count > this.slots.length) this.growSlots(2 ** Math.ceil(Math.log2(4 * count)));
  }

  /** The word's slot, or else the free one where it would go. */
  private slotOf(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const { slots, base, text } = this;
    const starts = this.starts.items;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const word = slots[slot + 1] - base;
      if (word < 0) return slot;
      if (slots[slot] !== hash || starts[word + 1] - starts[word] !== end - start) continue;
      let at = start;
      for (const shift = starts[word] - start; at < end && bytes[at] === text[at + shift]; ) at++;
      if (at === end) return slot;
    }
  }

  private growText(length: number): void {
    const larger = new Uint8Array(length);
    larger.set(this.text);
    this.text = larger;
  }

  private growSlots(length: number): void {
    const { slots: old, base } = this;
    const slots = new Int32Array(length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] < base) continue;
      let slot = (old[from] << 1) & (length - 1);
      while (slots[slot + 1] > 0) slot = (slot + 2) & (length - 1);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
