// Least costs in a window, four cells at a time. A row takes over the costs of its neighbour and spreads them along itself,
// so one sweep over the rows finds every path that does not turn back across them.

/** No path costs this much, and no path crosses an edge that does. */
export const UNREACHED: i32 = 1 << 29;

// A row is a run of blocks, and a block holds four vectors for its four cells.
/** The least cost of being on the cell, heading along x, and along y. */
export const ALONG_X: usize = 0;
export const ALONG_Y: usize = 16;
/** What its two edges cost. */
export const TO_EAST: usize = 32;
export const TO_NORTH: usize = 48;
export const BLOCK: usize = 64;

/** Per cell: what it costs to get there from the first of the block. */
function distancesIn(east: v128): v128 {
  const zero = i32x4.splat(0);
  const pairs = i32x4.add(east, i32x4.shuffle(zero, east, 3, 4, 5, 6));
  return i32x4.sub(i32x4.add(pairs, i32x4.shuffle(zero, pairs, 2, 3, 4, 5)), east);
}

function settle(block: usize, alongX: v128, bend: v128): void {
  v128.store(block, alongX, ALONG_X);
  v128.store(block, i32x4.min_s(v128.load(block, ALONG_Y), i32x4.add(alongX, bend)), ALONG_Y);
}

export function spreadEast(row: usize, bytes: usize, bendCost: i32): void {
  const bend = i32x4.splat(bendCost);
  let carry = i32x4.splat(UNREACHED);
  for (let block = row; block < row + bytes; block += BLOCK) {
    const east = v128.load(block, TO_EAST);
    const distances = inline.always(distancesIn(east));
    let least = i32x4.sub(v128.load(block, ALONG_X), distances);
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 0, 0, 1, 2));
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 0, 1, 0, 1));
    least = i32x4.add(i32x4.min_s(least, carry), distances);
    inline.always(settle(block, least, bend));
    carry = i32x4.add(least, east);
    carry = i32x4.shuffle(carry, carry, 3, 3, 3, 3);
  }
}

export function spreadWest(row: usize, bytes: usize, bendCost: i32): void {
  const bend = i32x4.splat(bendCost);
  let carry = i32x4.splat(UNREACHED);
  for (let block = row + bytes - BLOCK; block >= row; block -= BLOCK) {
    const east = v128.load(block, TO_EAST);
    const distances = inline.always(distancesIn(east));
    const beyond = i32x4.add(distances, east);
    let least = i32x4.add(v128.load(block, ALONG_X), distances);
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 1, 2, 3, 3));
    least = i32x4.min_s(least, i32x4.shuffle(least, least, 2, 3, 2, 3));
    least = i32x4.min_s(least, i32x4.add(carry, i32x4.shuffle(beyond, beyond, 3, 3, 3, 3)));
    least = i32x4.sub(least, distances);
    inline.always(settle(block, least, bend));
    carry = i32x4.shuffle(least, least, 0, 0, 0, 0);
  }
}

/**
 * Steps from one row to the next. Returns whether any cell got cheaper and may still lie on a path below `limit`, given
 * the least cost from each column on, in `estimates`.
 */
export function cross(from: usize, to: usize, bytes: usize, bendCost: i32, estimates: usize, limit: i32): bool {
  const bend = i32x4.splat(bendCost);
  const limits = i32x4.splat(limit);
  const lower = min(from, to);
  let gains = i32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += BLOCK) {
    const old = v128.load(to + at, ALONG_Y);
    const cost = i32x4.add(v128.load(from + at, ALONG_Y), v128.load(lower + at, TO_NORTH));
    const worthwhile = i32x4.min_s(old, i32x4.sub(limits, v128.load(estimates + (at >> 2))));
    gains = v128.or(gains, i32x4.gt_s(worthwhile, cost));
    v128.store(to + at, i32x4.min_s(old, cost), ALONG_Y);
    v128.store(to + at, i32x4.min_s(v128.load(to + at, ALONG_X), i32x4.add(cost, bend)), ALONG_X);
  }
  return v128.any_true(gains);
}
