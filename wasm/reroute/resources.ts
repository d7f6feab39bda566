// The demand on edges and tiles, their prices, and the costs in the cells that follow from both. The prices and the
// penalty are those of wasm/grid, in vias.

import { MAX_PRICE, OVERFLOW_PRICE, Parameter, Row, TILE, VIA } from '../../src/engine/reroute/constants';
import { PENALTY_REACH, raised } from '../grid/prices';
import { addressOf, partsAt, plusProduct, setVector, splat, vectorAt, within } from '../grid/vectors';
import { cellOf, costsOf, farEnd, layerOf, ownerOf, spanOf, wayOf } from './cells';
import { costAt, highestOf, lowestOf, plus } from './stacks';
import {
  cellShift,
  firstCell,
  isOn,
  layerCount,
  parameters,
  partsPerTrack,
  prices,
  resourceCount,
  rooms,
  rowBytes,
  scratch,
  widths,
} from './state';

/** In vias: the most that a unit of a tile costs, and what its overflow costs under the strict rules. */
const MAX_TILE_PRICE: f32 = 3;
const TILE_OVERFLOW_PRICE: f32 = 8;
const RANK_BITS: i64 = 21;

function firstSlot(cell: usize, resource: i32): i32 {
  return (<i32>((cell - firstCell) >> cellShift) * resourceCount + resource) * <i32>(rowBytes >> 1);
}

function slotOf(wire: u32): i32 {
  return inline.always(firstSlot(inline.always(ownerOf(wire)), wayOf(wire) & 1)) + layerOf(wire);
}

function parameter(name: Parameter): v128 {
  return v128.load32_splat(addressOf(parameters, name));
}

/** In tracks, or units of a tile. */
function excessAt(slot: i32, isTile: bool): v128 {
  const excess = f32x4.neg(partsAt(rooms, slot));
  return isTile || partsPerTrack == 1 ? excess : f32x4.div(excess, splat(<f32>partsPerTrack));
}

function maxPriceOf(isTile: bool): v128 {
  return splat(isTile ? MAX_TILE_PRICE : <f32>MAX_PRICE);
}

/** Of all layers of an edge together. */
function roomOnEdge(first: i32): i32 {
  let sums = i32x4.extadd_pairwise_i16x8_s(vectorAt(rooms, first));
  if (rowBytes > 16) sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(vectorAt(rooms, first + 8)));
  sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

/** What one more wire pays on four slots. One that passes a tile takes two of its units. */
function paidAt(slot: i32, isTile: bool): v128 {
  const price = vectorAt(prices, slot);
  const beyond = f32x4.add(inline.always(excessAt(slot, isTile)), splat(1));
  const overflowPrice = splat(<f32>OVERFLOW_PRICE);
  let paid: v128;
  if (isOn(Parameter.isStrict)) {
    const overflow = isTile
      ? splat(TILE_OVERFLOW_PRICE)
      : f32x4.add(overflowPrice, f32x4.pmin(beyond, splat(PENALTY_REACH)));
    paid = v128.bitselect(overflow, f32x4.mul(price, parameter(Parameter.priceShare)), f32x4.gt(beyond, splat(0)));
  } else {
    const over = within(isTile ? beyond : f32x4.sub(beyond, splat(0.5)), splat(-PENALTY_REACH), splat(PENALTY_REACH));
    paid = inline.always(raised(price, over, parameter(Parameter.penalty), maxPriceOf(isTile)));
  }
  return isTile ? paid : v128.bitselect(price, paid, f32x4.ge(price, overflowPrice));
}

/** Renews a row of a cell, whose slots begin at `first`. */
function writeCosts(first: i32, row: usize, isTile: bool): void {
  const room = isTile ? i32.MAX_VALUE : inline.always(roomOnEdge(first));
  // The part that grows with the overflow keeps it from piling up on one edge.
  const overflow = room >= partsPerTrack ? 0 : OVERFLOW_PRICE + min(-room / partsPerTrack, OVERFLOW_PRICE);
  const common = splat(isTile ? 0 : parameters[Parameter.lengthCost] + <f32>overflow);
  for (let layer = 0; layer < layerCount; layer += 4) {
    const paid = f32x4.add(inline.always(paidAt(first + layer, isTile)), common);
    // Adding 2^23 leaves the nearest whole number in the low bits.
    const whole = i32x4.sub(plusProduct(splat(8388608), paid, splat(<f32>VIA)), splat(8388608));
    v128.store64_lane(row + 2 * layer, i16x8.narrow_i32x4_u(whole, whole), 0);
  }
}

