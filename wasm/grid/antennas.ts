// The antenna rule on one tree. Going out from the driver, a wire as high as any before it is a *separator*; the wires
// between separators form pieces, and a piece that holds a gate is that gate's antenna.

import { Cost, Parameter, Verdict } from '../../src/engine/grid/constants';
import { kiloOhmsBetween } from './delay-dp';
import { edgeCostOf } from './edge-costs';
import { additiveCostOf, chooseByLabels, Rule, setLabelRule } from './label-dp';
import { binWidth, exhausted, Pruning } from './labels';
import { chooseByLengths, fitsTables } from './length-dp';
import { enterTile } from './stack-costs';
import {
  antennaLimit,
  BARRED,
  edgeCosts,
  endCosts,
  firstNodes,
  firstNotes,
  firstTaps,
  isOn,
  isTimed,
  lanes,
  loads,
  loadWeights,
  nextLanes,
  nextSiblings,
  nodeLanes,
  nodeMicrons,
  nodeSlots,
  nodeUpstreams,
  nodeWeights,
  parameters,
  parents,
  plainLanes,
  portKiloOhms,
  premiums,
  prices,
  secondNotes,
  stackKiloOhms,
  stackWeights,
  tapFf,
  tapPorts,
  tapWeights,
  verdicts,
  widthRows,
  wireFf,
} from './state';
import { firstChild, firstPort, firstWire, hasPin, keepLanes, layerOf, nextWire } from './trees';

/** In vias: more than any that a breach of the overflow rules could save. */
const BREACH_COST: f32 = 120;
/** In vias: up to here, single precision holds every unit of price. */
const EXACT_COST: f32 = 4096;
/** A premium counts as this many vias at most, where tolerance is concerned. */
const PREMIUM_SHARE: f32 = 0.1;

const GATE = 1 << 29;

export function breaksLimit(tree: i32, lanesOf: StaticArray<u8>): bool {
  const root = firstNodes[tree];
  const size = firstNodes[tree + 1] - root;
  if (size - 2 <= antennaLimit) return false;
  // Per node: the highest layer on the way to it, and above that the node at which its piece begins. Per such node:
  // the piece's length, plus GATE if it holds a gate.
  const above = firstNotes;
  const pieces = secondNotes;
  const tooLong = GATE + antennaLimit;
  above[0] = 0;
  for (let i = 1; i < size; i++) {
    const before = above[parents[root + i] - root];
    const layer = layerOf(root + i, lanesOf[root + i]);
    const separates = layer >= (before & 15);
    above[i] = select((i << 4) | layer, before, separates);
    pieces[i] = -1;
    const start = above[i] >> 4;
    pieces[start] = (pieces[start] + 1) | select(GATE, 0, hasPin(root + i));
    if (pieces[start] > tooLong) return true;
  }
  return false;
}

/** Labels can only add costs up. So delay goes into `edgeCosts` and `stackWeights` as its slope at `nextLanes`. */
function addDelays(tree: i32): void {
  const root = firstNodes[tree];
  for (let node = root; node < firstNodes[tree + 1]; node++) {
    let stackWeight: f32 = 0;
    for (let child = firstChild(node); child > 0; child = nextSiblings[child])
      stackWeight += nodeWeights[child] * loads[(child - root) * lanes + nextLanes[child]];
    stackWeights[node - root] = stackWeight;
    if (node == root) continue;
    const row = (node - root) * lanes;
    const below = loads[row + nextLanes[node]] - wireFf[row + nextLanes[node]];
    for (let lane = 0; lane < lanes; lane++) {
      const port = firstPort(node) + lane;
      const ff = wireFf[row + lane];
      let delay = nodeWeights[node] * nodeMicrons[node] * portKiloOhms[port] * (below + ff / 2);
      for (let tap = firstTaps[node]; tap < firstTaps[node + 1]; tap++)
        delay += tapWeights[tap] * tapFf[tap] * kiloOhmsBetween(stackKiloOhms, port, tapPorts[tap]);
      edgeCosts[row + lane] += delay + (loadWeights[tree] + nodeUpstreams[node]) * ff;
    }
  }
}

