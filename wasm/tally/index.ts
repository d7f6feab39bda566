// The grid checker's counting, from a route's segments alone. It shares no code with a solver but the list.
import { LOOSE, MOVED, OPEN, SIZED } from '../../src/problems/grid/check/findings';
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
import { addDemand, nextOver, startDemand } from './demand';
import { addGivenSegment, compare, startProjection } from './projection';

export { jogLayers, totals } from './copper';
export { pitches, repeated, surplus, takeWidth, usage, used, viaMap } from './demand';
export { addedEdges, removedEdges } from './projection';
export { flood, isReached, startCopper, startDemand, startProjection };

/** The lists that the host reads. */
export const lists: StaticArray<List> = [slots, edges, vias, widened, pillars, points, reached, reachedFrom];
/** Of the last net: an edge that it did not cross in the input, and the point of a pin that is not joined to its first; or -1. */
export let addedEdge: i32 = -1;
export let unjoinedPin: i32 = -1;
export let widenedLength: i32 = 0;
export let viaPillars: i32 = 0;

/** The host copies in a stretch of each array, and gives 1 more than the address at which the whole would begin; or 0. */
@unmanaged
class Stretches {
  firstSegment: usize;
  from: usize;
  to: usize;
  sizes: usize;
  firstGiven: usize;
  givenFrom: usize;
  givenTo: usize;
  firstPin: usize;
  pinPoint: usize;
}

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

function at(array: usize, index: i32): i32 {
  return load<i32>(array - 1 + 4 * index);
}

function loadNet(given: Stretches, net: i32, sign: i32): void {
  clear();
  for (let i = at(given.firstSegment, net), end = at(given.firstSegment, net + 1); i < end; i++)
    addSegment(at(given.from, i), at(given.to, i), given.sizes ? at(given.sizes, i) : 0, sign);
}

export function loadCopper(stretches: usize, net: i32): void {
  loadNet(changetype<Stretches>(stretches), net, 0);
}

function checkJoints(pinPoint: usize, first: i32, end: i32): i32 {
  unjoinedPin = -1;
  if (first === end) return 0;
  const needsNoFlood = isOnePiece() && hasCopper(at(pinPoint, first));
  const isAllJoined = needsNoFlood || flood(at(pinPoint, first));
  for (let pin = first + 1; pin < end; pin++) {
    const point = at(pinPoint, pin);
    if (needsNoFlood ? hasCopper(point) : isReached(point)) continue;
    unjoinedPin = point;
    return OPEN;
  }
  return isAllJoined ? 0 : LOOSE;
}

function countNet(given: Stretches, net: i32, sign: i32): i32 {
  loadNet(given, net, sign);
  addDemand(sign);
  widenedLength += sign * (widened.size >> 1);
  viaPillars += sign * (pillars.size >> 1);
  let found = widened.size + pillars.size > 0 ? SIZED : 0;
  if (given.firstGiven) {
    for (let i = at(given.firstGiven, net), end = at(given.firstGiven, net + 1); i < end; i++)
      addGivenSegment(at(given.givenFrom, i), at(given.givenTo, i));
    addedEdge = compare(sign);
    if (addedEdge >= 0) found |= MOVED;
  }
  if (given.firstPin) found |= checkJoints(given.pinPoint, at(given.firstPin, net), at(given.firstPin, net + 1));
  return found;
}

/** Counts nets of one width `sign` times, and stores a byte of findings for each. */
export function count(stretches: usize, first: i32, end: i32, sign: i32, findings: usize): void {
  for (let net = first; net < end; net++)
    store<u8>(findings + net, countNet(changetype<Stretches>(stretches), net, sign));
}

/** The one stretch is of the capacities. */
export function nextBeyond(stretches: usize, first: i32, end: i32): i32 {
  return nextOver(load<usize>(stretches) - 1, first, end);
}
