// The grid checker's counting, from a route's segments alone. It shares no code with a solver but the list.
import { LOOSE, MOVED, OPEN, SIZED } from '../../src/problems/grid/check/findings';
import { bytes, ints } from '../collections/arrays';
import { List } from '../collections/list';
import {
  addSegment,
  clear,
  edges,
  flood,
  hasCopper,
  isOnePiece,
  isReached,
  pillars,
  points,
  reached,
  reachedFrom,
  slots,
  startCopper,
  vias,
  widened,
} from './copper';
import { addDemand, startDemand } from './demand';
import { addGivenSegment, compare, startProjection } from './projection';

export { jogLayers, totals } from './copper';
export { nextBeyond, pitches, repeated, surplus, takeWidth, usage, used, viaMap } from './demand';
export { addedEdges, removedEdges } from './projection';
export { flood, isReached, startCopper, startDemand, startProjection };

/** The lists that the host reads. */
export const lists: StaticArray<List> = [slots, edges, vias, widened, pillars, points, reached, reachedFrom];
/** Of the last net: an edge that it did not cross in the input, and the point of a pin that is not joined to its first; or -1. */
export let addedEdge: i32 = -1;
export let unjoinedPin: i32 = -1;
export let widenedLength: i32 = 0;
export let viaPillars: i32 = 0;

/** The stretches that the host has copied in. The input and the pins count once they are set. */
let firstSegment = ints(0);
let from = ints(0);
let to = ints(0);
let sizes = bytes(0);
let hasSizes = false;
let firstGiven = ints(0);
let givenFrom = ints(0);
let givenTo = ints(0);
let hasInput = false;
let firstPin = ints(0);
let pinPoint = ints(0);
let hasPins = false;

export function setRoute(firsts: usize, starts: usize, ends: usize, isSized: bool, ownSizes: usize): void {
  firstSegment = ints(firsts);
  from = ints(starts);
  to = ints(ends);
  hasSizes = isSized;
  sizes = bytes(ownSizes);
}

export function setInput(firsts: usize, starts: usize, ends: usize): void {
  firstGiven = ints(firsts);
  givenFrom = ints(starts);
  givenTo = ints(ends);
  hasInput = true;
}

export function setPins(firsts: usize, places: usize): void {
  firstPin = ints(firsts);
  pinPoint = ints(places);
  hasPins = true;
}

export function allocate(size: i32): usize {
  return heap.alloc(size);
}

export function loadNet(net: i32, sign: i32): void {
  clear();
  for (let i = firstSegment[net], end = firstSegment[net + 1]; i < end; i++)
    addSegment(from[i], to[i], hasSizes ? sizes[i] : 0, sign);
}

function checkJoints(first: i32, end: i32): i32 {
  unjoinedPin = -1;
  if (first === end) return 0;
  const needsNoFlood = isOnePiece() && hasCopper(pinPoint[first]);
  const isAllJoined = needsNoFlood || flood(pinPoint[first]);
  for (let pin = first + 1; pin < end; pin++) {
    const point = pinPoint[pin];
    if (needsNoFlood ? hasCopper(point) : isReached(point)) continue;
    unjoinedPin = point;
    return OPEN;
  }
  return isAllJoined ? 0 : LOOSE;
}

function countNet(net: i32, sign: i32): i32 {
  loadNet(net, sign);
  addDemand(sign);
  widenedLength += sign * (widened.size >> 1);
  viaPillars += sign * (pillars.size >> 1);
  let found = widened.size + pillars.size > 0 ? SIZED : 0;
  if (hasInput) {
    for (let i = firstGiven[net], end = firstGiven[net + 1]; i < end; i++) addGivenSegment(givenFrom[i], givenTo[i]);
    addedEdge = compare(sign);
    if (addedEdge >= 0) found |= MOVED;
  }
  return hasPins ? found | checkJoints(firstPin[net], firstPin[net + 1]) : found;
}

/** Counts nets of one width `sign` times, and stores a byte of findings for each. */
export function count(first: i32, end: i32, sign: i32, findings: usize): void {
  for (let net = first; net < end; net++) store<u8>(findings + net, countNet(net, sign));
}
