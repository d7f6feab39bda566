// The cheapest path between two parts of a tree. A front spreads from the sources, GCell by GCell and first in, first out,
// with all layers of a GCell in one vector. A GCell joins the front again whenever one of its layers gets cheaper, and
// only while the cost so far plus the least that lies ahead is under the best path's.

import { Cell, FAR, Row } from '../../src/engine/reroute/constants';
import { cellOf, farEnd, isInTree, layerOf, neighbour, nodeOf, spanOf, wireFrom, xOf, yOf } from './cells';
import { wireCost, wireCosts } from './resources';
import { cheapestInto, costAt, enter, plus, spread, viasBeyond, viasTo } from './stacks';
import {
  aheadInX,
  aheadInY,
  lineBytes,
  members,
  newPath,
  queue,
  queueBytes,
  rowBytes,
  scratch,
  tapCosts,
} from './state';

export enum Side {
  None,
  Source,
  Target,
  Path,
}

/** The bytes of a cell where all is simple, and where its two edges' costs lie. */
const SIMPLE_CELL: usize = 64;
const EAST_COSTS: usize = Cell.Rows + 16;
const NORTH_COSTS: usize = Cell.Rows + 32;

/** The end of the cells that the front has reached, in `queue`. */
export let frontEnd: usize = 0;
/** The best path's cost, and the target and layer at which it arrives; 0 for none. */
export let best: i32 = 0;
let arrival: u32 = 0;
/** The layers of all the targets' stacks. */
let targetSpan: i32 = 0;
let hasTaps: bool = false;

export function sideOf(cell: usize): Side {
  return load<u8>(cell, Cell.Side);
}

/** For one axis: the least cost from each place between `from` and `to` to the targets, and FAR on either side. */
export function setAhead(ahead: usize, from: i32, to: i32, firstTarget: i32, lastTarget: i32, perEdge: i32): void {
  store<u16>(ahead + 2 * from, FAR);
  for (let at = from; at <= to; at++)
    store<u16>(ahead + 2 * at, min(FAR, perEdge * max(0, max(firstTarget - at, at - lastTarget))), 2);
  store<u16>(ahead + 2 * to, FAR, 4);
}

export function tapCostOf(cell: usize): i32 {
  return hasTaps ? <i32>min<f32>(tapCosts[nodeOf(cell)], <f32>FAR) : 0;
}

export function chargeTaps(areCharged: bool): void {
  hasTaps = areCharged;
}

function setBest(cost: i32): void {
  best = cost;
  for (let part: usize = 0; part < rowBytes; part += 16) {
    const vias = inline.always(viasBeyond(targetSpan, scratch + Row.BareHeights, part));
    v128.store(scratch + part, i16x8.sub_sat_u(i16x8.splat(<i16>cost), vias), Row.Limits);
  }
}

/** Takes the departure row over one edge. Has no jump, since none could be predicted. Returns the new end of the queue. */
function offer(next: usize, wire: u32, costs: usize, ahead: v128, own: usize, end: usize, isSimple: bool): usize {
  let gains = 0;
  let part: usize = 0;
  do {
    const cost = plus(v128.load(own + part, Row.Departure), isSimple ? v128.load(costs) : wireCosts(wire, part));
    const known = v128.load(next + part, Cell.Rows);
    const limit = i16x8.min_u(known, i16x8.sub_sat_u(v128.load(own + part, Row.Limits), ahead));
    const isNoGain = i16x8.eq(i16x8.min_u(cost, limit), limit);
    v128.store(next + part, i16x8.min_u(known, v128.or(cost, isNoGain)), Cell.Rows);
    gains |= <i32>(i8x16.bitmask(isNoGain) != 0xffff);
    part += 16;
  } while (!isSimple && part < rowBytes);
  const wasQueued = <i32>load<u8>(next, Cell.Queued);
  store<u8>(next, wasQueued | gains, Cell.Queued);
  store<u32>(end, next);
  return end + 4 * (gains & ~wasQueued);
}

function offerAround(cell: usize, own: usize, inX: usize, inY: usize, line: usize, end: usize, isSimple: bool): usize {
  const x = inX + 2 * xOf(cell);
  const y = inY + 2 * yOf(cell);
  const east = isSimple ? cell + SIMPLE_CELL : neighbour(cell, 0);
  const west = isSimple ? cell - SIMPLE_CELL : neighbour(cell, 2);
  const hereX = v128.load16_splat(x, 2);
  const hereY = v128.load16_splat(y, 2);
  let ahead = plus(v128.load16_splat(x, 4), hereY);
  end = inline.always(offer(east, wireFrom(cell, 0, 0), cell + EAST_COSTS, ahead, own, end, isSimple));
  ahead = plus(v128.load16_splat(x), hereY);
  end = inline.always(offer(west, wireFrom(cell, 2, 0), west + EAST_COSTS, ahead, own, end, isSimple));
  ahead = plus(v128.load16_splat(y, 4), hereX);
  end = inline.always(offer(cell + line, wireFrom(cell, 1, 0), cell + NORTH_COSTS, ahead, own, end, isSimple));
  ahead = plus(v128.load16_splat(y), hereX);
  return inline.always(offer(cell - line, wireFrom(cell, 3, 0), cell - line + NORTH_COSTS, ahead, own, end, isSimple));
}

