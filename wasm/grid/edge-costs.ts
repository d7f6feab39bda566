// What each wire of a tree pays for its track on each lane, and its capacitance there. Its own demand is left out.

import { Cost, MAX_VIA_PRICE, Parameter, PRICE_UNITS } from '../../src/engine/grid/constants';
import { lowered, mustFill, PENALTY_REACH, raised, slopeOf } from './prices';
import { roomWithout, widthOf } from './resources';
import {
  BARRED,
  capacities,
  edgeAllowances,
  edgeCosts,
  firstNodes,
  IS_WHOLE,
  isCoupled,
  isOn,
  isTimed,
  lanes,
  layerAllowances,
  leastWidths,
  nodeLanes,
  nodeMicrons,
  nodeSlots,
  parameters,
  partsPerTrack,
  plainLanes,
  portCouplingFf,
  portGroundFf,
  prices,
  rooms,
  scales,
  widthRows,
  widths,
  wireFf,
} from './state';
import { firstPort, plainLane } from './trees';
import { hoisted, isBarred, laneNumbers, partsAt, plusProduct, setVector, splat, vectorAt, within } from './vectors';

/** Four lanes of a wire's capacitance, were `left` the room beside it. */
export function capacitance(node: i32, lane: i32, left: v128): v128 {
  let perMicron = vectorAt(portGroundFf, firstPort(node) + lane);
  if (isCoupled) {
    const capacity = partsAt(capacities, nodeSlots[node] + plainLane(lane));
    const density = f32x4.pmin(f32x4.div(f32x4.sub(capacity, left), f32x4.pmax(capacity, splat(1))), splat(1));
    perMicron = plusProduct(perMicron, vectorAt(portCouplingFf, firstPort(node) + lane), density);
  }
  return f32x4.mul(perMicron, splat(nodeMicrons[node]));
}

/** The room on all layers of a wire's edge together; with `onlyOverflow`, on those that overflow. */
function roomOnEdge(node: i32, widthRow: i32, onlyOverflow: bool): i32 {
  let sum = 0;
  for (let lane = 0; lane < plainLanes; lane++)
    sum += min(roomWithout(node, lane, widthRow), onlyOverflow ? 0 : i32.MAX_VALUE);
  return sum;
}

/** How far a default wire on a lane would break the two overflow rules, with `budget` of the edge's overflow unspent. */
function breachOf(node: i32, lane: i32, widthRow: i32, budget: i32): i32 {
  if (prices[nodeSlots[node] + lane] >= BARRED) return i32.MAX_VALUE;
  const room = roomWithout(node, lane, widthRow);
  const overflow = max(0, widthOf(node, lane, widthRow) - room);
  return max(0, overflow + min(room, 0) - budget) + max(0, overflow - <i32>layerAllowances[nodeSlots[node] >> 2]);
}

/** The rare case: the edge overflows in 2D, or the wire fits nowhere. Opens the plain lanes that break the rules least. */
function openLeastBreaches(node: i32, widthRow: i32, row: i32, share: f32): void {
  const budget = max(0, <i32>edgeAllowances[nodeSlots[node] >> 2] + roomOnEdge(node, widthRow, true));
  let least = i32.MAX_VALUE;
  for (let lane = 0; lane < plainLanes; lane++) least = min(least, breachOf(node, lane, widthRow, budget));
  for (let lane = 0; lane < lanes; lane++) {
    const isOpen = lane < plainLanes && breachOf(node, lane, widthRow, budget) == least;
    edgeCosts[row + lane] = isOpen ? share * prices[nodeSlots[node] + lane] : BARRED;
  }
}

/**
 * Known at compile time: `isNarrow`, that a row is one vector and every wire one track wide; and `isForVias`, that besides
 * nothing is timed and no price proportional.
 */
