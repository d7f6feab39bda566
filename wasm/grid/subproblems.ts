// One net's turn: its edge costs, the DP of the objective, the antenna limit, and the move.

import { BATCH_NODES, Cost, Parameter, Verdict } from '../../src/engine/grid/constants';
import { breaksLimit, keepAntennaLimit } from './antennas';
import { relaxLoads } from './delay-bound';
import { chooseByDelay, fillTables, holdLanes } from './delay-dp';
import { edgeCostOf, fillEdgeCosts, pricePaidBy } from './edge-costs';
import { addToTiles, commitTree, commitWires, liesOnOverflow } from './resources';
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
  nextLanes,
  nodeLanes,
  parameters,
  plainLanes,
  rooms,
  skips,
  streaks,
  tileSlots,
  verdicts,
} from './state';
import { firstWire, layerOf, nextWire, viasOf } from './trees';
import { addressOf } from './vectors';
import { chooseByPrices, chooseByVias, restoreOffsets } from './via-dp';

const MOST_SKIPS = 7;

/** Narrow nets at the prices alone: those that follow each other go through the via DP as one. Returns the vias. */
export function solveInBatches(trees: StaticArray<i32>, from: i32, to: i32): i32 {
  let vias = 0;
  while (from < to) {
    let after = trees[from++] + 1;
    const first = firstNodes[after - 1];
    for (; from < to && trees[from] == after && firstNodes[after] - first < BATCH_NODES; from++) after++;
    vias += chooseByPrices(first, firstNodes[after]);
    commitWires(first, firstNodes[after], 0, isOn(Parameter.isContended));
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

/** The DP only estimates what a tile's overflow costs, so under the hard rules a net moves only if it adds none. */
function stayUnlessTilesGain(tree: i32, removed: i32): void {
  const added = addToTiles(tree, nextLanes, 1);
  addToTiles(tree, nextLanes, -1);
  if (added <= removed) return;
  if (isOn(Parameter.keepsAntennas) && breaksLimit(tree, nodeLanes) != <i32>verdicts[tree] >= Verdict.Violating) return;
  const root = firstNodes[tree];
  memory.copy(addressOf(nextLanes, root), addressOf(nodeLanes, root), firstNodes[tree + 1] - root);
}

/**
 * Under the rules, returns the tree's vias. By prices, returns its least cost, safe or not, less the price of the tracks
 * that it takes.
 */
export function solveSubproblem(tree: i32): f64 {
  if (isOn(Parameter.skipsStableNets) && skipsTurn(tree)) return 0;
  const cost = <Cost>parameters[Parameter.cost];
  const hasTiles = IS_WHOLE && isOn(Parameter.pricesTiles);
  const keepsAntennas = IS_WHOLE && isOn(Parameter.keepsAntennas);
  fillEdgeCosts(tree, cost, parameters[Parameter.weight]);
  const isAllowed = (hasTiles || keepsAntennas) && edgeCostOf(tree, nodeLanes) < BARRED;
  if (hasTiles && cost == Cost.Rules && lanes > plainLanes) narrowInOverflow(tree);
  const removed = hasTiles ? -addToTiles(tree, nodeLanes, -1) : 0;
  let vias = -1;
  if (IS_WHOLE && (isTimed || hasTiles)) chooseByDelay(tree);
  else vias = chooseByVias(tree);
  const least = cost == Cost.Prices ? vias + edgeCostOf(tree, nextLanes) : 0;
  if (keepsAntennas && keepAntennaLimit(tree, isAllowed)) vias = -1;
  if (hasTiles && isAllowed && cost == Cost.Rules) stayUnlessTilesGain(tree, removed);
  const hasMoved = commitTree(tree);
  if (hasTiles) addToTiles(tree, nodeLanes, 1);
  if (isOn(Parameter.skipsStableNets))
    skips[tree] = streaks[tree] = <u8>(hasMoved ? 0 : min(MOST_SKIPS, 2 * streaks[tree] + 1));
  if (cost == Cost.Prices) return least - pricePaidBy(tree);
  return cost == Cost.Penalties ? 0 : vias < 0 ? viasOf(tree, nodeLanes) : vias;
}

/** No lanes cost less at `weight` times the prices; the result is less the price of the tracks that the tree holds. */
export function boundOf(tree: i32): f64 {
  const share = parameters[Parameter.weight];
  fillEdgeCosts(tree, Cost.Prices, share);
  if (!IS_WHOLE || !isTimed) return chooseByVias(tree) + edgeCostOf(tree, nextLanes) - share * pricePaidBy(tree);
  relaxLoads(tree);
  // The DP sums in single precision.
  const least = <f64>fillTables(tree, false);
  return least - 1e-5 * abs(least) - share * pricePaidBy(tree);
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
