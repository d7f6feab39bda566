// The passes of NVM, AALA and LAVA, as Liu and Li describe them.

import { Cost, CURVE_REACH, MAX_EDGE_COST } from '../../../src/engine/grid/constants';
import { breaksLimit } from '../antennas';
import { fillEdgeCosts } from '../edge-costs';
import { chooseByLabels, Rule, setLabelRule } from '../label-dp';
import { Pruning } from '../labels';
import { commitTree, liesOnOverflow, roomWithout } from '../resources';
import { resetStack } from '../stack-costs';
import {
  antennaLimit,
  BARRED,
  congestionCurve,
  edgeCosts,
  firstNodes,
  firstNotes,
  history,
  lanes,
  marks,
  nextSiblings,
  nodeLanes,
  nodeSlots,
  order,
  partsPerTrack,
  secondNotes,
  widthRows,
} from '../state';
import { firstChild, hasPin } from '../trees';
import { addressOf } from '../vectors';
import { chooseByVias } from '../via-dp';

/** Liu and Li's cost of a via. */
const PUBLISHED_VIA: f32 = 100;

let usesLabels: bool = false;
let binning: i32 = 1;

/** The logistic penalty of a slot with this many parts of a track to spare. */
export function congestionPenalty(room: i32): f32 {
  return congestionCurve[max(-CURVE_REACH, min(CURVE_REACH, room / partsPerTrack)) + CURVE_REACH];
}

/** The congestion penalty times (1 + history²), less the edge's least, which changes no choice. */
function fillWithHistory(tree: i32): void {
  fillEdgeCosts(tree, Cost.Prices, 0);
  for (let node = firstNodes[tree] + 1, row = lanes; node < firstNodes[tree + 1]; node++, row += lanes) {
    let least = BARRED;
    for (let lane = 0; lane < lanes; lane++) {
      if (edgeCosts[row + lane] >= BARRED) continue;
      const past = history[nodeSlots[node] + lane];
      edgeCosts[row + lane] =
        (congestionPenalty(roomWithout(node, lane, widthRows[tree])) * (1 + past * past)) / PUBLISHED_VIA;
      least = min(least, edgeCosts[row + lane]);
    }
    for (let at = row; at < row + lanes; at++)
      if (edgeCosts[at] < BARRED) edgeCosts[at] = min(edgeCosts[at] - least, <f32>MAX_EDGE_COST);
  }
}

/** Fills `edgeCosts` in any of the ways that `Cost` names. */
export function fillCosts(tree: i32, cost: Cost, weight: f32): void {
  if (cost == Cost.History) fillWithHistory(tree);
  else fillEdgeCosts(tree, cost, weight);
}

/** From now on, long nets are assigned by AS-SLA. */
export function setLabelOptions(pruning: Pruning, tau: i32, separatorCost: f32): void {
  usesLabels = true;
  binning = tau;
  resetStack(1);
  setLabelRule(Rule.EveryPiece, pruning, separatorCost);
}

/** AS-SLA at the present `edgeCosts`, without moving a wire. Returns the least cost, or BARRED. */
export function tabulateLabels(tree: i32): f32 {
  return chooseByLabels(tree, binning);
}

function clearMarks(tree: i32): void {
  memory.fill(addressOf(marks, firstNodes[tree]), 0, firstNodes[tree + 1] - firstNodes[tree]);
}

/** By history, only the nets on an overflow or with a violation are reassigned. Returns how many were. */
export function negotiateTrees(from: i32, to: i32, cost: Cost, weight: f32): i32 {
  let count = 0;
  for (; from < to; from++) {
    const tree = order[from];
    const isLong = usesLabels && firstNodes[tree + 1] - firstNodes[tree] > antennaLimit;
    if (cost == Cost.History && !liesOnOverflow(tree, false) && !(isLong && breaksLimit(tree, nodeLanes))) continue;
    fillCosts(tree, cost, weight);
    // Where the label DP has no answer, or is not wanted, the plain one decides.
    if (!isLong || chooseByLabels(tree, binning) >= BARRED) {
      chooseByVias(tree);
      clearMarks(tree);
    }
    commitTree(tree);
    count++;
  }
  return count;
}

export function countViolations(count: i32): i32 {
  let violations = 0;
  for (let place = 0; place < count; place++) violations += <i32>breaksLimit(order[place], nodeLanes);
  return violations;
}

/**
 * LAVA's first step. From the leaves up, marks the edge to a vertex's most overlong branch as a separator until its
 * piece keeps the limit, which `perGate` multiplies by the piece's gates. Returns the number of separators.
 */
function partition(tree: i32, perGate: bool): i32 {
  const root = firstNodes[tree];
  const lengths = firstNotes;
  const gates = secondNotes;
  let separators = 0;
  clearMarks(tree);
  for (let node = firstNodes[tree + 1] - 1; node >= root; ) {
    let length = 0;
    let gateCount = <i32>(perGate && node > root && hasPin(node));
    let worst = 0;
    let worstExcess = i64.MIN_VALUE;
    for (let child = firstChild(node); child > 0; child = nextSiblings[child]) {
      if (marks[child]) continue;
      length += lengths[child - root] + 1;
      gateCount += gates[child - root];
      const excess = <i64>lengths[child - root] - <i64>antennaLimit * gates[child - root];
      if (excess <= worstExcess) continue;
      worst = child;
      worstExcess = excess;
    }
    if (<i64>length > <i64>antennaLimit * max(1, gateCount)) {
      marks[worst] = 1;
      separators++;
    } else {
      lengths[node - root] = length;
      gates[node - root] = gateCount;
      node--;
    }
  }
  return separators;
}

/** LAVA. Returns the nets whose separators found no layers. */
export function separateTrees(from: i32, to: i32, perGate: bool): i32 {
  resetStack(1);
  setLabelRule(Rule.Marked, Pruning.Sweep, 0);
  let failures = 0;
  for (; from < to; from++) {
    const tree = order[from];
    const isCut = partition(tree, perGate) > 0;
    fillEdgeCosts(tree, Cost.Rules, 0);
    if (!isCut || chooseByLabels(tree, 1) >= BARRED) {
      chooseByVias(tree);
      failures += <i32>isCut;
    }
    commitTree(tree);
  }
  return failures;
}
