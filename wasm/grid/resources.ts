// The demand on edges and tiles: the one place where it changes, and the ways to ask about it. A slot's *room* is its
// capacity less its demand: in parts of a track on an edge, and in the units of the host's tile-capacity.ts in a tile.

import { NO_LANE, Parameter } from '../../src/engine/grid/constants';
import {
  changed,
  edgeAllowances,
  firstNodes,
  IS_WHOLE,
  isOn,
  layerAllowances,
  nextLanes,
  nextSiblings,
  nodeLanes,
  nodeSlots,
  partsPerTrack,
  plainLanes,
  rooms,
  straightWires,
  tileLanes,
  tileSlots,
  wholeTracks,
  widenedTracks,
  widthRows,
  widths,
} from './state';
import { childCount, firstPort, firstWire, layerOf, nextWire, pinSpan, plainLane } from './trees';
import { addressOf, vectorAt } from './vectors';

/** In parts of a track. `widthRow` is that of the node's tree, here and below. */
export function widthOf(node: i32, lane: i32, widthRow: i32): i32 {
  return partsPerTrack == 1 && lane < plainLanes ? 1 : <i32>widths[widthRow + firstPort(node) + lane];
}

/** The room on a lane's layer with this node's wire lifted. */
export function roomWithout(node: i32, lane: i32, widthRow: i32): i32 {
  const held = <i32>nodeLanes[node];
  return <i32>rooms[nodeSlots[node] + lane] + (plainLane(held) == lane ? widthOf(node, held, widthRow) : 0);
}

function addRoom(slot: usize, parts: i32, isContended: bool): void {
  if (isContended) atomic.add<i16>(slot, <i16>parts);
  else store<i16>(slot, <i32>load<i16>(slot) + parts);
}

/** Either lane may be NO_LANE. */
export function moveWire(node: i32, to: i32, widthRow: i32, isContended: bool): void {
  const from = <i32>nodeLanes[node];
  const row = addressOf(rooms, nodeSlots[node]);
  nodeLanes[node] = <u8>to;
  if (partsPerTrack == 1 && max(from, to) < plainLanes) {
    addRoom(row + 2 * from, 1, isContended);
    addRoom(row + 2 * to, -1, isContended);
    return;
  }
  if (from != NO_LANE) addRoom(row + 2 * plainLane(from), widthOf(node, from, widthRow), isContended);
  if (to != NO_LANE) addRoom(row + 2 * plainLane(to), -widthOf(node, to, widthRow), isContended);
}

/** A bit for each of the next 64 nodes, up to `end`, whose lane is another in `nextLanes`. */
function movedFrom(node: i32, end: i32): u64 {
  let moved: u64 = 0;
  for (let i = 0; i < min(64, end - node); i += 16)
    moved |= (<u64>i8x16.bitmask(i8x16.ne(vectorAt(nodeLanes, node + i), vectorAt(nextLanes, node + i)))) << (<u64>i);
  return moved & (u64.MAX_VALUE >> <u64>max(0, 64 - end + node));
}

function wouldMove(tree: i32): bool {
  for (let node = firstNodes[tree], end = firstNodes[tree + 1]; node < end; node += 64)
    if (inline.always(movedFrom(node, end)) != 0) return true;
  return false;
}

/** Moves the wires of a stretch of nodes to `nextLanes`, and so applies or undoes their demand. Returns whether any moved. */
export function commitWires(first: i32, end: i32, widthRow: i32, isContended: bool): bool {
  let anyMoved: u64 = 0;
  for (let node = first; node < end; node += 64) {
    // The loop over moved wires ends on a mispredicted jump, so it takes many nodes at a time.
    let moved = inline.always(movedFrom(node, end));
    for (anyMoved |= moved; moved != 0; moved &= moved - 1) {
      const wire = node + <i32>ctz(moved);
      inline.always(moveWire(wire, nextLanes[wire], widthRow, isContended));
    }
  }
  return anyMoved != 0;
}

/** The same for one tree, whose tiles `addToTiles` looks after. */
export function commitTree(tree: i32): bool {
  return commitWires(firstNodes[tree], firstNodes[tree + 1], widthRows[tree], isOn(Parameter.isContended));
}

/** Returns the overflow that this adds. */
function takeUnits(slot: i32, units: i32): i32 {
  const room = <i32>rooms[slot];
  rooms[slot] = <i16>(room - units);
  return min(0, room) - min(0, room - units);
}

