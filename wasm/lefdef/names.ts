// What the words of a file stand for, so that the host looks each one up only once.
import { Rows, zeros } from '../collections/rows';
import { readPhrase } from './host';
import { addressOfWord, next, skip } from './words';

/** The value of a name that is new. */
export const UNKNOWN = i32.MIN_VALUE;
/** 2⁶⁴ over the golden ratio. */
const SCATTER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** With the entry. */
const USUAL_CHUNKS = 4;

/** Eight bytes of a name. */
class Chunk {
  bytes: u64 = 0;
}

/** It stands among the chunks, before those of its name. */
export class Entry {
  value: i32 = 0;
  tag: i32 = 0;
}

class Slot {
  hash: u32 = 0;
  /** 0 for a free slot. */
  entry: i32 = 0;
}

/** Of the next word, filled up with zeros. */
function chunkAt(offset: i32): u64 {
  const bytes = load<u64>(addressOfWord() + offset);
  const rest = next.end - next.start - offset;
  return rest >= 8 ? bytes : bytes & (((<u64>1) << (8 * rest)) - 1);
}

/** A hash table with open addressing, at most three quarters full. */
export class Names {
  readonly chunks: Rows<Chunk> = new Rows<Chunk>();
  private slots: usize = 0;
  private mask: u32 = 0;
  private count: u32 = 0;

  constructor() {
    this.chunks.add();
    this.reserve(64);
  }

  /** That of the next word, new or old; valid until the next call. A `tag` keeps equal words apart. */
  entryOf(tag: i32): Entry {
    const entry = this.chunks.size;
    const known = this.index(entry, this.append(tag));
    if (known !== entry) this.chunks.truncate(entry);
    return this.entryAt(known);
  }

  /** Adds an entry for the next word, at the end of `chunks`, and returns its hash. Only `index` lets it be found. */
  append(tag: i32): u32 {
    const entry = changetype<Entry>(this.chunks.add());
    entry.value = UNKNOWN;
    entry.tag = tag;
    let mixed = <u64>tag;
    for (let offset = 0; offset <= next.end - next.start; offset += 8) {
      const bytes = chunkAt(offset);
      this.chunks.add().bytes = bytes;
      mixed = (rotl<u64>(mixed, 23) ^ bytes) * SCATTER;
    }
    return <u32>(((mixed ^ (mixed >> 32)) * SCATTER) >> 32);
  }

  /** Returns an earlier entry with the same name, or else this one. */
  index(entry: i32, hash: u32): i32 {
    let slot = this.slotAt(hash);
    for (let at = hash; slot.entry !== 0; slot = this.slotAt(++at))
      if (slot.hash === hash && this.areSame(slot.entry, entry)) return slot.entry;
    slot.hash = hash;
    slot.entry = entry;
    this.count++;
    this.reserve(1);
    return entry;
  }

  /** Fetches the slot for a hash into the cache. The caller must use what it returns, or the load would be dropped. */
  touch(hash: u32): i32 {
    return this.slotAt(hash).entry;
  }

  entryAt(entry: i32): Entry {
    return changetype<Entry>(this.chunks.at(entry));
  }

  /** Makes room for so many names more. */
  reserve(more: u32): void {
    const needed = this.count + more + (this.count + more) / 3;
    if (needed <= this.mask) return;
    const old = this.slots;
    const oldSize: u32 = old === 0 ? 0 : this.mask + 1;
    this.mask = u32.MAX_VALUE >> clz(needed);
    this.slots = changetype<usize>(zeros<u64>(this.mask + 1));
    for (let from: u32 = 0; from < oldSize; from++) {
      const slot = changetype<Slot>(old + 8 * from);
      if (slot.entry === 0) continue;
      let at = slot.hash;
      while (this.slotAt(at).entry !== 0) at++;
      this.slotAt(at).hash = slot.hash;
      this.slotAt(at).entry = slot.entry;
    }
  }

  /** Likewise, for names of a usual length. */
  reserveText(more: i32): void {
    this.chunks.reserve(this.chunks.size + USUAL_CHUNKS * more);
  }

  private slotAt(at: u32): Slot {
    return changetype<Slot>(this.slots + 8 * (at & this.mask));
  }

  /** Only a name's last chunk ends in a zero. */
  private areSame(one: i32, other: i32): bool {
    for (let at = 1; this.chunks.at(one + at).bytes === this.chunks.at(other + at).bytes; at++)
      if (this.chunks.at(one + at).bytes >> 56 === 0) return this.entryAt(one).tag === this.entryAt(other).tag;
    return false;
  }
}

let known = new Names();

/** A section may define a name anew. */
export function forgetNames(): void {
  known = new Names();
}

/** Passes a name, and returns the host's number for it. `tag` must be another for each phrase. */
export function readTagged(phrase: i32, tag: i32, a: i32, b: i32): i32 {
  const entry = known.entryOf(tag);
  if (entry.value === UNKNOWN) entry.value = readPhrase(phrase, a, b);
  else skip();
  return entry.value;
}

export function readName(phrase: i32): i32 {
  return readTagged(phrase, -1 - phrase, 0, 0);
}
