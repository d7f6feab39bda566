// VPT's and NDR's costs of edges and via stacks, for the delay DP. Their papers rank a subtree's choices by cost alone,
// so nothing is noted as lying upstream.

import { Cost, MAX_LAYERS, NO_LANE, Parameter } from '../../../src/engine/grid/constants';
import { holdLanes, solveNode, tracePicks } from '../delay-dp';
import { capacitance, edgeCostOf, fillEdgeCosts } from '../edge-costs';
import { addToTiles, commitTree, moveWire, widthOf } from '../resources';
import { resetStack } from '../stack-costs';
import {
  BARRED,
  capacities,
  costs,
  cutsAbove,
  cutsBelow,
  delaysPs,
  downstreamFf,
  edgeCosts,
  firstNodes,
  flatDensities,
  heights,
  history,
  isOn,
  lanes,
  layerCount,
  loads,
  marks,
  nextLanes,
  nodeLanes,
  nodeSlots,
  parents,
  partsPerTrack,
  plainLanes,
  portLayers,
  prices,
  rooms,
  tileSlots,
  unblocked,
  wholeTracks,
  widthRows,
  wireFf,
} from '../state';
import { delayOf } from '../subproblems';
import { firstPort, layerOf, pinPort, plainLane } from '../trees';
import { partsAt, plusProduct, setVector, splat, vectorAt } from '../vectors';
import { exp } from './gap-la';

/** In picoseconds: of a via; of the fill ratios of edges and tiles; of a layer's share of the free tracks; of overflow × history. */
let viaWeight: f32 = 0;
let fillWeight: f32 = 0;
let spareWeight: f32 = 0;
let overflowWeight: f32 = 0;
/** Whether avoidable overflow is barred. */
let isStrict: bool = false;

export function weighCongestion(via: f32, fill: f32, spare: f32, overflow: f32, strict: bool): void {
  viaWeight = via;
  fillWeight = fill;
  spareWeight = spare;
  overflowWeight = overflow;
  isStrict = strict;
}

/** Obstacles count as used. */
function tileSize(vertex: i32, layer: i32): f32 {
  return max<f32>(unblocked[2 * MAX_LAYERS + layer], capacities[tileSlots[vertex] + layer]);
}

function tileFill(vertex: i32, layer: i32, added: i32): f32 {
  return 1 + <f32>(added - rooms[tileSlots[vertex] + layer]) / tileSize(vertex, layer);
}

function fillRatio(node: i32, lane: i32, widthRow: i32): f32 {
  const slot = nodeSlots[node] + plainLane(lane);
  const layer = layerOf(node, lane);
  const size = max<f32>(unblocked[(firstPort(node) > 0 ? MAX_LAYERS : 0) + layer], capacities[slot]);
  const tracks = wholeTracks[widthRow + firstPort(node) + lane];
  const ends = tileFill(node, layer, tracks) + tileFill(parents[node], layer, tracks);
  return 1 + <f32>(widthOf(node, lane, widthRow) - rooms[slot]) / size + ends / 2;
}

function freeTracks(slot: i32): f32 {
  return <f32>(max(0, <i32>rooms[slot]) / partsPerTrack);
}

/** 1 / (1 + e^w), w being the slot's share of the free tracks of its row. */
export function spareCost(row: i32, slot: i32): f32 {
  let all: f32 = 0;
  for (let lane = 0; lane < plainLanes; lane++) all += freeTracks(row + lane);
  return 1 / (1 + f32x4.extract_lane(exp(splat(freeTracks(slot) / max<f32>(1, all))), 0));
}

/** `isAllowed` is what the overflow rules say. A blocked edge is barred even where they are only a cost. */
function congestionCost(node: i32, lane: i32, widthRow: i32, isAllowed: bool): f32 {
  const slot = nodeSlots[node] + plainLane(lane);
  const width = widthOf(node, lane, widthRow);
  if (prices[slot] >= BARRED || (lane >= plainLanes && !marks[node])) return BARRED;
  if (!isAllowed && (isStrict || lane >= plainLanes || capacities[slot] < width)) return BARRED;
  let cost = overflowWeight * <f32>((max(0, width - rooms[slot]) + partsPerTrack - 1) / partsPerTrack) * history[slot];
  if (fillWeight > 0) cost += fillWeight * fillRatio(node, lane, widthRow);
  return spareWeight > 0 ? cost + spareWeight * spareCost(nodeSlots[node], slot) : cost;
}

