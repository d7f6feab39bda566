// The inner loops of the verifier of bounds on wires: one block of one step of an elimination. The host owns the memory.
// Costs are whole numbers from 0 to `forbidden`, and all lists are of 32-bit numbers.

/** A term is the address of a table, then those of its offsets: by source, within a block, and by block. */
const TERM: usize = 16;

function item(list: usize, index: i32): i32 {
  return load<i32>(list + ((<usize>index) << 2));
}

/** Where the entries of a source and block begin in a term's table. */
function startOf(term: usize, source: i32, block: i32): usize {
  const offset = item(load<usize>(term, 4), source) + item(load<usize>(term, 12), block);
  return load<usize>(term) + ((<usize>offset) << 2);
}

/** Sets a row to the sum of the terms. */
function gather(row: usize, size: i32, terms: usize, termCount: i32, source: i32, block: i32, forbidden: i32): void {
  if (termCount === 0) memory.fill(row, 0, (<usize>size) << 2);
  for (let t = 0; t < termCount; t++) {
    const term = terms + TERM * t;
    const start = startOf(term, source, block);
    const offsets = load<usize>(term, 8);
    for (let at: usize = 0; at < (<usize>size) << 2; at += 4) {
      const cost = load<i32>(start + (load<usize>(offsets + at) << 2));
      store<i32>(row + at, t === 0 ? cost : min(cost + load<i32>(row + at), forbidden));
    }
  }
}

function lowerFour(to: usize, from: usize, costs: v128): void {
  v128.store(to, i32x4.min_s(v128.load(to), i32x4.add(v128.load(from), costs)));
}

/** Lowers a row to another plus a cost. */
function lower(to: usize, from: usize, size: i32, cost: i32): void {
  const end = (<usize>size) << 2;
  if (size < 4) {
    for (let at: usize = 0; at < end; at += 4)
      store<i32>(to + at, min(load<i32>(to + at), load<i32>(from + at) + cost));
    return;
  }
  const costs = i32x4.splat(cost);
  for (let at: usize = 0; at < end - 16; at += 16) inline.always(lowerFour(to + at, from + at, costs));
  inline.always(lowerFour(to + end - 16, from + end - 16, costs));
}

function fillRow(to: usize, size: i32, cost: i32): void {
  const end = to + ((<usize>size) << 2);
  let at = to;
  for (; at + 16 <= end; at += 16) v128.store(at, i32x4.splat(cost));
  for (; at < end; at += 4) store<i32>(at, cost);
}

/**
 * Fills one block of each target of a table, whose targets lie `stride` entries apart. A move is a source, a target and
 * a cost, and those of one source follow each other. `row` is room for a block.
 */
export function eliminateBlock(
  table: usize,
  targetCount: i32,
  stride: i32,
  block: i32,
  size: i32,
  terms: usize,
  termCount: i32,
  moves: usize,
  moveCount: i32,
  row: usize,
  forbidden: i32,
): void {
  const first = table + ((<usize>(block * size)) << 2);
  for (let target = 0; target < targetCount; target++)
    fillRow(first + ((<usize>(target * stride)) << 2), size, forbidden);
  const liesInOrder = termCount === 1 && item(load<usize>(terms, 8), size - 1) === size - 1;
  let from = row;
  for (let move = 0, source = -1; move < moveCount; move++) {
    if (item(moves, 3 * move) !== source) {
      source = item(moves, 3 * move);
      if (liesInOrder) from = startOf(terms, source, block);
      else gather(row, size, terms, termCount, source, block, forbidden);
    }
    lower(first + ((<usize>(item(moves, 3 * move + 1) * stride)) << 2), from, size, item(moves, 3 * move + 2));
  }
}
