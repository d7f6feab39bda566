// CRLA's DP with layer shifting. A wire may take a layer that the overflow rules strike out, if one of that slot's
// occupants moves to a layer that they allow. The demand is then as if the wire had gone there itself.

import { Cost, MAX_EDGE_COST, NO_LANE } from '../../../src/engine/grid/constants';
import { fillEdgeCosts } from '../edge-costs';
import { moveWire } from '../resources';
import {
  BARRED,
  edgeCosts,
  firstNodes,
  firstNotes,
  firstOccupants,
  lanes,
  nextLanes,
  nextOccupants,
  nodeLanes,
  nodeSlots,
  order,
  parents,
  partsPerTrack,
  plainLanes,
  shiftVias,
  widthRows,
} from '../state';
import { firstWire, layerOf, nextWire, spanAt, treeOf, viasOf, viasOfSpan } from '../trees';
import { addressOf } from '../vectors';
import { chooseByVias } from '../via-dp';
import { chooseByRules } from './cola';

/** In vias: what makes a shift lose a tie. */
const TIE: f32 = 1 / 256.0;
/** In vias: more than any shift costs. */
const NO_SHIFT = 254;

let shifts: i32 = 0;
/** What `cheapestShift` found. */
let victim: i32 = 0;
let refuge: i32 = 0;

export function shiftsMade(): i32 {
  return shifts;
}

export function widthRowAt(node: i32): i32 {
  return partsPerTrack == 1 ? 0 : widthRows[treeOf(node)];
}

/** What it costs to shift a wire depends on the others at its ends. */
function forgetShiftsAt(vertex: i32): void {
  for (let wire = firstWire(vertex); wire > 0; wire = nextWire(vertex, wire)) {
    if (nodeLanes[wire] == NO_LANE) continue;
    const first = addressOf(shiftVias, (nodeSlots[wire] + nodeLanes[wire]) * plainLanes);
    for (let lane = 0; lane < plainLanes; lane += 4) store<i32>(first + lane, 0);
  }
}

/** `moveWire`, with the lists of occupants. */
export function occupy(node: i32, to: i32, widthRow: i32): void {
  const from = <i32>nodeLanes[node];
  if (from == to) return;
  if (from != NO_LANE) {
    forgetShiftsAt(node);
    let link = addressOf(firstOccupants, nodeSlots[node] + from);
    while (load<i32>(link) != node) link = addressOf(nextOccupants, load<i32>(link));
    store<i32>(link, nextOccupants[node]);
  }
  nextOccupants[node] = firstOccupants[nodeSlots[node] + to];
  firstOccupants[nodeSlots[node] + to] = node;
  moveWire(node, to, widthRow, false);
  forgetShiftsAt(node);
  forgetShiftsAt(parents[node]);
}

/** A bit for each lane that a row of `edgeCosts` leaves open. */
function allowedLanes(row: i32): i32 {
  let allowed = 0;
  for (let lane = 0; lane < lanes; lane++) if (edgeCosts[row + lane] < BARRED) allowed |= 1 << lane;
  return allowed;
}

/** The fewest extra vias for which an occupant as wide as `node`, and not `node`, leaves this lane of its edge. */
function cheapestShift(node: i32, lane: i32, allowed: i32, widthRow: i32): i32 {
  const from = 1 << layerOf(node, lane);
  let least = i32.MAX_VALUE;
  victim = 0;
  for (let other = firstOccupants[nodeSlots[node] + lane]; other > 0; other = nextOccupants[other]) {
    if (other == node || widthRowAt(other) != widthRow) continue;
    const below = spanAt(other, nodeLanes, other);
    const above = spanAt(parents[other], nodeLanes, other);
    const present = viasOfSpan(below | from) + viasOfSpan(above | from);
    for (let rest = allowed; rest != 0; rest &= rest - 1) {
      const to = 1 << layerOf(node, ctz(rest));
      const extra = viasOfSpan(below | to) + viasOfSpan(above | to) - present;
      if (extra >= least) continue;
      least = extra;
      victim = other;
      refuge = ctz(rest);
    }
  }
  return least;
}

/** `cheapestShift` to one lane, but at least 0, or NO_SHIFT. All who ask from outside a slot of like wires get one answer. */
function viasOfShift(node: i32, lane: i32, to: i32, widthRow: i32): i32 {
  const at = (nodeSlots[node] + lane) * plainLanes + to;
  const isCommon = partsPerTrack == 1 && <i32>nodeLanes[node] != lane;
  if (isCommon && shiftVias[at] != 0) return <i32>shiftVias[at] - 1;
  const extra = max(0, min(cheapestShift(node, lane, 1 << to, widthRow), NO_SHIFT));
  if (isCommon) shiftVias[at] = <u8>(extra + 1);
  return extra;
}

/** The rules, with the cost of a shift on the lanes that they strike out. */
export function fillWithShifts(tree: i32): void {
  fillEdgeCosts(tree, Cost.Rules, 0);
  for (let node = firstNodes[tree] + 1, row = lanes; node < firstNodes[tree + 1]; node++, row += lanes) {
    const allowed = allowedLanes(row);
    for (let lane = 0; lane < lanes; lane++) {
      if ((allowed >> lane) & 1) continue;
      let extra = NO_SHIFT;
      for (let rest = allowed; rest != 0 && extra > 0; rest &= rest - 1)
        extra = min(extra, viasOfShift(node, lane, ctz(rest), widthRows[tree]));
      if (extra < NO_SHIFT) edgeCosts[row + lane] = min(<f32>extra + TIE, <f32>MAX_EDGE_COST);
    }
  }
}

/** Pushes aside the occupants in the way of `nextLanes`, and notes each. Returns their extra vias. */
function makeWay(tree: i32): i32 {
  const root = firstNodes[tree];
  let extra = 0;
  fillEdgeCosts(tree, Cost.Rules, 0);
  for (let node = root + 1, row = lanes; node < firstNodes[tree + 1]; node++, row += lanes) {
    victim = 0;
    if (edgeCosts[row + nextLanes[node]] >= BARRED) {
      extra += cheapestShift(node, nextLanes[node], allowedLanes(row), widthRows[tree]);
      occupy(victim, refuge, widthRows[tree]);
    }
    firstNotes[node - root] = victim;
  }
  return extra;
}

/** Reassigns one whole net. Shifts of one victim interact, so they are recounted, and a loss is undone. Returns the vias saved. */
export function shiftTree(tree: i32): i32 {
  const root = firstNodes[tree];
  const end = firstNodes[tree + 1];
  const before = viasOf(tree, nodeLanes);
  fillEdgeCosts(tree, Cost.Prices, 0);
  if (chooseByVias(tree) == before) return 0;
  fillWithShifts(tree);
  let saved = before - chooseByVias(tree) - makeWay(tree);
  for (let node = root + 1; node < end; node++) {
    if (firstNotes[node - root] == 0) continue;
    if (saved < 0) occupy(firstNotes[node - root], nextLanes[node], widthRows[tree]);
    else shifts++;
  }
  if (saved < 0) saved = before - chooseByRules(tree);
  // Only wide wires can leave a net on layers that the rules would no longer give it.
  for (let node = root + 1; saved >= 0 && node < end; node++) occupy(node, nextLanes[node], widthRows[tree]);
  return max(saved, 0);
}

/** Returns the vias saved. */
export function shiftTrees(from: i32, to: i32): i32 {
  let saved = 0;
  for (; from < to; from++) saved += shiftTree(order[from]);
  return saved;
}