/** And a wire pays for the tiles at its ends as part of its edge cost. */
function addEndCosts(tree: i32): void {
  const root = firstNodes[tree];
  for (let node = root; node < firstNodes[tree + 1]; node++) {
    enterTile(node, widthRows[tree]);
    for (let wire = firstWire(node); wire > 0; wire = nextWire(node, wire)) {
      for (let lane = 0; lane < lanes; lane++)
        edgeCosts[(wire - root) * lanes + lane] += endCosts[firstPort(wire) + lane];
    }
  }
}

/** Reopens what the rules struck out, at a cost that a price makes higher where others insist too. */
function allowBreaches(tree: i32, breachCost: f32): void {
  for (let node = firstNodes[tree] + 1, row = lanes; node < firstNodes[tree + 1]; node++, row += lanes) {
    for (let lane = 0; lane < plainLanes; lane++) {
      const price = prices[nodeSlots[node] + lane];
      if (edgeCosts[row + lane] >= BARRED && price < BARRED)
        edgeCosts[row + lane] = breachCost + 6 * max<f32>(0, price);
    }
  }
}

function isStillGood(tree: i32, most: f32): bool {
  if (edgeCostOf(tree, nodeLanes) >= BARRED / 2) return false;
  return additiveCostOf(tree, nodeLanes) <= most && !breaksLimit(tree, nodeLanes);
}

function chooseSafely(tree: i32, isTabulated: bool): f32 {
  if (isTabulated) return chooseByLengths(tree);
  setLabelRule(Rule.Gates, Pruning.ByCeiling, 0);
  return chooseByLabels(tree, 1);
}

function makeSafe(tree: i32, vias: i32): Verdict {
  if (isTimed) addDelays(tree);
  if (isOn(Parameter.pricesTiles)) addEndCosts(tree);
  const cheapest = vias < 0 ? additiveCostOf(tree, nextLanes) : <f32>(vias + edgeCostOf(tree, nextLanes));
  const viaCost = parameters[Parameter.viaCost];
  const tolerance = parameters[Parameter.tolerance] * max(viaCost, PREMIUM_SHARE * premiums[tree]);
  // Safe lanes that are about as much dearer than the cheapest as when they were found need no new search.
  if (tolerance >= 0 && isStillGood(tree, cheapest + tolerance + premiums[tree])) {
    keepLanes(tree);
    return Verdict.Estimated;
  }
  const isTabulated = fitsTables(tree);
  const safe = chooseSafely(tree, isTabulated);
  // Wider bins prove nothing, and the bound rests on the premiums.
  const isExact = isTabulated || (binWidth == 1 && !exhausted);
  premiums[tree] = safe < BARRED ? safe - cheapest : 0;
  if (safe < BARRED) return isExact && abs(safe) < EXACT_COST ? Verdict.Safe : Verdict.Estimated;
  if (<i32>parameters[Parameter.cost] != Cost.Rules) return isExact ? Verdict.Hopeless : Verdict.Violating;
  if (!isOn(Parameter.insists)) return Verdict.Violating;
  allowBreaches(tree, BREACH_COST * viaCost + (isTimed ? 4 * abs(cheapest) : 0));
  return chooseSafely(tree, isTabulated) < BARRED ? Verdict.Estimated : Verdict.Violating;
}

/**
 * If `nextLanes` break the limit, replaces them by safe ones where there are any. Returns whether it tried.
 * `vias` are theirs, or −1 where a stack costs more than its vias.
 */
export function keepAntennaLimit(tree: i32, vias: i32): bool {
  if (!breaksLimit(tree, nextLanes)) {
    verdicts[tree] = <u8>Verdict.Safe;
    premiums[tree] = 0;
    return false;
  }
  if (verdicts[tree] != Verdict.Hopeless) verdicts[tree] = <u8>makeSafe(tree, vias);
  return true;
}
