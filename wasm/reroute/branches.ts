// A *branch* is the path between two pins or branch points. Cutting one leaves two parts, which a search joins again
// from any GCell of the one to any of the other, so branch points move by themselves.

import { Cell, FAR, MAX_HEIGHT, Parameter, TILE } from '../../src/engine/reroute/constants';
import {
  cellOf,
  farEnd,
  firstWay,
  isPlain,
  layerOf,
  linkFrom,
  neighbour,
  nodeOf,
  setLinks,
  spanOf,
  wayOf,
  waysOf,
  without,
  xOf,
  yOf,
} from './cells';
import { weighTaps, weighWire } from './delay';
import { logMove } from './log';
import { lacksRoom, wireCost } from './resources';
import { enter, viasTo } from './stacks';
import {
  aheadInX,
  aheadInY,
  boxes,
  cols,
  costOf,
  firstWires,
  members,
  newPath,
  oldPath,
  parameters,
  partsPerTrack,
  resourceCount,
  rowBytes,
  rows,
} from './state';
import { resize, size } from './tree';
import { chargeTaps, findPath, Side, setAhead, sideOf, tapCostOf } from './wavefront';

/** A sink's shortest way to its driver may lie far from its branch. */
const WEIGHTED_REACH: i32 = 4;

/** The window of the search. */
let left: i32 = 0;
let right: i32 = 0;
let bottom: i32 = 0;
let top: i32 = 0;

/** Writes the branch that begins with this wire to `oldPath`, and returns its length. */
function follow(wire: u32): i32 {
  let length = 0;
  while (true) {
    oldPath[length++] = wire;
    const cell = inline.always(farEnd(wire));
    if (!isPlain(cell)) return length;
    wire = linkFrom(cell, firstWay(without(waysOf(cell), wayOf(wire) ^ 2)));
  }
}

function setPath(path: StaticArray<u32>, length: i32, isLinked: bool): void {
  for (let i = 0; i < length; i++) inline.always(setLinks(path[i], isLinked));
}

/** Of the old path, once it is cut. */
function pathCost(length: i32): i32 {
  let span = spanOf(cellOf(oldPath[0]));
  let vias = 0;
  let wiresCost = 0;
  for (let i = 0; i < length; i++) {
    enter(cellOf(oldPath[i]));
    vias += inline.always(viasTo(span, layerOf(oldPath[i])));
    wiresCost += inline.always(wireCost(oldPath[i]));
    span = 1 << layerOf(oldPath[i]);
  }
  const end = farEnd(oldPath[length - 1]);
  enter(end);
  return wiresCost + vias + viasTo(spanOf(end), layerOf(oldPath[length - 1])) + tapCostOf(end);
}

/** The old path's box and a margin, but no further than the job allows from the stored tree's box. */
function openWindow(tree: i32, length: i32, reach: i32): void {
  let least = v128.load32_zero(farEnd(oldPath[length - 1]), Cell.X);
  let most = least;
  for (let i = 0; i < length; i++) {
    least = i16x8.min_u(least, v128.load32_zero(cellOf(oldPath[i]), Cell.X));
    most = i16x8.max_u(most, v128.load32_zero(cellOf(oldPath[i]), Cell.X));
  }
  const margin = <i32>parameters[Parameter.margin];
  const further = (reach - 1) * margin;
  left = max(0, max(<i32>i16x8.extract_lane_u(least, 0) - further, <i32>boxes[4 * tree]) - margin);
  bottom = max(0, max(<i32>i16x8.extract_lane_u(least, 1) - further, <i32>boxes[4 * tree + 1]) - margin);
  right = min(cols - 1, min(<i32>i16x8.extract_lane_u(most, 0) + further, <i32>boxes[4 * tree + 2]) + margin);
  top = min(rows - 1, min(<i32>i16x8.extract_lane_u(most, 1) + further, <i32>boxes[4 * tree + 3]) + margin);
}

/** Appends to `members` a cell and, if it `spreads`, all that is joined to it within the window. Returns their end. */
function gather(start: usize, side: Side, first: i32, spreads: bool): i32 {
  let end = first;
  members[end++] = <u32>start;
  store<u8>(start, side, Cell.Side);
  for (let i = first; i < end && spreads; i++) {
    for (let ways = waysOf(members[i]); ways != 0; ways &= ways - 1) {
      const cell = inline.always(neighbour(members[i], firstWay(ways)));
      const isInside = ((xOf(cell) - left) | (right - xOf(cell)) | (yOf(cell) - bottom) | (top - yOf(cell))) >= 0;
      const isNew = <i32>isInside & <i32>(sideOf(cell) == Side.None);
      store<u8>(cell, sideOf(cell) | (isNew * side), Cell.Side);
      members[end] = <u32>cell;
      end += isNew;
    }
  }
  return end;
}

/** Tells the search where the first `count` members lie. Returns the layers of their stacks. */
function aimAt(count: i32, perEdge: i32): i32 {
  let least = i32x4.splat(-1);
  let most = i32x4.splat(0);
  let span = 0;
  for (let i = 0; i < count; i++) {
    least = i16x8.min_u(least, v128.load32_zero(members[i], Cell.X));
    most = i16x8.max_u(most, v128.load32_zero(members[i], Cell.X));
    span |= inline.always(spanOf(members[i]));
  }
  setAhead(aheadInX, left, right, i16x8.extract_lane_u(least, 0), i16x8.extract_lane_u(most, 0), perEdge);
  setAhead(aheadInY, bottom, top, i16x8.extract_lane_u(least, 1), i16x8.extract_lane_u(most, 1), perEdge);
  return span;
}

/**
 * Replaces the branch that begins with this wire by a cheaper one, and returns whether there is any. A tree that
 * `isWeighted` must be listed and timed as it is, and the wire must lead towards its driver.
 */
export function reconnect(tree: i32, first: u32, isWeighted: bool, onlyOnOverflow: bool): bool {
  const length = follow(first);
  if (onlyOnOverflow && !lacksRoom(changetype<usize>(oldPath), length, partsPerTrack)) return false;
  setPath(oldPath, length, false);
  openWindow(tree, length, isWeighted ? WEIGHTED_REACH : 1);
  // Joining the subtree elsewhere would turn some of its wires round, which the weights do not foresee.
  const targets = gather(cellOf(first), Side.Target, 0, !isWeighted);
  const count = gather(farEnd(oldPath[length - 1]), Side.Source, targets, true);
  chargeTaps(isWeighted);
  if (isWeighted) {
    const middle = nodeOf(cellOf(oldPath[length >> 1]));
    weighWire(middle);
    weighTaps(middle, targets, count);
  }
  const cost = pathCost(length);

  const lengthCost = costOf(Parameter.lengthCost);
  const span = aimAt(targets, lengthCost);
  const toBeat = max(0, min(cost + 1 - max(1, costOf(Parameter.leastGain)), FAR - MAX_HEIGHT));
  const spare = firstWires[tree + 1] - firstWires[tree] - size;
  const isSimple = rowBytes == 16 && resourceCount == TILE && !isWeighted;
  const found = findPath(targets, count, span, toBeat, length + spare, isSimple);

  if (found > 0) {
    logMove(tree, length, found);
    resize(found - length);
  }
  setPath(found > 0 ? newPath : oldPath, found > 0 ? found : length, true);
  return found > 0;
}
