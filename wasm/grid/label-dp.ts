// The subproblem under an antenna limit: the tree DP with several labels per vertex and layer, Liu and Li's AS-SLA. Its
// cost is a sum over wires, of `edgeCosts`, and over via stacks.

import { LANE_BITS, Label, NO_PIN, Parameter } from '../../src/engine/grid/constants';
import { kiloOhmsBetween } from './delay-dp';
import { edgeCostOf } from './edge-costs';
import {
  binWidth,
  byteOf,
  costOf,
  exhausted,
  LABEL,
  lengthOf,
  offer,
  Pruning,
  poolEnd,
  prune,
  resetLabels,
} from './labels';
import { enterTile } from './stack-costs';
import {
  antennaLimit,
  BARRED,
  crowdingCosts,
  driverPorts,
  edgeCosts,
  firstNodes,
  firstNotes,
  heights,
  isOn,
  isTimed,
  lanes,
  layerCount,
  marks,
  nextLanes,
  nextSiblings,
  plainLanes,
  pool,
  portLayers,
  secondNotes,
  stackKiloOhms,
  stackWeights,
  widthRows,
} from './state';
import { firstChild, hasPin, layerOf, pinHigh, pinLow, pinPort } from './trees';

export enum Rule {
  /** The paper's Definition 2, which limits every piece between separators. */
  EveryPiece,
  /** The checker's rule: only a piece that holds a gate. */
  Gates,
  /** No limit, but the separators are the marked nodes. */
  Marked,
}

let rule: Rule = Rule.Gates;
let pruning: Pruning = Pruning.ByCeiling;
let separatorCost: f32 = 0;
/** The labels of the vertex in hand. */
let begin: usize = 0;
let end: usize = 0;

/** Joins a further child's labels, which are sorted by layer, to those in hand. */
function merge(childBegin: usize, childEnd: usize): void {
  let layers = 0;
  for (let label = begin; label < end; label += LABEL)
    layers |= (1 << byteOf(label, Label.Low)) | (1 << byteOf(label, Label.High));
  for (let label = childBegin; label < childEnd; label += LABEL) layers |= 1 << byteOf(label, Label.Low);
  const merged = poolEnd;
  let fromLow = childBegin;
  for (let lows = layers; lows != 0; lows &= lows - 1) {
    const low = ctz(lows);
    while (fromLow < childEnd && byteOf(fromLow, Label.Low) < low) fromLow += LABEL;
    for (let highs = lows; highs != 0; highs &= highs - 1) {
      const high = ctz(highs);
      for (let child = fromLow; child < childEnd && byteOf(child, Label.Low) <= high; child += LABEL)
        mergeWithin(child, low, high);
      prune(pruning, low, high);
    }
  }
  begin = merged;
  end = poolEnd;
}

/** Offers each pair of `child` and a label in hand that spans just these layers. */
function mergeWithin(child: usize, low: i32, high: i32): void {
  const layer = byteOf(child, Label.Low);
  for (let label = begin; label < end; label += LABEL) {
    if (min(byteOf(label, Label.Low), layer) != low || max(byteOf(label, Label.High), layer) != high) continue;
    const top = max(byteOf(label, Label.Top), byteOf(child, Label.Top));
    const separator = min(byteOf(label, Label.Separator), byteOf(child, Label.Separator));
    const length = lengthOf(label) + lengthOf(child);
    const gate = byteOf(label, Label.Gate) | byteOf(child, Label.Gate);
    if ((gate && length > antennaLimit) || (rule == Rule.Gates && top >= separator)) continue;
    const cost = costOf(label) + costOf(child);
    offer(cost, min(length, antennaLimit + 1), top, separator, gate, label, child);
  }
}

function isOfEdge(label: usize): bool {
  return (load<usize>(label, Label.Second) & 1) != 0;
}

/** Of the stack in hand, whose wires lie from `low` to `high`. */
export function stackCost(node: i32, place: i32, low: i32, high: i32): f32 {
  const bottom = min(low, pinLow(node));
  let cost = heights[pinPort(max(high, pinHigh(node)))] - heights[pinPort(bottom)];
  if (high > bottom || !hasPin(node)) cost += crowdingCosts[pinPort(high)];
  return isTimed ? cost + stackWeights[place] * kiloOhmsBetween(stackKiloOhms, pinPort(low), pinPort(high)) : cost;
}

/** A label's cost with the stack at its root, entered on `layer`. */
function withStack(label: usize, node: i32, place: i32, layer: i32): f32 {
  const low = min(layer, byteOf(label, Label.Low));
  return costOf(label) + inline.always(stackCost(node, place, low, max(layer, byteOf(label, Label.High))));
}

/** What this DP makes of given lanes. */
export function additiveCostOf(tree: i32, lanesOf: StaticArray<u8>): f32 {
  const root = firstNodes[tree];
  let cost = <f32>edgeCostOf(tree, lanesOf);
  for (let node = root; node < firstNodes[tree + 1]; node++) {
    let span = 1 << (node == root ? portLayers[driverPorts[tree]] : layerOf(node, lanesOf[node]));
    for (let child = firstChild(node); child > 0; child = nextSiblings[child])
      span |= 1 << layerOf(child, lanesOf[child]);
    if (isOn(Parameter.pricesTiles)) enterTile(node, widthRows[tree]);
    cost += inline.always(stackCost(node, node - root, ctz(span), 31 - clz(span)));
  }
  return cost;
}

