// From the grid's capacities to the limits of the rows. Reading them changes nothing that a subproblem sees, so that an
// update can still measure the old state; writing them does.

import { CLOSED, MAX_PARTS, Parameter, STAGED_EDGES } from '../../src/engine/grid/constants';
import {
  BARRED,
  capacities,
  changed,
  drifts,
  edgeAllowances,
  edgeDemands,
  edgeOfRow,
  flatCapacities,
  gains,
  givenAllowances,
  givenCapacities,
  isContested,
  isOn,
  lanes,
  layerAllowances,
  layerCount,
  partsPerTrack,
  plainLanes,
  portIfEmpty,
  portLayers,
  portPitches,
  prices,
  rooms,
  rowDemands,
  rowOfEdge,
  stagedCapacities,
} from './state';
import { addressOf, setVector, splat, vectorAt } from './vectors';

/** Of an edge whose capacities are staged. Marks its row as changed. */
export function readLimits(edge: i32): void {
  const row = rowOfEdge[edge];
  const staged = (edge & (STAGED_EDGES - 1)) * layerCount;
  let sum = 0;
  let least = MAX_PARTS;
  for (let lane = 0, port = (edge & 1) * lanes; lane < plainLanes; lane++, port++) {
    const units = <f64>stagedCapacities[staged + portLayers[port]] * <f64>partsPerTrack;
    const parts = <i32>min<f64>(MAX_PARTS, max<f64>(0, units / portPitches[port]));
    const given = select(parts, portIfEmpty[port], parts > 0);
    givenCapacities[row * plainLanes + lane] = <i16>given;
    sum += parts;
    least = min(least, select(MAX_PARTS, given, given == CLOSED));
  }
  changed[(row * plainLanes) >> 2] = 1;
  isContested[row] = <u8>(least < edgeDemands[edge]);
  rowDemands[row] = edgeDemands[edge];
  flatCapacities[row] = sum;
}

/** The most by which the 2D demand on a row exceeds its 2D capacity. */
export function worstOverflow(rows: i32): i32 {
  let worst = 0;
  for (let row = 1; row < rows; row++) worst = max(worst, rowDemands[row] - flatCapacities[row]);
  return worst;
}

/** Lets a layer take a row's 2D overflow, up to the share of its direction. Marks the rows that this changes. */
export function shareOverflow(rows: i32, eastShare: i32, northShare: i32): void {
  for (let row = 1; row < rows; row++) {
    const over = max(0, rowDemands[row] - flatCapacities[row]);
    const allowed = min(over, edgeOfRow[row] & 1 ? northShare : eastShare);
    if (allowed == <i32>givenAllowances[row]) continue;
    changed[(row * plainLanes) >> 2] = 1;
    givenAllowances[row] = <i16>allowed;
  }
}

function setParts(array: StaticArray<i16>, slot: i32, parts: v128): void {
  v128.store64_lane(addressOf(array, slot), i16x8.narrow_i32x4_s(parts, parts), 0);
}

function wholePartsAt(array: StaticArray<i16>, slot: i32): v128 {
  return v128.load16x4_s(addressOf(array, slot));
}

function clearSlots(slot: i32): void {
  setParts(rooms, slot, splat(0));
  setParts(capacities, slot, splat(0));
  setVector(prices, slot, splat(0));
  setVector(drifts, slot, splat(0));
}

/** Of the row that begins at this slot. Its rooms follow, and its prices move to the nearest that the limits allow. */
export function writeLimits(first: i32): void {
  const row = first / plainLanes;
  const least = splat(givenAllowances[row] > 0 && isContested[row] ? -BARRED : 0);
  const most = splat(isContested[row] ? BARRED : 0);
  layerAllowances[first >> 2] = givenAllowances[row];
  edgeAllowances[first >> 2] = <i16>max(0, rowDemands[row] - flatCapacities[row]);
  for (let slot = first; slot < first + plainLanes; slot += 4) {
    // Fresh memory that is read before it is written faults twice, and the second fault interrupts every thread.
    if (isOn(Parameter.isFresh)) clearSlots(slot);
    const given = wholePartsAt(givenCapacities, slot);
    const isClosed = i32x4.eq(given, i32x4.splat(CLOSED));
    const capacity = v128.andnot(given, isClosed);
    setParts(rooms, slot, i32x4.add(wholePartsAt(rooms, slot), i32x4.sub(capacity, wholePartsAt(capacities, slot))));
    setParts(capacities, slot, capacity);
    const price = vectorAt(prices, slot);
    const isAllowed = v128.and(f32x4.ge(price, least), f32x4.lt(price, most));
    setVector(prices, slot, v128.bitselect(splat(BARRED), v128.and(price, isAllowed), isClosed));
    setVector(drifts, slot, f32x4.pmin(vectorAt(drifts, slot), splat(0)));
    setVector(gains, slot, splat(0));
  }
}
