// The tree DP on the tree in hand, at the costs of the search. It lets branches that share a via stack change together.

import { FAR, LAYER_MASK, Row } from '../../src/engine/reroute/constants';
import { cellOf, firstWay, isPlain, layerOf, neighbour, nodeOf, pinsOf, setLinks } from './cells';
import { weighWire } from './delay';
import { wireCosts } from './resources';
import { cheapestInto, costAt, enter, highestOf, leastOf, lowestOf, plus, spread, viasBeyond } from './stacks';
import { layerCount, rowBytes, scratch, subtreeCosts, subtreeSpans, wires } from './state';
import { size, waysDown } from './tree';

function rowOf(node: i32): usize {
  return subtreeCosts + <usize>node * rowBytes;
}

function butFirst(ways: i32): i32 {
  return ways & (ways - 1);
}

/** The row of the first child in `ways`, or one that costs nothing. */
function childRow(cell: usize, ways: i32): usize {
  return ways == 0 ? scratch + Row.Zeros : rowOf(nodeOf(neighbour(cell, firstWay(ways))));
}

function offerSpan(node: i32, span: i32, cost: i32): void {
  for (let part: usize = 0; part < rowBytes; part += 16) {
    const at = rowOf(node) + part;
    const spans = at - subtreeCosts + subtreeSpans;
    const costs = plus(inline.always(viasBeyond(span, scratch + Row.Heights, part)), i16x8.splat(<i16>min(cost, FAR)));
    v128.store(spans, v128.bitselect(i16x8.splat(<i16>span), v128.load(spans), i16x8.lt_u(costs, v128.load(at))));
    v128.store(at, i16x8.min_u(costs, v128.load(at)));
  }
}

/** Tries every span for the pins and the children, each of which takes its best layer within it. */
function joinChildren(node: i32): void {
  const cell = cellOf(wires[node]);
  const pinned = pinsOf(cell);
  for (let part: usize = 0; part < rowBytes; part += 16) v128.store(rowOf(node) + part, i32x4.splat(-1));
  const ways = waysDown(node);
  if (ways == 0) {
    offerSpan(node, pinned, 0);
    return;
  }
  const first = childRow(cell, ways);
  const second = childRow(cell, butFirst(ways));
  const third = childRow(cell, butFirst(butFirst(ways)));
  const fourth = childRow(cell, butFirst(butFirst(butFirst(ways))));
  for (let low = min(lowestOf(pinned), layerCount - 1); low >= 0; low--) {
    let a = FAR;
    let b = FAR;
    let c = FAR;
    let d = FAR;
    for (let high = low, last = FAR; high < layerCount; high++) {
      a = min(a, costAt(first, high));
      b = min(b, costAt(second, high));
      c = min(c, costAt(third, high));
      d = min(d, costAt(fourth, high));
      if (high < highestOf(pinned) || a + b + c + d >= last) continue;
      last = a + b + c + d;
      const vias = costAt(scratch + Row.Heights, high) - costAt(scratch + Row.Heights, low);
      inline.always(offerSpan(node, (1 << low) | (1 << high), last + vias));
    }
  }
}

/** Adds the node's own wire to its row, and takes off what all layers share. */
function addWire(node: i32): void {
  const row = rowOf(node);
  const lower = plus(v128.load(row), inline.always(wireCosts(wires[node], 0)));
  const upper = rowBytes > 16 ? plus(v128.load(row, 16), wireCosts(wires[node], 16)) : lower;
  const least = inline.always(leastOf(i16x8.min_u(lower, upper)));
  v128.store(row, i16x8.sub(lower, least));
  if (rowBytes > 16) v128.store(row, i16x8.sub(upper, least), 16);
}

/** Gives a child its cheapest layer at a stack, and of equals the one that it has. Returns whether that is another. */
function choose(child: i32, span: i32): bool {
  const cheapest = inline.always(cheapestInto(rowOf(child), span));
  if ((cheapest >> layerOf(wires[child])) & 1) return false;
  wires[child] = (wires[child] & ~LAYER_MASK) | ctz(cheapest);
  setLinks(wires[child], true);
  return true;
}

/** Returns whether any wire has moved. */
export function chooseLayers(isWeighted: bool): bool {
  for (let node = size - 1; node >= 0; node--) {
    if (isWeighted) weighWire(node);
    enter(cellOf(wires[node]));
    if (isPlain(cellOf(wires[node]))) inline.always(spread(rowOf(node + 1), rowOf(node), scratch, false));
    else joinChildren(node);
    if (node > 0) inline.always(addWire(node));
  }
  let moves = 0;
  for (let node = 0; node < size; node++) {
    const cell = cellOf(wires[node]);
    if (isWeighted) weighWire(node);
    enter(cell);
    const layer = node > 0 ? layerOf(wires[node]) : lowestOf(pinsOf(cell));
    if (isPlain(cell)) {
      moves += <i32>inline.always(choose(node + 1, 1 << layer));
      continue;
    }
    const span = costAt(subtreeSpans + <usize>node * rowBytes, layer) | (1 << layer);
    for (let ways = waysDown(node); ways != 0; ways &= ways - 1)
      moves += <i32>choose(nodeOf(neighbour(cell, firstWay(ways))), span);
  }
  return moves > 0;
}