function fill(root: i32, end: i32, widthRow: i32, cost: Cost, weight: f32, isNarrow: bool, isForVias: bool): void {
  const weights = splat(weight);
  const proportion = splat(parameters[Parameter.proportion]);
  const most = splat(parameters[Parameter.maxPrice]);
  const perPart = splat(isNarrow ? 1 : 1 / <f32>partsPerTrack);
  const barred = hoisted(splat(BARRED));
  const one = hoisted(splat(1));
  const half = hoisted(splat(-0.5));
  const reach = hoisted(splat(PENALTY_REACH));
  const back = f32x4.neg(reach);
  const numbers = hoisted(laneNumbers(0));
  // In locals, for the engine reads a global anew at every use.
  const slotOf = nodeSlots;
  const laneOf = nodeLanes;
  const allowanceOf = layerAllowances;
  const scaleOf = scales;
  const priceOf = prices;
  const roomOf = rooms;
  const costOf = edgeCosts;
  const rowLanes = isNarrow ? 4 : lanes;
  for (let node = root + 1, row = rowLanes; node < end; node++, row += rowLanes) {
    const first = slotOf[node];
    const allowance = <i32>allowanceOf[first >> 2];
    const held = <i32>laneOf[node];
    const ports = isNarrow ? 0 : widthRow + firstPort(node);
    let fitsNowhere = true;
    let lane = 0;
    do {
      const plain = isNarrow ? 0 : plainLane(lane);
      const price = vectorAt(priceOf, first + plain);
      const parts = isNarrow ? one : vectorAt(cost == Cost.Prices ? leastWidths : widths, ports + lane);
      const isHeld = i32x4.eq(numbers, i32x4.splat(isNarrow ? held : plainLane(held) - plain));
      const own = v128.and(isHeld, isNarrow ? one : splat(widths[ports + held]));
      const left = f32x4.sub(f32x4.add(partsAt(roomOf, first + plain), own), parts);
      let isShut = f32x4.ge(price, barred);
      let paid = f32x4.mul(price, weights);
      if (cost == Cost.Penalties) {
        const scale = scaleOf[first >> 2];
        const slope = isForVias ? f32x4.mul(weights, splat(scale)) : slopeOf(price, scale, proportion, weights);
        const beyond = f32x4.sub(half, isNarrow ? left : f32x4.mul(left, perPart));
        const over = allowance == 0 ? beyond : f32x4.sub(beyond, f32x4.mul(splat(<f32>allowance), perPart));
        paid = raised(price, within(over, back, reach), slope, most);
        if (mustFill(allowance)) paid = f32x4.add(paid, lowered(price, within(beyond, back, reach), slope, most));
      } else if (cost == Cost.Rules) {
        isShut = f32x4.lt(left, splat(0));
        // A widened wire must leave a track for every other.
        if (lane > plain) isShut = v128.or(isShut, f32x4.lt(splat(<f32>roomOnEdge(node, widthRow, false)), parts));
        fitsNowhere = fitsNowhere && i32x4.all_true(isShut);
      }
      if (!isForVias) {
        if (lane > plain && allowance > 0) isShut = i32x4.splat(-1);
        if (isTimed) setVector(wireFf, row + lane, inline.always(capacitance(node, lane, left)));
        paid = f32x4.pmin(isNarrow ? paid : f32x4.div(f32x4.mul(paid, parts), splat(<f32>partsPerTrack)), most);
        // Rounding down keeps the bound true.
        if (!isTimed)
          paid = f32x4.mul(f32x4.floor(f32x4.mul(paid, splat(<f32>PRICE_UNITS))), splat(1 / <f32>PRICE_UNITS));
      }
      setVector(costOf, row + lane, v128.bitselect(barred, paid, isShut));
      lane += 4;
    } while (!isNarrow && lane < lanes);
    if (cost == Cost.Rules && (fitsNowhere || allowance > 0)) openLeastBreaches(node, widthRow, row, weight);
  }
}

/** For a stretch of nodes that is a tree or the start of one. The first row, a root's, costs nothing. */
export function fillRows(root: i32, end: i32, widthRow: i32, cost: Cost, weight: f32): void {
  for (let lane = 0; lane < lanes; lane += 4) setVector(edgeCosts, lane, splat(0));
  const isNarrow = lanes == 4 && partsPerTrack == 1;
  if (IS_WHOLE && isNarrow && isTimed) inline.always(fill(root, end, 0, cost, weight, true, false));
  else if (!isNarrow || isOn(Parameter.proportion))
    inline.always(fill(root, end, widthRow, cost, weight, false, false));
  else if (cost == Cost.Penalties) inline.always(fill(root, end, 0, Cost.Penalties, weight, true, true));
  else if (cost == Cost.Rules) inline.always(fill(root, end, 0, Cost.Rules, weight, true, true));
  else inline.always(fill(root, end, 0, Cost.Prices, weight, true, true));
}

export function fillEdgeCosts(tree: i32, cost: Cost, weight: f32): void {
  fillRows(firstNodes[tree], firstNodes[tree + 1], widthRows[tree], cost, weight);
}

/** Turns `edgeCosts` from picoseconds into the via DP's units. Only the differences within a row count. */
export function countInVias(tree: i32): void {
  const perPs = splat(<f32>PRICE_UNITS / parameters[Parameter.viaCost]);
  const most = splat(<f32>(PRICE_UNITS * MAX_VIA_PRICE));
  for (let row = lanes, end = lanes * (firstNodes[tree + 1] - firstNodes[tree]); row < end; row += lanes) {
    let least = splat(BARRED);
    for (let lane = 0; lane < lanes; lane += 4) least = f32x4.pmin(least, vectorAt(edgeCosts, row + lane));
    least = f32x4.pmin(least, f32x4.shuffle(least, least, 2, 3, 0, 1));
    least = f32x4.pmin(least, f32x4.shuffle(least, least, 1, 0, 3, 2));
    for (let lane = 0; lane < lanes; lane += 4) {
      const ps = vectorAt(edgeCosts, row + lane);
      const units = f32x4.nearest(f32x4.pmin(f32x4.mul(f32x4.sub(ps, least), perPs), most));
      setVector(edgeCosts, row + lane, v128.bitselect(ps, f32x4.mul(units, splat(1 / <f32>PRICE_UNITS)), isBarred(ps)));
    }
  }
}

/** The sum of `edgeCosts` on these lanes; at least BARRED if one is not allowed. */
export function edgeCostOf(tree: i32, lanesOf: StaticArray<u8>): f64 {
  let sum: f64 = 0;
  for (let node = firstNodes[tree] + 1, row = lanes; node < firstNodes[tree + 1]; node++, row += lanes)
    sum += <i32>lanesOf[node] < lanes ? edgeCosts[row + lanesOf[node]] : BARRED;
  return sum;
}

/** The price of the tracks that a placed tree holds. */
export function pricePaidBy(tree: i32): f64 {
  let sum: f64 = 0;
  for (let node = firstNodes[tree] + 1; node < firstNodes[tree + 1]; node++) {
    const lane = <i32>nodeLanes[node];
    sum += <f64>prices[nodeSlots[node] + plainLane(lane)] * <f64>widthOf(node, lane, widthRows[tree]);
  }
  return sum / <f64>partsPerTrack;
}