/** Carries the labels in hand over the edge to the parent, on one lane: as plain wire, or as a separator. */
function cross(node: i32, place: i32, lane: i32): void {
  const layer = layerOf(node, lane);
  const edgeCost = edgeCosts[place * lanes + lane];
  const tag = <usize>(2 * ((place << LANE_BITS) | lane) + 1);
  const isMarked = rule == Rule.Marked && marks[node] != 0;
  const maySeparate = rule != Rule.Marked || isMarked;
  const gateHere = <i32>(rule == Rule.Gates && hasPin(node));
  const height = layer + 1;
  let cheapest = BARRED;
  let separated: usize = 0;
  // Labels of one span follow each other.
  let span = -1;
  let added: f32 = 0;
  for (let label = begin; label < end; label += LABEL) {
    const separator = byteOf(label, Label.Separator);
    const gate = byteOf(label, Label.Gate) | gateHere;
    if (height > separator || (gateHere && lengthOf(label) > antennaLimit)) continue;
    if (<i32>load<u16>(label, Label.Low) != span) {
      span = load<u16>(label, Label.Low);
      added = edgeCost + inline.always(stackCost(node, place, min(layer, span & 255), max(layer, span >> 8)));
    }
    const cost = costOf(label) + added;
    const top = byteOf(label, Label.Top);
    if (top < height && maySeparate && cost < cheapest) {
      cheapest = cost;
      separated = label;
    }
    if (height == separator || isMarked) continue;
    const length = rule == Rule.Marked ? 0 : min(lengthOf(label), antennaLimit) + 1;
    if (!gate || length <= antennaLimit) offer(cost, length, max(top, height), separator, gate, label, tag);
  }
  if (separated != 0) offer(cheapest + separatorCost, 0, 0, height, <i32>(rule != Rule.Gates), separated, tag);
  prune(pruning, layer, layer);
}

/** A plain lane, or the widened one on its layer. */
export function cheaperLane(place: i32, plain: i32): i32 {
  if (lanes == plainLanes) return plain;
  return edgeCosts[place * lanes + plain + plainLanes] < edgeCosts[place * lanes + plain] ? plain + plainLanes : plain;
}

/** Leaves first; ends with the root's labels in hand. The notes hold where each node's begin and end. */
function fillLabels(tree: i32): void {
  const root = firstNodes[tree];
  // A leaf's label, the first in the pool. No separator lies above the top layer, but the paper's LS starts there.
  offer(0, 0, 0, rule == Rule.Gates ? layerCount : layerCount + 1, <i32>(rule != Rule.Gates), 0, 0);
  prune(pruning, NO_PIN, 0);
  for (let node = firstNodes[tree + 1] - 1; ; node--) {
    const child = firstChild(node);
    begin = child > 0 ? <usize>firstNotes[child - root] : pool;
    end = child > 0 ? <usize>secondNotes[child - root] : pool + LABEL;
    for (let next = child > 0 ? nextSiblings[child] : 0; next > 0; next = nextSiblings[next])
      merge(<usize>firstNotes[next - root], <usize>secondNotes[next - root]);
    if (isOn(Parameter.pricesTiles)) enterTile(node, widthRows[tree]);
    if (node == root || begin == end || exhausted) return;
    firstNotes[node - root] = <i32>poolEnd;
    for (let plain = 0, row = (node - root) * lanes; plain < plainLanes; plain++) {
      const lane = cheaperLane(node - root, plain);
      if (edgeCosts[row + lane] < BARRED) cross(node, node - root, lane);
    }
    secondNotes[node - root] = <i32>poolEnd;
  }
}

/** Writes the lanes to `nextLanes`; by the paper's rule, also marks the separators. */
function traceLabels(root: i32, best: usize): void {
  const waiting = firstNotes;
  waiting[0] = <i32>best;
  for (let count = 1; count > 0; ) {
    const label = <usize>waiting[--count];
    if (label == pool) continue;
    waiting[count++] = load<i32>(label, Label.First);
    const second = load<i32>(label, Label.Second);
    if (isOfEdge(label)) {
      const node = root + (second >>> (LANE_BITS + 1));
      nextLanes[node] = <u8>((second >> 1) & ((1 << LANE_BITS) - 1));
      if (rule == Rule.EveryPiece) marks[node] = <u8>(byteOf(label, Label.Top) == 0);
    } else waiting[count++] = second;
  }
}

export function setLabelRule(kind: Rule, how: Pruning, separator: f32): void {
  rule = kind;
  pruning = how;
  separatorCost = separator;
}

/**
 * Writes the cheapest lanes that keep the rule to `nextLanes` and returns their cost; or leaves those alone and returns
 * BARRED. Where the labels outgrow their pool, the bins are widened.
 */
export function chooseByLabels(tree: i32, tau: i32): f32 {
  do {
    resetLabels(tau, antennaLimit + 1);
    fillLabels(tree);
    tau = 2 * binWidth;
  } while (exhausted && binWidth <= antennaLimit);
  if (exhausted) return BARRED;
  let least = BARRED;
  let best: usize = 0;
  for (let label = begin; label < end; label += LABEL) {
    const total = withStack(label, firstNodes[tree], 0, portLayers[driverPorts[tree]]);
    if (total >= least) continue;
    least = total;
    best = label;
  }
  if (best != 0) traceLabels(firstNodes[tree], best);
  return least;
}
