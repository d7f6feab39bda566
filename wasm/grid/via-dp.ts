// The subproblem for vias: the lanes with the fewest vias plus edge costs, in exact integers. It takes a stretch of
// whole trees, without a jump except at a branch.
//
// A node's *junction* leads to its via costs. These are a vector over
// the node's own lanes for each choice of its children's lanes, and their low bits hold a *tag*:
//
//   bits 8-11: the vias      bits 0-7: the children's lanes, four bits each
//
// So taking the least cost also finds what to choose, and the way back is one look-up per node. A leaf has the same
// vector for every lane of the node after it, which adds a constant, and constants are taken off every row. The tag
// of a node without a table holds the lowest and highest layer of its stack.
//
// The loops step pointers, since the engine would otherwise work out each address anew and run out of registers.

import {
  FIXED_VIA,
  NO_TABLE,
  PRICE_UNITS,
  ROUNDER,
  SECOND_CHILD_SHIFT,
  TAG_BITS,
  TAG_VIAS_SHIFT,
} from '../../src/engine/grid/constants';
import {
  BARRED,
  costs,
  edgeCosts,
  firstNodes,
  junctions,
  lanes,
  layerCount,
  nextLanes,
  nextSiblings,
  nodeSlots,
  openLanes,
  picks,
  portLayers,
  prices,
  spare,
} from './state';
import { childCount, firstPort, layerOf, pinHigh, pinLow } from './trees';
import { addressOf, hoisted, setVector, splat, vectorAt } from './vectors';

/** A barred lane's row is never under this, and an open one's always. */
const UNUSABLE: i32 = 47 * FIXED_VIA;

/** Per lane of a node, the least over its first child's lanes of that child's row plus the vias in `block`. */
function cheapest(row: v128, child: usize, block: usize, count: i32): v128 {
  const first = i32x4.add(v128.shuffle<i32>(row, row, 0, 0, 0, 0), v128.load(block));
  const second = i32x4.add(v128.shuffle<i32>(row, row, 1, 1, 1, 1), v128.load(block, 16));
  let rest = i32x4.add(v128.shuffle<i32>(row, row, 2, 2, 2, 2), v128.load(block, 32));
  if (count > 3) rest = i32x4.min_s(rest, i32x4.add(v128.shuffle<i32>(row, row, 3, 3, 3, 3), v128.load(block, 48)));
  for (let at: usize = 16; count > 4 && at < (<usize>count) << 2; at += 4)
    rest = i32x4.min_s(rest, i32x4.add(v128.load32_splat(child + at), v128.load(block + (at << 2))));
  return i32x4.min_s(i32x4.min_s(first, second), rest);
}

/** The same with the second child on the lane at byte `at` of its row. */
function withSecond(row: v128, child: usize, other: usize, blocks: usize, at: usize, count: i32): v128 {
  return i32x4.add(
    inline.always(cheapest(row, child, blocks + (at << 2) * <usize>count, count)),
    v128.load32_splat(other + at),
  );
}

function cheapestOfTwo(row: v128, child: usize, other: usize, blocks: usize, count: i32): v128 {
  let best = inline.always(withSecond(row, child, other, blocks, 0, count));
  best = i32x4.min_s(best, inline.always(withSecond(row, child, other, blocks, 4, count)));
  best = i32x4.min_s(best, inline.always(withSecond(row, child, other, blocks, 8, count)));
  for (let at: usize = 12; count > 3 && at < (<usize>count) << 2; at += 4)
    best = i32x4.min_s(best, inline.always(withSecond(row, child, other, blocks, at, count)));
  return best;
}

function subtreeCost(child: i32, first: i32, lane: i32): i32 {
  return load<i32>(addressOf(costs, (child - first) * lanes + lane));
}

/** Tries every span of layers, in which each child takes its best by itself. */
function cheapestOfMany(node: i32, first: i32, lane: i32): v128 {
  // Per layer, a vector with the cost of each child on it.
  const children = childCount(node);
  const absent = v128.and(i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(children)), i32x4.splat(UNUSABLE));
  for (let layer = 0; layer < layerCount; layer++) v128.store(spare + 16 * layer, absent);
  for (let i = 0, child = node + 1; i < children; i++, child = nextSiblings[child]) {
    for (let own = 0; own < openLanes; own++) {
      const at = spare + 16 * layerOf(child, own) + 4 * i;
      store<i32>(at, min(load<i32>(at), subtreeCost(child, first, own)));
    }
  }
  // A root has no wire, and one on its pin's layer adds no via.
  const layers = nodeSlots[node] == 0 ? i32x4.splat(pinLow(node)) : vectorAt(portLayers, firstPort(node) + lane);
  let best = i32x4.splat(i32.MAX_VALUE);
  for (let low = min(pinLow(node), layerCount - 1); low >= 0; low--) {
    let least = absent;
    for (let high = low; high < layerCount; high++) {
      least = i32x4.min_s(least, v128.load(spare + 16 * high));
      if (high < pinHigh(node) || v128.any_true(i32x4.ge_s(least, i32x4.splat(UNUSABLE)))) continue;
      const pairs = i32x4.add(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
      const sum = i32x4.add(pairs, v128.shuffle<i32>(pairs, pairs, 2, 3, 0, 1));
      const vias = i32x4.sub(i32x4.max_s(layers, i32x4.splat(high)), i32x4.min_s(layers, i32x4.splat(low)));
      const tagged = i32x4.add(
        i32x4.mul(vias, i32x4.splat(FIXED_VIA + (1 << TAG_VIAS_SHIFT))),
        i32x4.splat((high << 4) | low),
      );
      best = i32x4.min_s(best, i32x4.add(sum, tagged));
    }
  }
  return best;
}