function arriveAt(target: usize): void {
  const cheapest = cheapestInto(target + Cell.Rows, spanOf(target));
  if (<i32>(cheapest >> 16) >= best) return;
  arrival = wireFrom(target, 0, ctz(cheapest));
  setBest(cheapest >> 16);
}

function fillRow(cell: usize, value: v128): void {
  v128.store(cell, value, Cell.Rows);
  if (rowBytes > 16) v128.store(cell + 16, value, Cell.Rows);
}

function flood(firstSource: i32, endOfSources: i32, isSimple: bool): void {
  const own = scratch;
  const inX = aheadInX;
  const inY = aheadInY;
  const line = lineBytes;
  const last = queue + queueBytes - 32;
  let end = queue;
  // No path may pass through a source, and none can be cheaper there than nothing.
  for (let i = firstSource; i < endOfSources; i++) fillRow(members[i], i32x4.splat(0));
  for (let i = firstSource; i < endOfSources; i++) {
    const cell = <usize>members[i];
    if (costAt(inX, xOf(cell) + 1) + costAt(inY, yOf(cell) + 1) >= best) continue;
    if (!isSimple) enter(cell);
    for (let part: usize = 0; part < rowBytes; part += 16) {
      const vias = inline.always(viasBeyond(inline.always(spanOf(cell)), own + Row.Heights, part));
      v128.store(own + part, isSimple ? vias : plus(vias, i16x8.splat(<i16>tapCostOf(cell))), Row.Departure);
    }
    end = inline.always(offerAround(cell, own, inX, inY, line, end, isSimple));
  }
  for (let at = queue; at < end && end < last; at += 4) {
    const cell = <usize>load<u32>(at);
    store<u8>(cell, 0, Cell.Queued);
    if (!isSimple) enter(cell);
    if (inline.always(isInTree(cell))) {
      if (sideOf(cell) == Side.Target) arriveAt(cell);
      continue;
    }
    inline.always(spread(cell + Cell.Rows, own + Row.Departure, own, isSimple));
    end = inline.always(offerAround(cell, own, inX, inY, line, end, isSimple));
  }
  frontEnd = end;
}

/** Writes the best path to `newPath`, from its target. Returns its length; 0 if it is longer than `most` or meets itself. */
function traceBack(most: i32): i32 {
  let cell = cellOf(arrival);
  let layer = layerOf(arrival);
  for (let length = 0; length < most; ) {
    let least = costAt(cell + Cell.Rows, layer) + 1;
    let chosen: u32 = 0;
    let nextLayer = 0;
    for (let way = 0; way < 4; way++) {
      const wire = wireFrom(cell, way, layer);
      const next = inline.always(neighbour(cell, way));
      const isSource = sideOf(next) == Side.Source;
      let cost = inline.always(wireCost(wire));
      if (cost >= least || (!isSource && (isInTree(next) || sideOf(next) == Side.Path))) continue;
      enter(next);
      const cheapest: u32 = isSource ? 0 : cheapestInto(next + Cell.Rows, 1 << layer);
      cost += isSource ? viasTo(spanOf(next), layer) + tapCostOf(next) : <i32>(cheapest >> 16);
      if (cost >= least) continue;
      least = cost;
      chosen = wire;
      nextLayer = (cheapest >> layer) & 1 ? layer : ctz(cheapest);
    }
    if (chosen == 0) break;
    newPath[length++] = chosen;
    cell = farEnd(chosen);
    layer = nextLayer;
    if (sideOf(cell) == Side.Source) return length;
    store<u8>(cell, Side.Path, Cell.Side);
  }
  return 0;
}

function forget(cell: usize): void {
  store<u16>(cell, 0, Cell.Side);
  inline.always(fillRow(cell, i32x4.splat(-1)));
}

/**
 * The `members` are the targets, whose stacks cover `span`, and then the sources. Returns the length of the cheapest path
 * that costs less than `toBeat`, as `traceBack` does.
 */
export function findPath(targets: i32, count: i32, span: i32, toBeat: i32, most: i32, isSimple: bool): i32 {
  targetSpan = span;
  arrival = 0;
  setBest(toBeat);
  if (isSimple) inline.always(flood(targets, count, true));
  else inline.always(flood(targets, count, false));
  const length = arrival == 0 ? 0 : traceBack(most);
  for (let at = queue; at < frontEnd; at += 4) inline.always(forget(load<u32>(at)));
  for (let i = 0; i < count; i++) inline.always(forget(members[i]));
  return length;
}