/** Applies (`sign` 1) or undoes (−1) the demand of a vertex on its tile. Returns the overflow that this adds. */
function addToTile(node: i32, widthRow: i32, lanesOf: StaticArray<u8>, sign: i32): i32 {
  const tile = tileSlots[node];
  let span = pinSpan(node);
  let landings = 0;
  let added = 0;
  for (let wire = firstWire(node); wire > 0; wire = nextWire(node, wire)) {
    const lane = <i32>lanesOf[wire];
    const layer = layerOf(wire, lane);
    span |= 1 << layer;
    if (lane >= plainLanes && isOn(Parameter.hasPillars)) landings |= 1 << layer;
    added += takeUnits(tile + layer, sign * wholeTracks[widthRow + firstPort(wire) + lane]);
  }
  for (let layer = ctz(span); layer < 31 - clz(span); layer++) {
    const below = (landings >> layer) & 1 ? widenedTracks[layer] : 1;
    added += takeUnits(tile + layer + 1, sign * below * ((landings >> layer) & 2 ? widenedTracks[layer + 1] : 1));
  }
  return added;
}

/** The same for a tree, unless it is unplaced. */
export function addToTiles(tree: i32, lanesOf: StaticArray<u8>, sign: i32): i32 {
  const end = firstNodes[tree + 1];
  if (lanesOf[end - 1] == NO_LANE) return 0;
  let added = 0;
  for (let node = firstNodes[tree]; node < end; node++)
    added += inline.always(addToTile(node, widthRows[tree], lanesOf, sign));
  return added;
}

/** Moves a tree's demand on tiles between `nodeLanes` and `nextLanes`. Returns the overflow that this adds. */
export function moveOnTiles(tree: i32, from: StaticArray<u8>, to: StaticArray<u8>): i32 {
  const end = firstNodes[tree + 1];
  if (from[end - 1] == NO_LANE) return addToTiles(tree, to, 1);
  if (!wouldMove(tree)) return 0;
  let added = 0;
  for (let node = firstNodes[tree]; node < end; node++) {
    let moved = from[node] ^ to[node];
    for (let i = childCount(node), child = node + 1; i > 0; i--, child = i > 0 ? nextSiblings[child] : 0)
      moved |= from[child] ^ to[child];
    if (moved) added += addToTile(node, widthRows[tree], from, -1) + addToTile(node, widthRows[tree], to, 1);
  }
  return added;
}

/** In whole tracks or units: a row's use beyond its capacity, or only what the two overflow rules do not allow. */
export function overflowOf(row: i32, beyondRules: bool): i32 {
  const areTiles = isOn(Parameter.areTiles);
  const parts = areTiles ? 1 : partsPerTrack;
  let total = 0;
  let tracks = 0;
  let excess = 0;
  for (let slot = row, end = row + (areTiles ? tileLanes : plainLanes); slot < end; slot++) {
    const overflow = -(<i32>rooms[slot]);
    if (overflow <= 0) continue;
    total += overflow;
    tracks += (overflow + parts - 1) / parts;
    excess += max(0, overflow - <i32>layerAllowances[row >> 2]);
  }
  if (!beyondRules || total == 0) return tracks;
  return (max(excess, total - <i32>edgeAllowances[row >> 2]) + parts - 1) / parts;
}

/** Whether some layer of a wire's edge overflows. */
export function meetsOverflow(tree: i32): bool {
  let signs: i64 = 0;
  for (let node = firstNodes[tree] + 1, end = firstNodes[tree + 1]; node < end; node++) {
    for (let lane = 0; lane < plainLanes; lane += 4) signs |= load<i64>(addressOf(rooms, nodeSlots[node] + lane));
  }
  return i16x8.bitmask(i64x2.splat(signs)) != 0;
}

/** Whether a wire's own layer overflows, by more than it may if `beyondRules`. */
export function liesOnOverflow(tree: i32, beyondRules: bool): bool {
  const slotOf = nodeSlots;
  const laneOf = nodeLanes;
  const roomOf = rooms;
  const plain = plainLanes;
  for (let node = firstNodes[tree] + 1, end = firstNodes[tree + 1]; node < end; node++) {
    const lane = <i32>laneOf[node];
    const room = <i32>roomOf[slotOf[node] + (IS_WHOLE && lane >= plain ? lane - plain : lane)];
    if (room < 0 && !(beyondRules && -room <= layerAllowances[slotOf[node] >> 2])) return true;
  }
  return false;
}

export function meetsChange(tree: i32): bool {
  let isOnChange = 0;
  for (let node = firstNodes[tree] + 1, end = firstNodes[tree + 1]; node < end; node++)
    isOnChange |= changed[nodeSlots[node] >> 2];
  return isOnChange != 0;
}

/** Per row, counts the wires that also lie on the row before it. */
export function countStraightWires(tree: i32): void {
  const slotOf = nodeSlots;
  const counts = straightWires;
  const stride = plainLanes;
  for (let node = firstNodes[tree] + 2, end = firstNodes[tree + 1]; node < end; node++) {
    const row = max(slotOf[node], slotOf[node - 1]);
    counts[row >> 2] += <i16>(row - min(slotOf[node], slotOf[node - 1]) == stride);
  }
}
