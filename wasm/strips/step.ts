import { clearRows, sourceRows, Table, targetRows, transpose, UNREACHED, VIA } from './table';

/** Where the fields of a transition lie, and its size, in bytes. */
export const FROM: usize = 0;
export const TO: usize = 2;
export const LABEL: usize = 4;
export const VIAS: usize = 6;
export const TRANSITION: usize = 8;

/** A transition that is dearer than the best by so much counts as no dearer, and no shift is larger. */
const MAX_MARGIN = 12 * VIA;
const MAX_SHIFT = 32 * VIA;
const MAX_TRANSITIONS = 1 << 16;

export function field(transition: usize, offset: usize): i32 {
  return <i32>load<u16>(transition + offset);
}

function leastLane(lanes: v128): i32 {
  let least = i16x8.min_s(lanes, i64x2.shuffle(lanes, lanes, 1, 0));
  least = i16x8.min_s(least, i32x4.shuffle(least, least, 1, 0, 3, 2));
  return i16x8.extract_lane_s(i16x8.min_s(least, i32x4.shr_u(least, 16)), 0);
}

/** The transitions of one band at one place of the sweep, sorted by the state that they leave. */
export class Move {
  band: i32 = 0;
  first: usize = 0;
  end: usize = 0;
  /** Per transition, 16 bits: the cost that the strip below the band passes to the one above. */
  shifts: usize = 0;
  statesAfter: i32 = 0;
  labels: i32 = 0;

  shiftOf(transition: usize): usize {
    return this.shifts + ((transition - this.first) >> 2);
  }
}

/**
 * Takes a strip from one table to the next, in either direction. With a move it follows that band's transitions.
 * Without one it turns the table over, and with a taker too, the pieces that the move drops pass to the other band.
 */
export class Step {
  move: Move | null = null;
  taker: Move | null = null;

  /** Strip s is bands s and s + 1. */
  constructor(
    public strip: i32,
    public before: Table,
    public after: Table,
  ) {}

  run(isForward: bool): void {
    const source = isForward ? this.before : this.after;
    const target = isForward ? this.after : this.before;
    target.low = source.low;
    target.offset = source.offset;
    if (this.taker) this.handOver(changetype<Move>(this.move), changetype<Move>(this.taker), isForward);
    else if (this.move) this.follow(changetype<Move>(this.move), source, target, isForward);
    else turnOver(source, target);
  }

  /** A band's vias are paid in the strip below it, if there is one. */
  private cost(move: Move, transition: usize): i32 {
    const shift = <i32>load<i16>(inline.always(move.shiftOf(transition)));
    return move.band == this.strip && move.band > 0 ? shift : VIA * field(transition, VIAS) - shift;
  }

  private follow(move: Move, source: Table, target: Table, isForward: bool): void {
    const base = min(source.low, 64 * VIA);
    const stride = <usize>source.stride;
    const sourceField = isForward ? FROM : TO;
    let least = i16x8.splat(UNREACHED);
    target.clear();
    for (let transition = move.first; transition < move.end; transition += TRANSITION) {
      const cost = i16x8.splat(<i16>(inline.always(this.cost(move, transition)) - base));
      let from = source.data + stride * field(transition, sourceField);
      let to = target.data + stride * field(transition, TO - sourceField);
      const end = to + stride;
      do {
        const a = i16x8.add_sat_s(v128.load(from), cost);
        const b = i16x8.add_sat_s(v128.load(from, 16), cost);
        least = i16x8.min_s(least, i16x8.min_s(a, b));
        v128.store(to, i16x8.min_s(a, v128.load(to)));
        v128.store(to, i16x8.min_s(b, v128.load(to, 16)), 16);
        from += 32;
        to += 32;
      } while (to < end);
    }
    target.low = leastLane(least);
    target.offset += base;
  }

  private handOver(giver: Move, taker: Move, isForward: bool): void {
    const giverRows = isForward ? sourceRows : targetRows;
    const takerRows = isForward ? targetRows : sourceRows;
    const sources = isForward ? this.after.columns : this.before.columns;
    const targets = isForward ? this.before.columns : this.after.columns;
    for (let label = 0; label < giver.labels; label++) {
      clearRows(sources, targets);
      for (let t = giver.first; t < giver.end; t += TRANSITION)
        if (field(t, LABEL) == label) giverRows[field(t, TO)] = this.before.row(field(t, FROM));
      for (let t = taker.first; t < taker.end; t += TRANSITION)
        if (field(t, LABEL) == label) takerRows[field(t, FROM)] = this.after.row(field(t, TO));
      transpose(sources, targets);
    }
  }

  /**
   * With the costs from the start in `before` and those to the end in `after`, notes per transition the least that
   * the strip costs through it. Returns the least of those.
   */
  marginals(move: Move, out: StaticArray<i32>): i32 {
    const stride = <usize>this.before.stride;
    let best = i32.MAX_VALUE;
    for (let transition = move.first, i = 0; transition < move.end; transition += TRANSITION) {
      let from = this.before.data + stride * field(transition, FROM);
      let to = this.after.data + stride * field(transition, TO);
      let least = i16x8.splat(UNREACHED);
      const end = to + stride;
      do {
        const a = i16x8.add_sat_s(v128.load(from), v128.load(to));
        const b = i16x8.add_sat_s(v128.load(from, 16), v128.load(to, 16));
        least = i16x8.min_s(least, i16x8.min_s(a, b));
        from += 32;
        to += 32;
      } while (to < end);
      const cost = inline.always(leastLane(least)) + inline.always(this.cost(move, transition));
      out[i++] = cost;
      best = min(best, cost);
    }
    return best;
  }
}

function turnOver(source: Table, target: Table): void {
  clearRows(source.rows, target.rows);
  for (let row = 0; row < source.rows; row++) sourceRows[row] = source.row(row);
  for (let row = 0; row < target.rows; row++) targetRows[row] = target.row(row);
  transpose(source.rows, target.rows);
}

const lower = new StaticArray<i32>(MAX_TRANSITIONS);
const upper = new StaticArray<i32>(MAX_TRANSITIONS);

/** Shifts costs between the two strips that share a move. A `rate` of 128 makes them agree on every transition. */
export function exchange(move: Move, below: Step, above: Step, rate: i32): void {
  const bestBelow = below.marginals(move, lower);
  const bestAbove = above.marginals(move, upper);
  for (let transition = move.first, i = 0; transition < move.end; transition += TRANSITION, i++) {
    const difference = min(lower[i] - bestBelow, MAX_MARGIN) - min(upper[i] - bestAbove, MAX_MARGIN);
    const shift = <i32>load<i16>(move.shiftOf(transition)) + ((difference * rate + 128) >> 8);
    store<i16>(move.shiftOf(transition), max(-MAX_SHIFT, min(MAX_SHIFT, shift)));
  }
}
