// The costs of via stacks, on rows of a 16-bit cost for each layer. `isSimple` is known at compile time, and says
// that a row is one vector and that every wire pays just the common costs.

import { MAX_HEIGHT, Row, TILE, VIA } from '../../src/engine/reroute/constants';
import { costsOf } from './cells';
import { layerCount, resourceCount, rowBytes, scratch } from './state';

export function plus(a: v128, b: v128): v128 {
  return i16x8.add_sat_u(a, b);
}

export function costAt(row: usize, layer: i32): i32 {
  return load<u16>(row + 2 * layer);
}

export function lowestOf(span: i32): i32 {
  return ctz(span);
}

export function highestOf(span: i32): i32 {
  return 31 - clz(span);
}

function setHeight(layer: i32, height: i32): void {
  store<u16>(scratch + 2 * layer, min(height, MAX_HEIGHT), Row.Heights);
  store<u16>(scratch + 2 * layer, max(0, MAX_HEIGHT - height), Row.Depths);
}

export function setBareHeight(layer: i32, height: i32): void {
  store<u16>(scratch + 2 * layer, min(height, MAX_HEIGHT), Row.BareHeights);
  setHeight(layer, height);
}

/** Every via costs the same, and no wire pays anything of its own. */
export function resetCosts(): void {
  for (let layer = 0; layer < <i32>rowBytes >> 1; layer++) setBareHeight(layer, VIA * layer);
  memory.fill(scratch + Row.Own, 0, Row.Departure - Row.Own);
}

function addTileCosts(cell: usize): void {
  for (let layer = 1, sum = 0; layer < layerCount; layer++) {
    sum += costAt(costsOf(cell, TILE), layer);
    setHeight(layer, costAt(scratch + Row.BareHeights, layer) + sum);
  }
}

/** Makes the heights those of this cell. */
export function enter(cell: usize): void {
  if (resourceCount > TILE) addTileCosts(cell);
}

/** For the vector at byte `part` of a row: what it costs to extend a stack to each layer. */
export function viasBeyond(span: i32, heights: usize, part: usize): v128 {
  const own = v128.load(heights + part);
  const below = i16x8.sub_sat_u(v128.load16_splat(heights + 2 * lowestOf(span)), own);
  return v128.or(below, i16x8.sub_sat_u(own, v128.load16_splat(heights + 2 * highestOf(span))));
}

/** The same for one layer. */
export function viasTo(span: i32, layer: i32): i32 {
  const heights = scratch + Row.Heights;
  const own = costAt(heights, layer);
  return max(0, max(costAt(heights, lowestOf(span)) - own, own - costAt(heights, highestOf(span))));
}

/** Each lane gets the least of those up to it; below, of those from it up. */
function leastUpTo(row: v128): v128 {
  const far = i32x4.splat(-1);
  row = i16x8.min_u(row, v128.shuffle<u16>(far, row, 7, 8, 9, 10, 11, 12, 13, 14));
  row = i16x8.min_u(row, v128.shuffle<u16>(far, row, 6, 7, 8, 9, 10, 11, 12, 13));
  return i16x8.min_u(row, v128.shuffle<u16>(far, row, 4, 5, 6, 7, 8, 9, 10, 11));
}

function leastFrom(row: v128): v128 {
  const far = i32x4.splat(-1);
  row = i16x8.min_u(row, v128.shuffle<u16>(row, far, 1, 2, 3, 4, 5, 6, 7, 8));
  row = i16x8.min_u(row, v128.shuffle<u16>(row, far, 2, 3, 4, 5, 6, 7, 8, 9));
  return i16x8.min_u(row, v128.shuffle<u16>(row, far, 4, 5, 6, 7, 8, 9, 10, 11));
}

/** In every lane. */
export function leastOf(row: v128): v128 {
  row = i16x8.min_u(row, v128.shuffle<u16>(row, row, 1, 2, 3, 4, 5, 6, 7, 0));
  row = i16x8.min_u(row, v128.shuffle<i32>(row, row, 1, 2, 3, 0));
  return i16x8.min_u(row, v128.shuffle<i32>(row, row, 2, 3, 0, 1));
}

/** Writes the least cost of each layer, over all layers of `from` plus the vias between. `own` is `scratch`. */
export function spread(from: usize, to: usize, own: usize, isSimple: bool): void {
  const heights = v128.load(own, Row.Heights);
  const depths = v128.load(own, Row.Depths);
  const rising = inline.always(leastUpTo(plus(v128.load(from), depths)));
  let falling = inline.always(leastFrom(plus(v128.load(from), heights)));
  if (!isSimple && rowBytes > 16) {
    const upperHeights = v128.load(own + 16, Row.Heights);
    const upperDepths = v128.load(own + 16, Row.Depths);
    const carried = i16x8.splat(i16x8.extract_lane_s(rising, 7));
    const upperRising = i16x8.min_u(leastUpTo(plus(v128.load(from, 16), upperDepths)), carried);
    const upperFalling = leastFrom(plus(v128.load(from, 16), upperHeights));
    falling = i16x8.min_u(falling, i16x8.splat(i16x8.extract_lane_s(upperFalling, 0)));
    v128.store(to, i16x8.min_u(i16x8.sub(upperRising, upperDepths), i16x8.sub(upperFalling, upperHeights)), 16);
  }
  v128.store(to, i16x8.min_u(i16x8.sub(rising, depths), i16x8.sub(falling, heights)));
}

/** The least of a row's costs plus the vias into a stack, in the upper 16 bits, and a bit for each layer that has it. */
export function cheapestInto(row: usize, span: i32): u32 {
  const heights = scratch + Row.Heights;
  const lower = plus(v128.load(row), inline.always(viasBeyond(span, heights, 0)));
  const upper = rowBytes > 16 ? plus(v128.load(row, 16), viasBeyond(span, heights, 16)) : i32x4.splat(-1);
  const least = inline.always(leastOf(i16x8.min_u(lower, upper)));
  const layers = i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(lower, least), i16x8.eq(upper, least)));
  return ((<u32>i16x8.extract_lane_u(least, 0)) << 16) | layers;
}
