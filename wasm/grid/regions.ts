// An order of the nets that lets threads negotiate side by side and still agree with one thread. wasm/reroute has it too.
//
// Halve the die up to DEPTH times across and up; each net belongs to the finest such *region* that holds it. Regions
// of one shape form a *stage*, and share no tile. Fine stages come first, so short nets choose first.

import { DEPTH, DIGIT_BITS, PLACE_BITS, REGION_SHIFT, STAGE_SHIFT } from '../../src/engine/grid/constants';
import { addressOf } from './vectors';

function placeOf(at: u32, count: u32): i32 {
  return <i32>(((<u64>at) << PLACE_BITS) / <u64>count);
}

function spreadBits(value: i32): i32 {
  const nibbles = (value | (value << 4)) & 0x0f0f;
  const pairs = (nibbles | (nibbles << 2)) & 0x3333;
  return (pairs | (pairs << 1)) & 0x5555;
}

/** How many halvings keep two places together. */
function sharedDepth(low: i32, high: i32): i32 {
  return min(DEPTH, clz(low ^ high) - (32 - PLACE_BITS));
}

export function keyOfBox(cols: i32, rows: i32, left: i32, bottom: i32, right: i32, top: i32): i32 {
  const x = placeOf(left, cols);
  const y = placeOf(bottom, rows);
  const depthX = sharedDepth(x, placeOf(right, cols));
  const depthY = sharedDepth(y, placeOf(top, rows));
  const stage = (2 * DEPTH - depthX - depthY) * (DEPTH + 1) + depthX;
  const region = ((y >> (PLACE_BITS - depthY)) << DEPTH) | (x >> (PLACE_BITS - depthX));
  return (stage << STAGE_SHIFT) | (region << REGION_SHIFT) | (spreadBits(y) << 1) | spreadBits(x);
}

/** Sorts stably by up to DIGIT_BITS bits of the keys, from `shift` up. `spare` has room for the items and a count per digit. */
export function sortByDigit(itemsAt: usize, count: i32, keysAt: usize, spareAt: usize, shift: i32, bits: i32): void {
  const items = changetype<StaticArray<i32>>(itemsAt);
  const keys = changetype<StaticArray<i32>>(keysAt);
  const spare = changetype<StaticArray<i32>>(spareAt);
  const mask = (1 << min(bits, DIGIT_BITS)) - 1;
  const starts = changetype<StaticArray<i32>>(addressOf(spare, count));
  for (let digit = 0; digit <= mask; digit++) starts[digit] = 0;
  for (let i = 0; i < count; i++) {
    spare[i] = items[i];
    starts[(keys[items[i]] >> shift) & mask]++;
  }
  for (let digit = 0, sum = 0; digit <= mask; digit++) {
    sum += starts[digit];
    starts[digit] = sum - starts[digit];
  }
  for (let i = 0; i < count; i++) items[starts[(keys[spare[i]] >> shift) & mask]++] = spare[i];
}
