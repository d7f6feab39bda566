const FIRST_SLOTS = 1024;

/** FNV-1a. */
function hashOf(name: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Numbers names in the order in which they come. Filling a `Map` took a sixth of the time to read a large design. */
export class NameIndex {
  readonly names: string[] = [];
  /** Open addressing, at most half full. A slot is a hash and a number plus 1; 0 marks it free. */
  private slots: Int32Array;

  constructor(expected = 0) {
    this.slots = new Int32Array(2 * Math.max(FIRST_SLOTS, 2 ** Math.ceil(Math.log2(2 * expected + 2))));
  }

  get(name: string): number | undefined {
    const entry = this.slots[this.slotOf(name, hashOf(name)) + 1];
    return entry === 0 ? undefined : entry - 1;
  }

  /** False if the name is there already. */
  add(name: string): boolean {
    if (4 * this.names.length >= this.slots.length) this.grow();
    const hash = hashOf(name);
    const slot = this.slotOf(name, hash);
    if (this.slots[slot + 1] !== 0) return false;
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.names.push(name);
    return true;
  }

  /** The name's slot, or else the free one where it would go. */
  private slotOf(name: string | null, hash: number): number {
    const { slots, names } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      if (slots[slot + 1] === 0 || (slots[slot] === hash && names[slots[slot + 1] - 1] === name)) return slot;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const slot = this.slotOf(null, old[from]);
      this.slots[slot] = old[from];
      this.slots[slot + 1] = old[from + 1];
    }
  }
}