function fillWithCongestion(tree: i32): void {
  fillEdgeCosts(tree, Cost.Rules, 0);
  for (let node = firstNodes[tree] + 1, row = lanes; node < firstNodes[tree + 1]; node++, row += lanes) {
    for (let lane = 0; lane < lanes; lane++)
      edgeCosts[row + lane] = congestionCost(node, lane, widthRows[tree], edgeCosts[row + lane] < BARRED);
    // Other nets may still come, so no layer counts as emptier than its edge is in the plane.
    for (let lane = 0; lane < lanes; lane += 4) {
      const capacity = partsAt(capacities, nodeSlots[node] + plainLane(lane));
      const left = plusProduct(capacity, capacity, splat(-flatDensities[nodeSlots[node] >> 2]));
      setVector(wireFf, row + lane, f32x4.pmax(vectorAt(wireFf, row + lane), capacitance(node, lane, left)));
    }
  }
}

/** A via pays for the fill of the tile that it rises into, and a pillar for its further cuts. */
function priceStack(vertex: i32): void {
  const pins = pinPort(0);
  for (let layer = 1; layer < layerCount; layer++)
    heights[pins + layer] = heights[pins + layer - 1] + viaWeight + fillWeight * tileFill(vertex, layer, 1);
  for (let port = 0; port < pins; port++) {
    heights[port] = heights[pins + portLayers[port]];
    if (lanes > plainLanes)
      cutsBelow[port] = cutsAbove[port] =
        (fillWeight * <f32>(wholeTracks[port] - 1)) / tileSize(vertex, portLayers[port]);
  }
}

function leastCost(tree: i32): f32 {
  resetStack(viaWeight);
  for (let node = firstNodes[tree + 1] - 1; node >= firstNodes[tree]; node--) {
    if (fillWeight > 0) priceStack(node);
    solveNode(tree, node, fillWeight > 0 && isOn(Parameter.hasPillars));
  }
  return costs[0];
}

/** Notes a net's delay, and what hangs on the far end of each of its wires. */
export function timeTree(tree: i32): void {
  resetStack(0);
  delaysPs[tree] = delayOf(tree);
  for (let node = firstNodes[tree] + 1, row = lanes; node < firstNodes[tree + 1]; node++, row += lanes)
    downstreamFf[node] = loads[row + nodeLanes[node]] - wireFf[row + nodeLanes[node]];
}

/** Takes a net off its edges and tiles, and leaves its lanes in `nextLanes`. */
export function liftTree(tree: i32): void {
  if (fillWeight > 0) addToTiles(tree, nodeLanes, -1);
  for (let node = firstNodes[tree] + 1; node < firstNodes[tree + 1]; node++) {
    nextLanes[node] = nodeLanes[node];
    moveWire(node, NO_LANE, widthRows[tree], false);
  }
}

export function layTree(tree: i32): void {
  commitTree(tree);
  if (fillWeight > 0) addToTiles(tree, nodeLanes, 1);
}

/** Fills the tables of a lifted net, and returns its least cost. */
export function tabulateLifted(tree: i32): f32 {
  fillWithCongestion(tree);
  return leastCost(tree);
}

export function reassignTree(tree: i32, onlyIfCheaper: bool): void {
  liftTree(tree);
  let present: f32 = Infinity;
  if (onlyIfCheaper) fillWithCongestion(tree);
  if (onlyIfCheaper && edgeCostOf(tree, nextLanes) < BARRED) {
    holdLanes(tree, nextLanes, true);
    present = leastCost(tree);
  }
  if (tabulateLifted(tree) < present) tracePicks(tree);
  layTree(tree);
  timeTree(tree);
}
