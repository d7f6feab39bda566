import { List } from '../collections/list';
import { FROM, field, LABEL, Move, TO, TRANSITION, VIAS } from './step';
import { Stage, Sweep } from './sweep';
import { Table, VIA } from './table';

/** Estimates are ranked in so many classes of 1/128 via. */
const CLASSES = 2048;
/** The fields of an entry, in 32-bit words. A state per band follows. */
const COST = 0;
const PATH = 1;
const HASH = 2;
const STATES = 3;

function hashOf(band: i32, state: i32): i32 {
  const mixed = ((band << 16) + state + 1) * 0x2c1b3c6d;
  return (mixed ^ (mixed >>> 15)) * 0x297a2d39;
}

/**
 * Sweeps all bands at once. An entry's estimate is its vias so far plus what the strips need from there on, which is
 * never too high. Entries that cannot beat `limit` go; if more than `width` are left, the best of them stay.
 */
export class Beam {
  /** The least estimate of an entry that went for lack of room. */
  leastDropped: i32 = i32.MAX_VALUE;
  size: i32 = 1;
  private words: i32;
  private entries: StaticArray<i32>;
  private next: StaticArray<i32>;
  private nextSize: i32 = 0;
  private slots: StaticArray<i32>;
  private tables: Table[];
  private leastEstimate: i32 = 0;
  private counts: StaticArray<i32> = new StaticArray<i32>(CLASSES);
  /** Per state: its first transition in the current move. */
  private firstOf: StaticArray<usize> = new StaticArray<usize>(1 << 14);
  /** Triples of entry, transition and estimate. */
  private candidates: List = new List();
  /** A path lists only where it did not take a state's first transition: pairs of earlier node and transition. */
  private nodes: List = new List();

  constructor(
    private sweep: Sweep,
    private width: i32,
    private limit: i32,
  ) {
    const words = STATES + sweep.strips + 1;
    this.words = words;
    this.entries = new StaticArray<i32>((width + 1) * words);
    this.next = new StaticArray<i32>((width + 1) * words);
    this.slots = new StaticArray<i32>(2 << (32 - clz(width)));
    this.tables = sweep.firstTables.slice(0);
    this.entries[PATH] = -1;
    for (let strip = 0; strip < sweep.strips; strip++) this.leastEstimate += this.tables[strip].at(0, 0);
  }

  advance(stretch: i32): void {
    const sweep = this.sweep;
    sweep.fill(stretch, false);
    for (let i = sweep.starts[stretch]; i < sweep.starts[stretch + 1] && this.size > 0; i++) {
      const stage = sweep.stages[i];
      for (let k = 0; k < stage.steps.length; k++) this.tables[stage.steps[k].strip] = stage.steps[k].after;
      if (stage.taker) {
        this.handOver(stage);
      } else {
        this.expand(stage.move);
        this.select(stage.move);
      }
    }
  }

  /** Writes the label of each stage along the path of the one entry at the end. */
  readBack(labels: StaticArray<u16>): void {
    const turns = new List();
    for (let node = this.entries[PATH]; node >= 0; node = this.nodes.items[node])
      turns.push(this.nodes.items[node + 1]);
    this.entries.fill(0);
    for (let i = 0; i < this.sweep.stages.length; i++) {
      const stage = this.sweep.stages[i];
      const move = stage.move;
      if (stage.taker) {
        this.handOver(stage);
        continue;
      }
      this.index(move);
      const turn = turns.size > 0 ? <usize>turns.items[turns.size - 1] : 0;
      const isTurn = turn >= move.first && turn < move.end;
      const transition = isTurn ? <usize>turns.pop() : this.firstOf[this.entries[STATES + move.band]];
      labels[i] = <u16>field(transition, LABEL);
      this.entries[STATES + move.band] = field(transition, TO);
    }
  }

  /** A state without transitions keeps an address outside this move. */
  private index(move: Move): void {
    for (let t = move.end; t > move.first; ) {
      t -= TRANSITION;
      this.firstOf[field(t, FROM)] = t;
    }
  }

  /** The giver has one transition from each state, and the taker one for each state and label, in their order. */
  private handOver(stage: Stage): void {
    const giver = stage.move;
    const taker = changetype<Move>(stage.taker);
    const entries = this.entries;
    for (let at = 0; at < this.size * this.words; at += this.words) {
      const given = giver.first + TRANSITION * entries[at + STATES + giver.band];
      const taken = taker.first + TRANSITION * (entries[at + STATES + taker.band] * taker.labels + field(given, LABEL));
      setState(entries, at, giver.band, field(given, TO));
      setState(entries, at, taker.band, field(taken, TO));
    }
  }

