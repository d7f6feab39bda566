// Prices are the Lagrange multipliers of the two limits on a slot's use:
//
//   use <= capacity + allowance     a positive price
//   use >= capacity                 a negative one; only where the 2D edge overflows, so that every layer must fill

import { partsPerTrack } from './state';
import { plusProduct, splat, within } from './vectors';

/** Beyond this many tracks of room or overflow, a penalty grows no further. */
export const PENALTY_REACH: f32 = 16;

/** Wide nets can overflow an edge and still leave gaps in it. */
export function mustFill(allowance: i32): bool {
  return allowance > 0 && partsPerTrack == 1;
}

/** Nets may differ in worth by orders of magnitude, so a price can move in proportion to itself. */
export function slopeOf(price: v128, scale: f32, proportion: v128, step: v128): v128 {
  return f32x4.mul(step, plusProduct(splat(scale), f32x4.abs(price), proportion));
}

export function raised(price: v128, over: v128, slope: v128, most: v128): v128 {
  return within(plusProduct(price, over, slope), splat(0), most);
}

/** What a slot that must fill adds to `raised`. */
export function lowered(price: v128, under: v128, slope: v128, most: v128): v128 {
  return within(plusProduct(price, under, slope), f32x4.neg(most), splat(0));
}