/** One subgradient step on a cell's prices. Returns the tracks of overflow of its edges' layers, and above 32 bits of its edges. */
export function updatePrices(cell: usize): i64 {
  let onLayers = splat(0);
  let onEdges = 0;
  for (let resource = 0; resource < resourceCount; resource++) {
    const isTile = resource == TILE;
    const first = inline.always(firstSlot(cell, resource));
    for (let slot = first; slot < first + layerCount; slot += 4) {
      const price = vectorAt(prices, slot);
      const excess = inline.always(excessAt(slot, isTile));
      const clipped = within(excess, splat(-PENALTY_REACH), splat(PENALTY_REACH));
      const faded = f32x4.sub(
        price,
        f32x4.mul(f32x4.pmax(f32x4.sub(price, splat(1)), splat(0)), parameter(Parameter.fade)),
      );
      const moved = inline.always(raised(faded, clipped, parameter(Parameter.step), maxPriceOf(isTile)));
      setVector(prices, slot, v128.bitselect(price, moved, f32x4.ge(price, splat(<f32>OVERFLOW_PRICE))));
      if (!isTile) onLayers = f32x4.add(onLayers, f32x4.ceil(f32x4.pmax(excess, splat(0))));
    }
    const room = isTile ? 0 : inline.always(roomOnEdge(first));
    if (room < 0) onEdges += (partsPerTrack - 1 - room) / partsPerTrack;
    inline.always(writeCosts(first, costsOf(cell, resource), isTile));
  }
  const pairs = f32x4.add(onLayers, v128.shuffle<f32>(onLayers, onLayers, 2, 3, 0, 1));
  return ((<i64>onEdges) << 32) + <i64>(f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}

function overflowAdded(room: i32, parts: i32): i32 {
  return min(0, room) - min(0, room - parts);
}

/** Returns the overflow that this adds, as `addDemand` counts it. */
function take(cell: usize, resource: i32, layer: i32, parts: i32, isTile: bool): i64 {
  const first = inline.always(firstSlot(cell, resource));
  const room = <i32>rooms[first + layer];
  const onEdge = isTile ? 0 : overflowAdded(inline.always(roomOnEdge(first)), parts);
  rooms[first + layer] = <i16>(room - parts);
  inline.always(writeCosts(first, costsOf(cell, resource), isTile));
  const onLayer = isOn(Parameter.isStrict) ? overflowAdded(room, parts) : 0;
  return ((<i64>onEdge) << (2 * RANK_BITS)) + ((<i64>onLayer) << (isTile ? 0 : RANK_BITS));
}

function takeUnits(cell: usize, layer: i32, units: i32): i64 {
  return inline.always(take(cell, TILE, layer, units, true));
}

/**
 * Applies (`sign` 1) or undoes (−1) the demand of a tree that is linked. Returns the overflow that this adds: in the highest
 * bits that of whole edges, and under the strict rules that of their layers and then of tiles.
 */
export function addDemand(tree: StaticArray<u32>, size: i32, widthRow: i32, sign: i32): i64 {
  let added: i64 = 0;
  for (let node = 1; node < size; node++) {
    const wire = tree[node];
    const parts = sign * widths[widthRow + layerOf(wire)];
    added += inline.always(take(inline.always(ownerOf(wire)), wayOf(wire) & 1, layerOf(wire), parts, false));
  }
  for (let node = 0; node < size && resourceCount > TILE; node++) {
    const wire = tree[node];
    const span = spanOf(cellOf(wire));
    for (let layer = lowestOf(span); layer < highestOf(span); layer++)
      added += takeUnits(cellOf(wire), layer + 1, sign);
    if (node == 0) continue;
    const units = sign * ((widths[widthRow + layerOf(wire)] + partsPerTrack - 1) / partsPerTrack);
    added += takeUnits(cellOf(wire), layerOf(wire), units) + takeUnits(farEnd(wire), layerOf(wire), units);
  }
  return added;
}

/** Whether one of these wires has less than `least` parts of room beside it. */
export function lacksRoom(first: usize, count: i32, least: i32): bool {
  let room = i32.MAX_VALUE;
  for (let i = 0; i < count; i++) room = min(room, <i32>rooms[inline.always(slotOf(load<u32>(first + 4 * i)))]);
  return room < least;
}

function ownCosts(wire: u32): usize {
  return scratch + Row.Own + 32 * (wayOf(wire) & 1);
}

/** For the vector at byte `part` of a row: what a wire's edge costs on each layer. */
export function wireCosts(wire: u32, part: usize): v128 {
  const common = v128.load(costsOf(inline.always(ownerOf(wire)), wayOf(wire) & 1) + part);
  const costs = plus(common, v128.load(ownCosts(wire) + part));
  if (resourceCount <= TILE) return costs;
  const ends = plus(v128.load(costsOf(cellOf(wire), TILE) + part), v128.load(costsOf(farEnd(wire), TILE) + part));
  return plus(costs, ends);
}

/** The same on the wire's own layer. */
export function wireCost(wire: u32): i32 {
  const layer = layerOf(wire);
  const cost = costAt(costsOf(inline.always(ownerOf(wire)), wayOf(wire) & 1), layer) + costAt(ownCosts(wire), layer);
  if (resourceCount <= TILE) return cost;
  return cost + costAt(costsOf(cellOf(wire), TILE), layer) + costAt(costsOf(farEnd(wire), TILE), layer);
}
