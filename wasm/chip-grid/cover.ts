// The GCells and layers that the rectangles of one net at a time cover, and the wires and vias that they stand for. A
// rectangle one GCell wide is a wire. A via stands where adjacent layers overlap, and a wire where rectangles abut, if
// that joins two pieces.
import { Heap } from '../collections/heap';
import { List } from '../collections/list';
import { Rows, zeros } from '../collections/rows';
import { UnionFind } from '../collections/union-find';
import { unset } from '../collections/unset';
import { columns, directionOf, EAST, layers, NORTH, pointAt, pointCount, Span } from './tiles';

export const UP = 2;
/** Per member, a bit for each link that leaves it: 1 << axis forward, and BACK << axis backward. */
export const BACK = 8;
export const LINKS = 63;
export const SINGLE = 64;
export const PIN = 128;
/** Up to so many points are sorted by insertion. */
const FEW = 64;

/** A rectangle: its first point, and how many more columns and rows it has. */
class Patch {
  first: i32 = 0;
  columns: i32 = 0;
  rows: i32 = 0;
}

const patches = new Rows<Patch>();
/** The covered points, rising. A point's place here is its member. */
export const points = new List();
export const marks = new List();
/** Per point, its member plus 1. A spare row lets the last one look north. */
let members = unset<i32>();
export const strides = new StaticArray<i32>(3);
const pieces = new UnionFind();
const sorter = new Heap();
let unions = 0;
/** The first layer is that of their pins. */
export let hasCells = false;
export let isLoose = false;
export let hasFirstLayerWire = false;
export let hasSpareVia = false;

export function startCovers(withCells: bool): void {
  hasCells = withCells;
  strides[EAST] = layers;
  strides[NORTH] = layers * columns.count;
  strides[UP] = 1;
  members = zeros<i32>(pointCount() + strides[NORTH]);
}

export function isCoverEmpty(): bool {
  return patches.bytes === 0;
}

/** Forgets the rectangles, for the next net. */
export function clearCover(): void {
  patches.truncate(0);
}

/** In columns and rows. It counts from the next `loadCover` on. */
export function addToCover(layer: i32, left: i32, bottom: i32, right: i32, top: i32): void {
  const patch = patches.add();
  patch.first = pointAt(left, bottom, layer);
  patch.columns = right - left;
  patch.rows = top - bottom;
}

export function addSpanToCover(layer: i32, span: Span): void {
  addToCover(layer, span.left, span.bottom, span.right, span.top);
}

export function loadCover(): void {
  for (let i = 0; i < points.size; i++) members[points.items[i]] = 0;
  points.size = marks.size = unions = 0;
  isLoose = hasFirstLayerWire = hasSpareVia = false;
  for (let i = 0; i < patches.size; i++) addPoints(patches.at(i));
  sortPoints();
  const sorted = points.items;
  const count = points.size;
  for (let i = 0; i < count; i++) members[sorted[i]] = i + 1;
  pieces.reset(count);
  for (let i = 0; i < patches.size; i++) addWires(patches.at(i));
  for (let i = 1; i < count; i++) if (sorted[i] === sorted[i - 1] + 1) join(sorted[i - 1], UP, false);
  for (let across = 0; across < 2; across++)
    for (let i = 0; i < count && unions < count - 1; i++)
      join(sorted[i], across ^ directionOf(sorted[i] % layers), false);
}

export function covers(point: i32): bool {
  return members[point] > 0;
}

export function memberAt(point: i32): i32 {
  return members[point] - 1;
}

/** Whether the point has a rectangle to itself, as a pin does. */
export function isSingle(point: i32): bool {
  return covers(point) && (marks.items[memberAt(point)] & SINGLE) !== 0;
}

/** Whether the point's GCell is covered on any layer. */
export function coversTile(point: i32): bool {
  const bottom = point - (point % layers);
  for (let layer = 0; layer < layers; layer++) if (covers(bottom + layer)) return true;
  return false;
}

/** The same number for points that are joined. A point outside the cover is a piece of its own. */
export function pieceOf(point: i32): i32 {
  return covers(point) ? pieces.find(memberAt(point)) : -1 - point;
}

/** Whether the cover holds the next point along an axis. */
export function goesOn(point: i32, axis: i32): bool {
  const next = point + strides[axis];
  return covers(next) && (axis === NORTH || next % strides[axis === UP ? EAST : NORTH] >= strides[axis]);
}

export function link(point: i32, axis: i32): void {
  marks.items[memberAt(point)] |= 1 << axis;
  marks.items[memberAt(point + strides[axis])] |= BACK << axis;
}

function addPoints(patch: Patch): void {
  for (let row = 0; row <= patch.rows; row++) {
    let point = patch.first + row * strides[NORTH];
    for (let column = 0; column <= patch.columns; column++, point += layers) {
      if (covers(point)) continue;
      members[point] = 1;
      points.push(point);
      marks.push(0);
    }
  }
}

function sortPoints(): void {
  const items = points.items;
  if (points.size > FEW) {
    for (let i = 0; i < points.size; i++) sorter.push(items[i], items[i]);
    for (let i = 0; i < points.size; i++) items[i] = sorter.pop();
    return;
  }
  for (let next = 1; next < points.size; next++) {
    const item = items[next];
    let at = next;
    for (; at > 0 && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

function addWires(patch: Patch): void {
  if (patch.columns + patch.rows === 0) {
    marks.items[memberAt(patch.first)] |= SINGLE;
    return;
  }
  const layer = patch.first % layers;
  const isBroad = patch.columns > 0 && patch.rows > 0;
  if (isBroad) isLoose = true;
  if (layer === 0 && hasCells) hasFirstLayerWire = true;
  const direction = isBroad ? directionOf(layer) : patch.columns > 0 ? EAST : NORTH;
  for (let row = 0; row <= patch.rows; row++) {
    let point = patch.first + row * strides[NORTH];
    for (let column = 0; column <= patch.columns; column++, point += layers)
      if (direction === EAST ? column < patch.columns : row < patch.rows) join(point, direction, true);
  }
}

function join(point: i32, axis: i32, mayCloseCycle: bool): void {
  if (!goesOn(point, axis)) return;
  const isNew = pieces.union(memberAt(point), memberAt(point + strides[axis]));
  if (isNew) unions++;
  if (isNew || mayCloseCycle) link(point, axis);
  else if (axis === UP) hasSpareVia = true;
}