/** Four costs in vias, as integers. */
function fixed(at: usize, rounder: v128): v128 {
  return i32x4.shl(f32x4.add(v128.load(at), rounder), TAG_BITS);
}

/** Writes any node's row at `at` in `costs`, and its tags to `picks`. `entry` is where its junction lies, and `own` its wire's cost. */
function fillAnyRow(entry: usize, at: usize, own: usize, first: i32): void {
  const rowBytes = (<usize>lanes) << 2;
  const count = openLanes;
  const child = at + rowBytes;
  let junction = load<usize>(entry);
  let offset = i32x4.splat(0);
  let part: usize = 0;
  do {
    let least: v128;
    if ((junction & 3) == 0) {
      least = inline.always(cheapest(v128.load(child), child, junction, count));
      junction += (<usize>count) << 4;
    } else if (junction & 1) {
      const other = at + (junction >> SECOND_CHILD_SHIFT) * rowBytes;
      const blocks = junction & ((1 << SECOND_CHILD_SHIFT) - 2);
      least = inline.always(cheapestOfTwo(v128.load(child), child, other, blocks, count));
      junction += (<usize>(count * count)) << 4;
    } else least = cheapestOfMany(<i32>((entry - changetype<usize>(junctions)) >> 2), first, <i32>(part >> 2));
    v128.store(at + changetype<usize>(picks) - changetype<usize>(costs) + part, least);
    least = v128.and(least, i32x4.splat(-1 << TAG_BITS));
    if (part == 0) offset = v128.shuffle<i32>(least, least, 0, 0, 0, 0);
    v128.store(at + part, i32x4.sub(i32x4.add(least, fixed(own + part, splat(<f32>ROUNDER))), offset));
    part += 16;
  } while (part < rowBytes);
}

/** The same for a node of at most one child, where a row is one vector. Takes the next node's row, and returns its own. */
function fillRow(below: v128, table: usize, at: usize, tags: usize, cost: v128, count: i32, untagged: v128): v128 {
  const tagged = inline.always(cheapest(below, 0, table, count));
  const least = v128.and(tagged, untagged);
  const row = i32x4.sub(i32x4.add(least, cost), v128.shuffle<i32>(least, least, 0, 0, 0, 0));
  v128.store(tags, tagged);
  v128.store(at, row);
  return row;
}

/**
 * Leaves first, fills the rows of the nodes from `from` up to `to`, in a batch that begins at `first`. Each node waits for
 * the one before, so if `isPaired` the nodes that lie `lag` earlier, which are of other trees, take turns with them.
 * `isPaired` and `count` are constants, and `count` is 0 where a row is more than one vector.
 */
function fillRows(first: i32, from: i32, to: i32, lag: usize, isPaired: bool, byPrices: bool, count: i32): void {
  const rowBytes: usize = count > 0 ? 16 : (<usize>lanes) << 2;
  const toTags = changetype<usize>(picks) - changetype<usize>(costs);
  const toSlot = changetype<usize>(nodeSlots) - changetype<usize>(junctions);
  const own = byPrices ? changetype<usize>(prices) : changetype<usize>(edgeCosts) - changetype<usize>(costs);
  const rounder = hoisted(splat(<f32>ROUNDER));
  const untagged = hoisted(i32x4.splat(-1 << TAG_BITS));
  const last = addressOf(junctions, from);
  let entry = addressOf(junctions, to);
  let at = changetype<usize>(costs) + <usize>(to - first) * rowBytes;
  while (entry != last) {
    let row = v128.load(at);
    let lagging = v128.load(at - 16 * lag);
    // No call is made in this loop, so that its values stay in registers.
    while (count > 0) {
      const table = load<usize>(entry - 4);
      const other = isPaired ? load<usize>(entry - 4 - 4 * lag) : 0;
      if ((table | other) & 3) break;
      entry -= 4;
      at -= 16;
      const cost = fixed(own + (byPrices ? load<usize>(entry + toSlot) << 2 : at), rounder);
      row = inline.always(fillRow(row, table, at, at + toTags, cost, count, untagged));
      if (isPaired) {
        const price = fixed(own + (load<usize>(entry - 4 * lag + toSlot) << 2), rounder);
        lagging = inline.always(fillRow(lagging, other, at - 16 * lag, at - 16 * lag + toTags, price, count, untagged));
      }
      if (entry == last) return;
    }
    entry -= 4;
    at -= rowBytes;
    const ownAt = own + (byPrices ? load<usize>(entry + toSlot) << 2 : at);
    if (count == 0) inline.always(fillAnyRow(entry, at, ownAt, first));
    else fillAnyRow(entry, at, ownAt, first);
    if (isPaired) fillAnyRow(entry - 4 * lag, at - 16 * lag, own + (load<usize>(entry - 4 * lag + toSlot) << 2), first);
  }
}

