/**
 * Incremental legalisation (Netto, Livramento et al. 2016): a cell takes a place in a subrow by pushing its neighbours
 * aside. `plan` works the pushes out, and changes nothing; `commit` makes them.
 */
import { List } from '../collections/list';
import { fill } from './density';
import { movePin } from './forest';
import {
  cellPins,
  cellX,
  cellY,
  clamp,
  displacement,
  firstCellPin,
  heightOfPin,
  homeX,
  homeY,
  isFlipped,
  offsetX,
  reach,
  siteWidth,
  width,
} from './state';

/** A stretch of a row between fixed things. */
export class Subrow {
  /** From left to right. */
  cells: List = new List();
  used: i32 = 0;

  constructor(
    public left: i32,
    public right: i32,
    public y: i32,
    public isFlipped: bool,
  ) {}

  /** How many of its cells have their centres at or left of that of `cell` at `x`. */
  split(cell: i32, x: i32): i32 {
    let low = 0;
    for (let high = this.cells.size; low < high; ) {
      const middle = (low + high) >> 1;
      const other = this.cells.items[middle];
      if (2 * (cellX[other] - x) + width[other] <= width[cell]) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The site nearest to `x` from `low` to `high` at which the cell lies within the subrow, or NOWHERE. */
  site(cell: i32, x: i32, low: i32, high: i32): i32 {
    const from = max(low, this.left) - this.left;
    const to = min(high, this.right - width[cell]) - this.left;
    const first = (from + siteWidth - 1) / siteWidth;
    if (to < first * siteWidth) return NOWHERE;
    return this.left + siteWidth * clamp((x - this.left + (siteWidth >> 1)) / siteWidth, first, to / siteWidth);
  }
}

export const NOWHERE: i32 = i32.MIN_VALUE;
const BISECTIONS: i32 = 20;

/** From the bottom, and in each level from the left. A level is all subrows at one height. */
export let subrows!: StaticArray<Subrow>;
export const firstOfLevel = new List();
export const levelY = new List();
/** Per cell; -1 while it is in none. */
export let subrowOf!: StaticArray<i32>;

/** `table` has each subrow's left, right, y, and 1 if it is flipped. */
export function setSubrows(count: i32, table: usize, subrowOfAt: usize): void {
  const fields = changetype<StaticArray<i32>>(table);
  subrowOf = changetype<StaticArray<i32>>(subrowOfAt);
  subrows = new StaticArray<Subrow>(count);
  for (let i = 0; i < count; i++) {
    subrows[i] = new Subrow(fields[4 * i], fields[4 * i + 1], fields[4 * i + 2], fields[4 * i + 3] !== 0);
    if (i > 0 && subrows[i].y === subrows[i - 1].y) continue;
    firstOfLevel.push(i);
    levelY.push(subrows[i].y);
  }
  firstOfLevel.push(count);
}

export function nearestLevel(y: i32): i32 {
  let low = 0;
  for (let high = levelY.size - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (y - levelY.items[middle] > levelY.items[middle + 1] - y) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last subrow of a level that starts at or left of `x`, or else its first. */
export function subrowAt(level: i32, x: i32): i32 {
  let low = firstOfLevel.items[level];
  for (let high = firstOfLevel.items[level + 1] - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (subrows[middle].left <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** What the last snap found, and how far that is from its target. */
export let snappedSubrow: i32 = 0;
export let snappedX: i32 = 0;
let snappedBy: i32 = 0;

function snapWithin(level: i32, cell: i32, x: i32, dy: i32): void {
  const rest = reach[cell] - abs(levelY.items[level] - homeY[cell]);
  if (rest < 0) return;
  const low = homeX[cell] - rest;
  const high = homeX[cell] + rest;
  const start = subrowAt(level, clamp(x, low, high));
  for (let way = -1; way <= 1; way += 2) {
    for (let i = start + max(way, 0); i >= firstOfLevel.items[level] && i < firstOfLevel.items[level + 1]; i += way) {
      const subrow = subrows[i];
      const isBeyond = way < 0 ? subrow.right <= low : subrow.left > high;
      if (isBeyond || dy + (way < 0 ? x - subrow.right : subrow.left - x) >= snappedBy) break;
      const site = subrow.site(cell, x, low, high);
      if (site === NOWHERE || dy + abs(site - x) >= snappedBy) continue;
      snappedBy = dy + abs(site - x);
      snappedSubrow = i;
      snappedX = site;
    }
  }
}

/** Finds the site of a level that is nearest to `x`, within the cell's reach. False if there is none. */
export function snapToLevel(level: i32, cell: i32, x: i32): bool {
  snappedBy = i32.MAX_VALUE;
  snapWithin(level, cell, x, 0);
  return snappedBy < i32.MAX_VALUE;
}

/** Pulls a target back along the line of the move into the cell's reach, and finds the nearest site there. */
export function snap(cell: i32, targetX: i32, targetY: i32): bool {
  if (reach[cell] < 0) return false;
  let x = targetX;
  let y = targetY;
  if (displacement(cell, x, y) > reach[cell]) {
    x = cellX[cell];
    y = cellY[cell];
    let dx = f64(targetX - x);
    let dy = f64(targetY - y);
    for (let i = 0; i < BISECTIONS && abs(dx) + abs(dy) > 1; i++) {
      dx /= 2;
      dy /= 2;
      if (displacement(cell, x + i32(nearest(dx)), y + i32(nearest(dy))) > reach[cell]) continue;
      x += i32(nearest(dx));
      y += i32(nearest(dy));
    }
  }
  snappedBy = i32.MAX_VALUE;
  const start = nearestLevel(y);
  for (let way = -1; way <= 1; way += 2) {
    for (let level = start + max(way, 0); level >= 0 && level < levelY.size; level += way) {
      const dy = abs(levelY.items[level] - y);
      if (dy >= snappedBy || way * (levelY.items[level] - homeY[cell]) > reach[cell]) break;
      snapWithin(level, cell, x, dy);
    }
  }
  return snappedBy < i32.MAX_VALUE;
}

/** Of the last plan: pairs of a cell and its new x, and the cell that could not give way, if one was in the way. */
export const pushes = new List();
export let blocker: i32 = -1;

function push(cell: i32, subrow: Subrow, x: i32): bool {
  pushes.push(cell);
  pushes.push(x);
  if (x >= subrow.left && x + width[cell] <= subrow.right && displacement(cell, x, subrow.y) <= reach[cell])
    return true;
  blocker = cell;
  return false;
}

/** The first `split` cells of the subrow give way to the left, and the others to the right. */
export function planBetween(cell: i32, subrow: Subrow, x: i32, split: i32): bool {
  const cells = subrow.cells.items;
  pushes.size = 0;
  blocker = -1;
  for (let i = split - 1, edge = x; i >= 0; i--) {
    if (cells[i] === cell) continue;
    if (cellX[cells[i]] + width[cells[i]] <= edge) break;
    edge -= width[cells[i]];
    if (!push(cells[i], subrow, edge)) return false;
  }
  for (let i = split, edge = x + width[cell]; i < subrow.cells.size; i++) {
    if (cells[i] === cell) continue;
    if (cellX[cells[i]] >= edge) break;
    if (!push(cells[i], subrow, edge)) return false;
    edge += width[cells[i]];
  }
  return true;
}

/** For a site that a snap has found. False if a neighbour would leave its reach or the subrow. */
export function plan(cell: i32, subrow: i32, x: i32): bool {
  return planBetween(cell, subrows[subrow], x, subrows[subrow].split(cell, x));
}

function put(cell: i32, subrow: Subrow, x: i32): void {
  cellX[cell] = x;
  cellY[cell] = subrow.y;
  isFlipped[cell] = u8(subrow.isFlipped);
  fill(cell, x, subrow.y, 1, true);
  for (let i = firstCellPin[cell]; i < firstCellPin[cell + 1]; i++)
    movePin(cellPins[i], x + offsetX[cellPins[i]], subrow.y + heightOfPin(cellPins[i], subrow.isFlipped));
}

export function lift(cell: i32): void {
  if (subrowOf[cell] < 0) return;
  const subrow = subrows[subrowOf[cell]];
  const cells = subrow.cells;
  cells.items.copyWithin(subrow.split(cell, cellX[cell]) - 1, subrow.split(cell, cellX[cell]), cells.size);
  cells.size--;
  subrow.used -= width[cell];
  subrowOf[cell] = -1;
  fill(cell, cellX[cell], cellY[cell], -1, true);
}

/** Puts a lifted cell on free sites. */
export function drop(cell: i32, index: i32, x: i32): void {
  const subrow = subrows[index];
  const cells = subrow.cells;
  const at = subrow.split(cell, x);
  cells.push(cell);
  cells.items.copyWithin(at + 1, at, cells.size - 1);
  cells.items[at] = cell;
  subrow.used += width[cell];
  subrowOf[cell] = index;
  put(cell, subrow, x);
}

/** Carries out the last plan, which was made for this cell and place. */
export function commit(cell: i32, subrow: i32, x: i32): void {
  lift(cell);
  for (let i = 0; i < pushes.size; i += 2) {
    const pushed = pushes.items[i];
    fill(pushed, cellX[pushed], cellY[pushed], -1, true);
    put(pushed, subrows[subrow], pushes.items[i + 1]);
  }
  drop(cell, subrow, x);
}

export function isAt(cell: i32, subrow: i32, x: i32): bool {
  return subrowOf[cell] === subrow && cellX[cell] === x;
}

/** Snaps, plans and commits. False if it is refused, which changes nothing. */
export function place(cell: i32, x: i32, y: i32): bool {
  if (!snap(cell, x, y) || !plan(cell, snappedSubrow, snappedX)) return false;
  commit(cell, snappedSubrow, snappedX);
  return true;
}

/** Goes back to an earlier placement, given as each cell's subrow and x. */
export function restore(cells: i32, subrowsAt: usize, xAt: usize): void {
  const earlier = changetype<StaticArray<i32>>(subrowsAt);
  const x = changetype<StaticArray<i32>>(xAt);
  for (let cell = 0; cell < cells; cell++) if (!isAt(cell, earlier[cell], x[cell])) lift(cell);
  for (let cell = 0; cell < cells; cell++) if (subrowOf[cell] !== earlier[cell]) drop(cell, earlier[cell], x[cell]);
}
