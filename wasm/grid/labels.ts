// The labels of the label DP, and the ways to prune them. A label is one way to assign a subtree. In Liu and Li's terms,
// its length and top are AL and TW, of the antenna that is still open at the subtree's root, and its separator is LS, the lowest
// separator below it. These two count layers from 1.

import { Label, MAX_BINS, MAX_RIVALS } from '../../src/engine/grid/constants';
import { bins, layerCount, minima, pool, poolBytes, sortKeys } from './state';

export const LABEL = <usize>Label.Bytes;

/** The bytes of a row of `minima`, which has room for every separator and one more. */
const MINIMA_ROW = 80;

export enum Pruning {
  /** Every label against every other. */
  Pairwise,
  /** DPIAP: a running minimum from better bins to worse. */
  Sweep,
  /** Ours: a label stays only if it is the shortest at its cost for some height of the separator to come. */
  ByCeiling,
}

/** The labels from `rivals` up to `poolEnd` have been offered since the last pruning. */
export let poolEnd: usize = 0;
let rivals: usize = 0;
/** Labels were lost for want of room. */
export let exhausted: bool = false;
/** The paper's τ. */
export let binWidth: i32 = 1;

export function labelsEnd(): usize {
  return poolEnd;
}

/** Empties the pool, for labels up to `longest`. */
export function resetLabels(tau: i32, longest: i32): void {
  poolEnd = rivals = pool;
  exhausted = false;
  binWidth = max(tau, longest / MAX_BINS + 1);
}

export function byteOf(label: usize, field: Label): i32 {
  return <i32>load<u8>(label + field);
}

export function costOf(label: usize): f32 {
  return load<f32>(label);
}

export function lengthOf(label: usize): i32 {
  return <i32>load<u16>(label, Label.Length);
}

function splat(value: i32): v128 {
  return i16x8.splat(<i16>value);
}

function binLength(length: i32): i32 {
  return binWidth == 1 ? length : length / binWidth;
}

function cell(lengthBin: i32, top: i32, separator: i32): usize {
  return (<usize>((lengthBin * (layerCount + 1) + top) * (layerCount + 2) + separator)) << 2;
}

function binOf(length: i32, top: i32, separator: i32, gate: i32): usize {
  return bins + cell(2 * binLength(length) + gate, top, separator);
}

function binOfLabel(label: usize): usize {
  return binOf(lengthOf(label), byteOf(label, Label.Top), byteOf(label, Label.Separator), byteOf(label, Label.Gate));
}

/** Keeps the cheapest label of each bin, and of those the shortest. */
export function offer(cost: f32, length: i32, top: i32, separator: i32, gate: i32, first: usize, second: usize): void {
  const bin = inline.always(binOf(length, top, separator, gate));
  let label = load<usize>(bin);
  if (label == 0) {
    if (poolEnd + LABEL > pool + poolBytes || poolEnd - rivals == <usize>MAX_RIVALS * LABEL) {
      exhausted = true;
      return;
    }
    label = poolEnd;
    poolEnd += LABEL;
    store<usize>(bin, label);
  } else if (cost > costOf(label) || (cost == costOf(label) && length >= lengthOf(label))) {
    return;
  }
  store<f32>(label, cost);
  store<i32>(label, length | (top << 16) | (separator << 24), Label.Length);
  store<i32>(label, (gate << 16) | (1 << 24), Label.Low);
  store<usize>(label, first, Label.First);
  store<usize>(label, second, Label.Second);
}

function prunePairwise(): void {
  for (let label = rivals; label < poolEnd; label += LABEL) {
    for (let other = rivals; other < poolEnd; other += LABEL) {
      if (other == label || costOf(other) > costOf(label)) continue;
      if (binLength(lengthOf(other)) > binLength(lengthOf(label))) continue;
      if (
        byteOf(other, Label.Top) > byteOf(label, Label.Top) ||
        byteOf(other, Label.Separator) < byteOf(label, Label.Separator)
      )
        continue;
      store<u8>(label, 0, Label.Kept);
      break;
    }
  }
}

/** In `minima`: the least cost of the labels swept so far whose top is no higher and whose separator is no lower. */
function minimumAt(top: i32, separator: i32): usize {
  return minima + <usize>((top + 1) * MINIMA_ROW + 4 * separator);
}

function lowerMinima(label: usize): void {
  const cost = f32x4.splat(costOf(label));
  const separator = byteOf(label, Label.Separator);
  for (let first = 0; first <= separator; first += 4) {
    const isCovered = i32x4.le_s(i32x4(0, 1, 2, 3), i32x4.splat(separator - first));
    const costs = v128.bitselect(cost, f32x4.splat(Infinity), isCovered);
    const last = minimumAt(layerCount, first);
    for (let at = minimumAt(byteOf(label, Label.Top), first); at <= last; at += MINIMA_ROW)
      v128.store(at, f32x4.pmin(v128.load(at), costs));
  }
}

/** `label` begins a chain of those in one bin of length. */
function sweepLength(label: usize): void {
  let survivors: usize = 0;
  while (label != 0) {
    const next = load<usize>(linkOf(label));
    if (load<f32>(minimumAt(byteOf(label, Label.Top), byteOf(label, Label.Separator))) <= costOf(label)) {
      store<u8>(label, 0, Label.Kept);
    } else {
      inline.always(lowerMinima(label));
      store<usize>(linkOf(label), survivors);
      survivors = label;
    }
    label = next;
  }
  // The chain is in no order, so a later one may have beaten these.
  for (; survivors != 0; survivors = load<usize>(linkOf(survivors))) {
    const own = minimumAt(byteOf(survivors, Label.Top), byteOf(survivors, Label.Separator));
    const better = min(load<f32>(own - MINIMA_ROW), load<f32>(own + 4));
    store<u8>(survivors, <i32>(better > costOf(survivors)), Label.Kept);
  }
}

