// COLA, its greedy variant and COLA_R. `from` and `to` are places in `order`, here and in the other papers' passes.

import { Cost } from '../../../src/engine/grid/constants';
import { fillEdgeCosts } from '../edge-costs';
import { commitTree, moveWire, roomWithout, widthOf } from '../resources';
import {
  BARRED,
  edgeCosts,
  firstNodes,
  firstNotes,
  junctions,
  lanes,
  layerAllowances,
  nextLanes,
  nodeLanes,
  nodeSlots,
  order,
  prices,
  rooms,
  widthRows,
} from '../state';
import { chooseByVias } from '../via-dp';

/** So many trees' cache lines fit the first cache or two. */
const TREES_AHEAD: i32 = 32;

/** The most parts of a track by which the input overflows an open slot. */
let worstOverflow: i32 = 0;

/** Writes to `nextLanes` the fewest vias that the overflow rules allow, and returns them. */
export function chooseByRules(tree: i32): i32 {
  fillEdgeCosts(tree, Cost.Rules, 0);
  return chooseByVias(tree);
}

/** Each edge alone takes the allowed layer that overflows least, and of those the lowest. */
function chooseGreedily(tree: i32): void {
  fillEdgeCosts(tree, Cost.Rules, 0);
  for (let node = firstNodes[tree] + 1, row = lanes; node < firstNodes[tree + 1]; node++, row += lanes) {
    let best = i32.MAX_VALUE;
    for (let lane = 0; lane < lanes; lane++) {
      if (edgeCosts[row + lane] < BARRED) best = min(best, (overflowWith(node, lane, widthRows[tree]) << 4) | lane);
    }
    nextLanes[node] = <u8>(best & 15);
  }
}

function overflowWith(node: i32, lane: i32, widthRow: i32): i32 {
  return max(0, widthOf(node, lane, widthRow) - roomWithout(node, lane, widthRow));
}

/**
 * Nets in an order that jumps about the die would each wait for memory several times in a row. WebAssembly has no
 * prefetch, but loads that nothing depends on overlap just as well.
 */
function fetchAhead(from: i32, to: i32): void {
  let sum = 0;
  for (let place = from; place < to; place++) {
    const root = firstNodes[order[place]];
    sum += nodeSlots[root] + junctions[root] + nodeLanes[root] + nextLanes[root] + widthRows[order[place]];
  }
  for (let place = from; place < to; place++) {
    for (let node = firstNodes[order[place]], end = firstNodes[order[place] + 1]; node < end; node++)
      sum += rooms[nodeSlots[node]] + layerAllowances[nodeSlots[node] >> 2] + reinterpret<i32>(prices[nodeSlots[node]]);
  }
  // Keeps the compilers from dropping the loads.
  firstNotes[0] = sum;
}

export function assignInOrder(from: i32, to: i32, isGreedy: bool): void {
  for (; from < to; from++) {
    if (from % TREES_AHEAD == 0) fetchAhead(from, min(to, from + TREES_AHEAD));
    if (isGreedy) chooseGreedily(order[from]);
    else chooseByRules(order[from]);
    commitTree(order[from]);
  }
}

/** Places the wires that have a lane in `nextLanes`. One on a closed slot has no room to count, and stays unplaced. */
export function placeInput(count: i32): void {
  for (let place = 0; place < count; place++) {
    const tree = order[place];
    for (let node = firstNodes[tree] + 1; node < firstNodes[tree + 1]; node++) {
      const slot = nodeSlots[node] + nextLanes[node];
      if (<i32>nextLanes[node] >= lanes || prices[slot] >= BARRED) continue;
      moveWire(node, nextLanes[node], widthRows[tree], false);
      worstOverflow = max(worstOverflow, -(<i32>rooms[slot]));
    }
  }
}

/** Whether `nextLanes` add to neither the total nor the maximum overflow. */
function overflowsNoMore(tree: i32): bool {
  const widthRow = widthRows[tree];
  let added = 0;
  for (let node = firstNodes[tree] + 1; node < firstNodes[tree + 1]; node++) {
    const from = <i32>nodeLanes[node];
    const to = <i32>nextLanes[node];
    if (from == to) continue;
    const overflow = overflowWith(node, to, widthRow);
    if (overflow > worstOverflow) return false;
    const width = widthOf(node, to, widthRow);
    added += min(overflow, width);
    added -= from >= lanes ? width : min(widthOf(node, from, widthRow), overflowWith(node, from, widthRow));
  }
  return added <= 0;
}

/** `viasOf` has each tree's vias, and is kept up to date. Returns the vias saved. */
export function refineTrees(from: i32, to: i32, viasOf: StaticArray<i32>): i32 {
  let saved = 0;
  for (; from < to; from++) {
    const tree = order[from];
    const gain = viasOf[tree] - chooseByRules(tree);
    if (gain <= 0 || !overflowsNoMore(tree)) continue;
    commitTree(tree);
    viasOf[tree] -= gain;
    saved += gain;
  }
  return saved;
}
