// One net's turn: its edge costs, the DP of the objective, the antenna limit, and the move.

import { BATCH_NODES, Cost, Parameter, Verdict } from '../../src/engine/grid/constants';
import { breaksLimit, keepAntennaLimit } from './antennas';
import { relaxLoads } from './delay-bound';
import { chooseByDelay, fillTables, holdLanes } from './delay-dp';
import { countInVias, edgeCostOf, fillEdgeCosts, pricePaidBy } from './edge-costs';
import { addToTiles, commitTree, commitWires, liesOnOverflow, moveOnTiles } from './resources';
import { resetStack } from './stack-costs';
import {
  BARRED,
  edgeCosts,
  firstNodes,
  IS_WHOLE,
  isOn,
  isTimed,
  lanes,
  layerCount,
  loadWeights,
  mostTracks,
  nextLanes,
  nodeLanes,
  nodeWeights,
  parameters,
  plainLanes,
  rooms,
  skips,
  streaks,
  tileSlots,
  verdicts,
} from './state';
import { chooseByTiles } from './tile-dp';
import { firstWire, keepLanes, layerOf, nextWire, viasOf } from './trees';
import { chooseByPrices, chooseByVias, restoreOffsets } from './via-dp';
import { leastWithWidening } from './widened-bound';

/** Narrow nets at the prices alone: those that follow each other go through the via DP as one. Returns the vias. */
export function solveInBatches(trees: StaticArray<i32>, from: i32, to: i32): i32 {
  const firstOf = firstNodes;
  let vias = 0;
  // The DP reads a batch from its end, so memory is read in one direction if the last batch goes first.
  while (from < to) {
    let tree = trees[--to];
    const end = firstOf[tree + 1];
    let middle = firstOf[tree];
    for (; to > from && trees[to - 1] == tree - 1 && end - firstOf[tree] < BATCH_NODES; to--, tree--)
      middle = select(firstOf[tree], middle, end - middle < BATCH_NODES / 2);
    vias += chooseByPrices(firstOf[tree], middle, end);
    commitWires(firstOf[tree], end, 0, isOn(Parameter.isContended));
  }
  return vias;
}

/** Most nets choose the same lanes round after round. The longer one has, the more it skips, unless it lies on excess. */
function skipsTurn(tree: i32): bool {
  if (skips[tree] == 0) return false;
  skips[tree]--;
  return !liesOnOverflow(tree, true);
}

/** A pillar may take more of a tile than the DP reckons with, so a widened wire that ends in tile overflow must narrow. */
function narrowInOverflow(tree: i32): void {
  const root = firstNodes[tree];
  for (let vertex = root; vertex < firstNodes[tree + 1]; vertex++) {
    for (let wire = firstWire(vertex); wire > 0; wire = nextWire(vertex, wire)) {
      const lane = <i32>nodeLanes[wire];
      if (lane < plainLanes || lane >= lanes) continue;
      const slot = tileSlots[vertex] + layerOf(wire, lane);
      if (rooms[slot] >= 0 && (layerOf(wire, lane) == layerCount - 1 || rooms[slot + 1] >= 0)) continue;
      for (let widened = plainLanes; widened < lanes; widened++) edgeCosts[(wire - root) * lanes + widened] = BARRED;
    }
  }
}

/** The DP only estimates what a tile's overflow costs, so a net that `mayStay` moves only if it adds none. */
function moveOrStay(tree: i32, mayStay: bool): void {
  if (moveOnTiles(tree, nodeLanes, nextLanes) <= 0 || !mayStay) return;
  if (isOn(Parameter.keepsAntennas) && breaksLimit(tree, nodeLanes) != <i32>verdicts[tree] >= Verdict.Violating) return;
  moveOnTiles(tree, nextLanes, nodeLanes);
  keepLanes(tree);
}