  private ahead(at: i32, strip: i32): i32 {
    const table = this.tables[strip];
    const row = this.entries[at + STATES + table.rowBand];
    const column = this.entries[at + STATES + 2 * strip + 1 - table.rowBand];
    return inline.always(table.at(row, column));
  }

  private expand(move: Move): void {
    const entries = this.entries;
    const candidates = this.candidates;
    const band = move.band;
    const strips = this.sweep.strips;
    const below = this.tables[max(band - 1, 0)];
    const above = this.tables[min(band, strips - 1)];
    this.index(move);
    this.counts.fill(0);
    candidates.size = 0;
    for (let at = 0; at < this.size * this.words; at += this.words) {
      const state = entries[at + STATES + band];
      let rest = entries[at + COST];
      for (let strip = 0; strip < strips; strip++)
        if (strip != band && strip != band - 1) rest += inline.always(this.ahead(at, strip));
      const lower = band > 0 ? entries[at + STATES + band - 1] : 0;
      const upper = band < strips ? entries[at + STATES + band + 1] : 0;
      for (let t = this.firstOf[state]; t >= move.first && t < move.end && field(t, FROM) == state; t += TRANSITION) {
        const to = field(t, TO);
        let estimate = rest + VIA * field(t, VIAS);
        if (band > 0) estimate += inline.always(below.at(to, lower));
        if (band < strips) estimate += inline.always(above.at(to, upper));
        if (estimate > this.limit) continue;
        const rank = inline.always(this.classOf(estimate));
        this.counts[rank]++;
        inline.always(candidates.push(at));
        inline.always(candidates.push(<i32>t));
        inline.always(candidates.push(estimate));
      }
    }
  }

  private classOf(estimate: i32): i32 {
    return max(0, min(CLASSES - 1, (estimate - this.leastEstimate) >> 1));
  }

  private select(move: Move): void {
    let last = 0;
    let room = this.width;
    while (last < CLASSES - 1 && this.counts[last] < room) room -= this.counts[last++];
    const items = this.candidates.items;
    const mask = (2 << (32 - clz(min(this.width, this.candidates.size / 3)))) - 1;
    this.slots.fill(-1, 0, mask + 1);
    this.nextSize = 0;
    let least = i32.MAX_VALUE;
    for (let i = 0; i < this.candidates.size; i += 3) {
      const estimate = items[i + 2];
      const rank = inline.always(this.classOf(estimate));
      least = min(least, estimate);
      if (rank < last || (rank == last && room-- > 0)) this.keep(items[i], move.band, items[i + 1], mask);
      else this.leastDropped = min(this.leastDropped, estimate);
    }
    const entries = this.entries;
    this.entries = this.next;
    this.next = entries;
    this.size = this.nextSize;
    this.leastEstimate = least;
  }

  /** Of two entries with the same states, the cheaper stays. */
  private keep(parent: i32, band: i32, transition: usize, mask: i32): void {
    const next = this.next;
    const words = this.words;
    const at = this.nextSize * words;
    for (let i = 0; i < words; i++) next[at + i] = this.entries[parent + i];
    const to = field(transition, TO);
    inline.always(setState(next, at, band, to));
    next[at + COST] += VIA * field(transition, VIAS);
    let slot = (next[at + HASH] >>> 8) & mask;
    while (this.slots[slot] >= 0 && !isSame(next, this.slots[slot], at, words)) slot = (slot + 1) & mask;
    if (this.slots[slot] < 0) {
      this.slots[slot] = at;
      this.nextSize++;
    } else if (next[this.slots[slot] + COST] <= next[at + COST]) return;
    const kept = this.slots[slot];
    const isFirst = transition == this.firstOf[field(transition, FROM)];
    const path = next[at + PATH];
    next[kept + COST] = next[at + COST];
    next[kept + PATH] = isFirst ? path : this.nodes.size;
    if (isFirst) return;
    this.nodes.push(path);
    this.nodes.push(<i32>transition);
  }
}

function setState(entries: StaticArray<i32>, at: i32, band: i32, state: i32): void {
  entries[at + HASH] += hashOf(band, state) - hashOf(band, entries[at + STATES + band]);
  entries[at + STATES + band] = state;
}

function isSame(entries: StaticArray<i32>, a: i32, b: i32, words: i32): bool {
  for (let i = HASH; i < words; i++) if (entries[a + i] != entries[b + i]) return false;
  return true;
}