function fillAlone(first: i32, from: i32, to: i32, byPrices: bool): void {
  if (openLanes == 3) inline.always(fillRows(first, from, to, 0, false, byPrices, 3));
  else if (openLanes == 4) inline.always(fillRows(first, from, to, 0, false, byPrices, 4));
  else inline.always(fillRows(first, from, to, 0, false, byPrices, 0));
}

/** A leaf reads the row after it, and takes off again what that adds. So any row will do that is not huge. */
function clearRow(place: i32): void {
  for (let lane = 0; lane < lanes; lane += 4) setVector(costs, place * lanes + lane, splat(0));
}

/** A later child follows a leaf, so that leaf's tags can lead to the child's lane. `tags` is the child's row of them. */
function passOn(lane: i32, tags: usize, rowBytes: usize): void {
  let at = tags - rowBytes;
  do {
    v128.store(at, v128.or(v128.load(at), i32x4.splat(lane)));
    at += 16;
  } while (at < tags);
}

/** Gives each child its best lane within the tag's span. Returns that of the first. */
function traceMany(node: i32, first: i32, tag: i32): i32 {
  let firstLane = 0;
  for (let child = node + 1; child > 0; child = nextSiblings[child]) {
    let best = i32.MAX_VALUE;
    for (let lane = 0; lane < openLanes; lane++) {
      const layer = layerOf(child, lane);
      if (layer >= (tag & 15) && layer <= ((tag >> 4) & 15)) best = min(best, subtreeCost(child, first, lane) + lane);
    }
    if (child == node + 1) firstLane = best & 15;
    else passOn(best & 15, addressOf(picks, (child - first) * lanes), 4 * lanes);
  }
  return firstLane;
}

/** Root first, writes the cheapest lanes to `nextLanes`. Returns their vias. */
function traceBack(first: i32, end: i32): i32 {
  const rowBytes = (<usize>lanes) << 2;
  const chosen = nextLanes;
  const junctionOf = junctions;
  let tags = changetype<usize>(picks);
  let lane = 0;
  let vias = 0;
  for (let node = first; node < end; node++, tags += rowBytes) {
    chosen[node] = <u8>lane;
    const tag = load<i32>(tags + ((<usize>lane) << 2));
    vias += (tag >> TAG_VIAS_SHIFT) & 15;
    lane = tag & 15;
    const junction = <usize>junctionOf[node];
    if ((junction & 3) == 0) continue;
    if (junction == <usize>NO_TABLE) lane = traceMany(node, first, tag);
    else inline.always(passOn((tag >> 4) & 15, tags + (junction >> SECOND_CHILD_SHIFT) * rowBytes, rowBytes));
  }
  return vias;
}

/** For trees of narrow nets that follow each other, at the prices alone. One begins at `middle`. Returns the vias. */
export function chooseByPrices(first: i32, middle: i32, end: i32): i32 {
  const paired = lanes > 4 ? 0 : min(middle - first, end - middle);
  clearRow(middle - first);
  clearRow(end - first);
  if (openLanes == 3) inline.always(fillRows(first, end - paired, end, end - middle, true, true, 3));
  else inline.always(fillRows(first, end - paired, end, end - middle, true, true, 4));
  fillAlone(first, middle, end - paired, true);
  fillAlone(first, first, middle - paired, true);
  return traceBack(first, end);
}

/** For one tree, at its `edgeCosts`. Returns the vias. */
export function chooseByVias(tree: i32): i32 {
  const first = firstNodes[tree];
  const end = firstNodes[tree + 1];
  clearRow(end - first);
  fillAlone(first, first, end, false);
  return traceBack(first, end);
}

/** After `chooseByVias`, turns `costs` into the subtrees' true costs in vias, as the other DP leaves them. */
export function restoreOffsets(tree: i32): void {
  const first = firstNodes[tree];
  for (let node = firstNodes[tree + 1] - 1; node >= first; node--) {
    const row = (node - first) * lanes;
    // Until its parent's turn, a node's first tag holds all that was taken off its row.
    const tag = picks[row];
    let offset = childCount(node) > 0 ? <f32>(tag >> TAG_BITS) / <f32>PRICE_UNITS : <f32>((tag >> TAG_VIAS_SHIFT) & 15);
    for (let i = 0, child = node + 1; i < childCount(node); i++, child = nextSiblings[child])
      offset += reinterpret<f32>(picks[(child - first) * lanes]);
    picks[row] = reinterpret<i32>(offset);
    for (let at = row; at < row + lanes; at++)
      costs[at] = edgeCosts[at] >= BARRED ? BARRED : offset + <f32>reinterpret<i32>(costs[at]) / <f32>FIXED_VIA;
  }
}