/** Where a rival's successor in its chain is noted. */
function linkOf(label: usize): usize {
  return sortKeys + (label - rivals) / (LABEL / 4);
}

/** For labels that all hold a gate. Goes from short to long, and visits only the bins that are in use. */
function pruneBySweep(): void {
  const chains = minimumAt(layerCount + 1, 0);
  let longest = 0;
  for (let label = rivals; label < poolEnd; label += LABEL) {
    const length = binLength(lengthOf(label));
    store<usize>(linkOf(label), load<usize>(chains + 4 * length));
    store<usize>(chains + 4 * length, label);
    longest = max(longest, length);
  }
  for (let row = minima; row < chains; row += MINIMA_ROW) {
    for (let first = 0; first <= layerCount + 2; first += 4) v128.store(row + 4 * first, f32x4.splat(Infinity));
  }
  for (let chain = chains; chain <= chains + 4 * longest; chain += 4) {
    inline.always(sweepLength(load<usize>(chain)));
    store<usize>(chain, 0);
  }
}

/** By cost, then length, then gate; a key's lowest 15 bits number its label. Returns the end of the keys. */
function sortRivals(): usize {
  let end = sortKeys;
  for (let label = rivals, index = 0; label < poolEnd; label += LABEL, index++, end += 8) {
    const rank = <u32>((lengthOf(label) << 16) | (byteOf(label, Label.Gate) << 15) | index);
    // Floats sort as their bits do, once those of the negative ones are turned round.
    const bits = load<i32>(label);
    store<i64>(end, ((<i64>(bits ^ ((bits >> 31) >>> 1))) << 32) | <i64>rank);
  }
  let gap: usize = 8;
  while (gap * 12 < end - sortKeys) gap = 3 * gap + 8;
  for (; gap >= 8; gap = (gap - 8) / 3) {
    for (let next = sortKeys + gap; next < end; next += 8) {
      const key = load<i64>(next);
      let at = next;
      for (; at >= sortKeys + gap && load<i64>(at - gap) > key; at -= gap) store<i64>(at, load<i64>(at - gap));
      store<i64>(at, key);
    }
  }
  return end;
}

/**
 * A label suits any separator above it from its top + 1 to its lowest separator, and a lane stands for each of these. A label
 * that stays is narrowed to those for which no cheaper one is as short.
 */
function pruneByCeiling(): void {
  let anyLower = i32x4.splat(-1);
  let anyUpper = anyLower;
  let gatelessLower = anyLower;
  let gatelessUpper = anyLower;
  for (let key = sortKeys, end = sortRivals(); key < end; key += 8) {
    const label = rivals + <usize>(load<i32>(key) & (MAX_RIVALS - 1)) * LABEL;
    const length = splat(lengthOf(label));
    const hasGate = byteOf(label, Label.Gate) != 0;
    const lower = i16x8.gt_u(hasGate ? anyLower : gatelessLower, length);
    const upper = i16x8.gt_u(hasGate ? anyUpper : gatelessUpper, length);
    const suited = (1 << byteOf(label, Label.Separator)) - (1 << byteOf(label, Label.Top));
    const best = i8x16.bitmask(i8x16.narrow_i16x8_s(lower, upper)) & suited;
    if (best == 0) {
      store<u8>(label, 0, Label.Kept);
      continue;
    }
    const top = ctz(best);
    const last = 31 - clz(best);
    store<u8>(label, top, Label.Top);
    store<u8>(label, last + 1, Label.Separator);
    const lanes = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
    const inLower = v128.or(length, v128.or(i16x8.lt_s(lanes, splat(top)), i16x8.gt_s(lanes, splat(last))));
    const inUpper = v128.or(length, v128.or(i16x8.lt_s(lanes, splat(top - 8)), i16x8.gt_s(lanes, splat(last - 8))));
    anyLower = i16x8.min_u(anyLower, inLower);
    anyUpper = i16x8.min_u(anyUpper, inUpper);
    if (hasGate) continue;
    gatelessLower = i16x8.min_u(gatelessLower, inLower);
    gatelessUpper = i16x8.min_u(gatelessUpper, inUpper);
  }
}

/** Prunes the labels offered since the last call, which all span the layers from `low` to `high`. */
export function prune(pruning: Pruning, low: i32, high: i32): void {
  const hasRivals = poolEnd - rivals > LABEL;
  if (hasRivals && pruning == Pruning.Sweep) pruneBySweep();
  for (let label = rivals; label < poolEnd; label += LABEL) store<usize>(binOfLabel(label), 0);
  if (hasRivals && pruning == Pruning.Pairwise) prunePairwise();
  if (hasRivals && pruning == Pruning.ByCeiling) pruneByCeiling();
  let end = rivals;
  for (let label = rivals; label < poolEnd; label += LABEL) {
    if (byteOf(label, Label.Kept) == 0) continue;
    v128.store(end, v128.load(label));
    store<usize>(end, load<usize>(label, Label.Second), Label.Second);
    store<u16>(end, low | (high << 8), Label.Low);
    end += LABEL;
  }
  poolEnd = rivals = end;
}
