// Prices are the Lagrange multipliers of the two limits on a slot's use:
//
//   use <= capacity + allowance     a positive price
//   use >= capacity                 a negative one; only where the 2D edge overflows, so that every layer must fill

import { Parameter, ROUNDER } from '../../src/engine/grid/constants';
import {
  BARRED,
  drifts,
  isOn,
  isTimed,
  layerAllowances,
  parameters,
  partsPerTrack,
  plainLanes,
  prices,
  rooms,
  scales,
  tileLanes,
} from './state';
import { hoisted, partsAt, plusProduct, setVector, splat, vectorAt, within } from './vectors';

/** Beyond this many tracks of room or overflow, a penalty grows no further. */
export const PENALTY_REACH: f32 = 16;
/** Keeps a drift that dies away from becoming denormal, which is slow. */
const TRICKLE: f32 = 1e-9;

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

/** One subgradient step with momentum on a stretch of a list of rows. Returns the sum of price times (use − limit) beforehand. */
export function updatePrices(rows: StaticArray<i32>, from: i32, to: i32): f64 {
  const areTiles = isOn(Parameter.areTiles);
  const rowLanes = areTiles ? tileLanes : plainLanes;
  const parts = areTiles ? 1 : partsPerTrack;
  const perPart = splat(-1 / <f32>parts);
  const step = splat(parameters[Parameter.step]);
  const past = splat(parameters[Parameter.momentum]);
  const present = splat(1 - parameters[Parameter.momentum]);
  const proportion = splat(parameters[Parameter.proportion]);
  const most = splat(parameters[areTiles ? Parameter.maxTilePrice : Parameter.maxPrice]);
  const clip = splat(parameters[Parameter.clip]);
  // Prices in vias are whole units of the via DP, so that its bound is exact.
  const rounder = splat(isTimed ? 0 : <f32>ROUNDER);
  const trickle = hoisted(splat(TRICKLE));
  const barred = hoisted(splat(BARRED));
  const lowest = f32x4.neg(clip);
  const allowanceOf = layerAllowances;
  const scaleOf = scales;
  const roomOf = rooms;
  const priceOf = prices;
  const driftOf = drifts;
  let worth = f64x2.splat(0);
  for (; from < to; from++) {
    const row = rows[from];
    const allowance = <i32>allowanceOf[row >> 2];
    const allowed = f32x4.convert_i32x4_s(i32x4.splat(allowance));
    const scale = scaleOf[row >> 2];
    for (let slot = row; slot < row + rowLanes; slot += 4) {
      const given = vectorAt(priceOf, slot);
      const isClosed = f32x4.ge(given, barred);
      const price = v128.andnot(given, isClosed);
      const room = partsAt(roomOf, slot);
      // The slack of whichever limit the price's sign speaks for.
      const slack = f32x4.add(room, v128.andnot(allowed, i32x4.shr_s(price, 31)));
      worth = f64x2.sub(worth, f64x2.add(products(price, slack), products(upperHalf(price), upperHalf(slack))));

      const least = plusProduct(lowest, allowed, perPart);
      const excess = f32x4.add(within(f32x4.mul(f32x4.add(room, allowed), perPart), least, clip), trickle);
      const drift = plusProduct(f32x4.mul(vectorAt(driftOf, slot), past), excess, present);
      setVector(driftOf, slot, drift);
      const slope = slopeOf(price, scale, proportion, step);
      let moved = raised(price, drift, slope, most);
      if (mustFill(allowance))
        moved = f32x4.add(moved, lowered(price, f32x4.pmin(f32x4.add(drift, allowed), clip), slope, most));
      setVector(priceOf, slot, v128.bitselect(given, f32x4.sub(f32x4.add(moved, rounder), rounder), isClosed));
    }
  }
  return (f64x2.extract_lane(worth, 0) + f64x2.extract_lane(worth, 1)) / <f64>parts;
}

function upperHalf(v: v128): v128 {
  return v128.shuffle<f32>(v, v, 2, 3, 2, 3);
}

/** Of the two lower lanes, exactly. */
function products(a: v128, b: v128): v128 {
  return f64x2.mul(f64x2.promote_low_f32x4(a), f64x2.promote_low_f32x4(b));
}