/** Under via demand, which the tree's own units must not count in. */
function chooseOnTiles(tree: i32, cost: Cost): void {
  const mayStay = cost == Cost.Rules && edgeCostOf(tree, nodeLanes) < BARRED;
  const keepsAntennas = isOn(Parameter.keepsAntennas);
  const isPlain = !isTimed && mostTracks == 1;
  const lifts = !isPlain || keepsAntennas;
  if (cost == Cost.Rules && lanes > plainLanes) narrowInOverflow(tree);
  if (isPlain) chooseByTiles(tree, cost == Cost.Rules);
  if (lifts) addToTiles(tree, nodeLanes, -1);
  if (!isPlain) chooseByDelay(tree);
  if (keepsAntennas) keepAntennaLimit(tree, -1);
  if (lifts) addToTiles(tree, nodeLanes, 1);
  moveOrStay(tree, mayStay);
}

/** Most nets of a chip bear on no slack, and the via DP is the quicker by far. */
function countsOnlyVias(tree: i32): bool {
  const isWeighted = loadWeights[tree] != 0 || nodeWeights[firstNodes[tree]] != 0;
  return !isWeighted && lanes == plainLanes && !isOn(Parameter.keepsAntennas);
}

/**
 * Under the rules, returns the tree's vias. By prices, returns its least cost, safe or not, less the price of the tracks
 * that it takes.
 */
export function solveSubproblem(tree: i32): f64 {
  const cost = <Cost>parameters[Parameter.cost];
  const mostSkips = <i32>parameters[Parameter.mostSkips];
  if (mostSkips > 0 && skipsTurn(tree)) return 0;
  fillEdgeCosts(tree, cost, parameters[Parameter.weight]);
  let vias = -1;
  let least: f64 = 0;
  if (IS_WHOLE && isOn(Parameter.pricesTiles)) chooseOnTiles(tree, cost);
  else {
    if (IS_WHOLE && isTimed && (cost == Cost.Prices || !countsOnlyVias(tree))) chooseByDelay(tree);
    else {
      if (IS_WHOLE && isTimed) countInVias(tree);
      vias = chooseByVias(tree);
    }
    if (cost == Cost.Prices) least = vias + edgeCostOf(tree, nextLanes);
    if (IS_WHOLE && isOn(Parameter.keepsAntennas) && keepAntennaLimit(tree, vias)) vias = -1;
  }
  const hasMoved = commitTree(tree);
  if (mostSkips > 0) skips[tree] = streaks[tree] = <u8>(hasMoved ? 0 : min(mostSkips, 2 * streaks[tree] + 1));
  if (cost == Cost.Prices) return least - pricePaidBy(tree);
  return cost == Cost.Penalties ? 0 : vias < 0 ? viasOf(tree, nodeLanes) : vias;
}

/** No lanes cost less at `weight` times the prices; the result is less the price of the tracks that the tree holds. */
export function boundOf(tree: i32): f64 {
  const share = parameters[Parameter.weight];
  fillEdgeCosts(tree, Cost.Prices, share);
  if (!IS_WHOLE || !isTimed) return chooseByVias(tree) + edgeCostOf(tree, nextLanes) - share * pricePaidBy(tree);
  // Both DPs sum in single precision.
  const widened = lanes > plainLanes ? <f64>leastWithWidening(tree) : -Infinity;
  relaxLoads(tree);
  const least = <f64>fillTables(tree, false);
  return max(least - 1e-5 * abs(least), widened - 1e-4 * abs(widened)) - share * pricePaidBy(tree);
}

/** The weighted delay of the present lanes, plus their vias as `resetStack` prices them. */
export function delayOf(tree: i32): f32 {
  fillEdgeCosts(tree, Cost.Penalties, 0);
  holdLanes(tree, nodeLanes, false);
  return fillTables(tree, false);
}

/** For the steps: leaves in `costs` each subtree's least cost at these `edgeCosts`, and moves nothing. */
export function tabulate(tree: i32): void {
  const hasTiles = isOn(Parameter.pricesTiles);
  resetStack(parameters[Parameter.viaCost]);
  if (hasTiles) addToTiles(tree, nodeLanes, -1);
  if (isTimed || hasTiles) fillTables(tree, hasTiles);
  else {
    chooseByVias(tree);
    restoreOffsets(tree);
  }
  if (hasTiles) addToTiles(tree, nodeLanes, 1);
}
