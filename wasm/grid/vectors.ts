// Vectors of four single-precision lanes.

import { BARRED, spare } from './state';

export function addressOf<T>(array: StaticArray<T>, index: i32): usize {
  return changetype<usize>(array) + ((<usize>index) << alignof<T>());
}

export function vectorAt<T>(array: StaticArray<T>, index: i32): v128 {
  return v128.load(addressOf(array, index));
}

export function setVector<T>(array: StaticArray<T>, index: i32, value: v128): void {
  v128.store(addressOf(array, index), value);
}

/** Four rooms or capacities, as floats. */
export function partsAt(array: StaticArray<i16>, slot: i32): v128 {
  return f32x4.convert_i32x4_s(v128.load16x4_s(addressOf(array, slot)));
}

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

/** A vector that came from memory stays in a register; the engine would build a constant anew in every turn of a loop. */
export function hoisted(value: v128): v128 {
  v128.store(spare, value);
  return v128.load(spare);
}

export function laneNumbers(first: i32): v128 {
  return i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat(first));
}

export function within(value: v128, least: v128, most: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, least), most);
}

/** a + b · c */
export function plusProduct(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(a, f32x4.mul(b, c));
}

export function isBarred(cost: v128): v128 {
  return f32x4.ge(cost, splat(BARRED));
}

export function barredWhere(mask: v128, cost: v128): v128 {
  return v128.bitselect(splat(BARRED), cost, mask);
}
