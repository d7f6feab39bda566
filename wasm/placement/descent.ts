/** Detailed placement: a cell goes to the nearby site at which its nets, its bin and the cells it pushes cost least. */
import { fill } from './density';
import { clearNotes, note, noteRefusal } from './notes';
import { Offers } from './offers';
import {
  blocker,
  commit,
  levelY,
  nearestLevel,
  plan,
  pushes,
  snappedSubrow,
  snappedX,
  snapToLevel,
  subrows,
} from './rows';
import { cellX, cellY, displacement, isFlipped, reach, rowHeight, siteWidth, width } from './state';
import { Trial } from './trial';

const MOST_PUSHED: i32 = 8;

/** How far a cell may go at once; what it must gain; and what each unit of its displacement costs. */
export let stride: i32 = 0;
export let leastGain: f64 = 0;
let anchor: f64 = 0;

export function setDescent(longestMove: i32, gain: f64, perDisplacement: f64): void {
  stride = longestMove;
  leastGain = gain;
  anchor = perDisplacement;
}

const trial = new Trial();
const pushedTrial = new Trial();
const offers = new Offers();
/** The best point so far, on no site yet, and its cost. */
let bestX: i32 = 0;
let bestY: i32 = 0;
let bestCost: f64 = 0;

export function anchorCost(cell: i32, x: i32, y: i32): f64 {
  return anchor * f64(displacement(cell, x, y));
}

function costAt(cell: i32, x: i32, y: i32, flipped: bool): f64 {
  return trial.costAt(x, y, flipped) + anchorCost(cell, x, y) + fill(cell, x, y, 1, false);
}

function step(cell: i32, dx: i32, dy: i32): bool {
  const x = bestX + dx;
  const y = bestY + dy;
  if (displacement(cell, x, y) > reach[cell] || abs(x - cellX[cell]) + abs(y - cellY[cell]) > stride) return false;
  const cost = costAt(cell, x, y, isFlipped[cell] !== 0);
  if (cost >= bestCost) return false;
  bestX = x;
  bestY = y;
  bestCost = cost;
  return true;
}

function stepEitherWay(cell: i32, dx: i32, dy: i32): bool {
  return step(cell, dx, dy) || step(cell, -dx, -dy);
}

/** Steps along each axis on which the cost falls at all, first long and then ever shorter. */
function findBestPoint(cell: i32): void {
  const slopesAcross = stepEitherWay(cell, 2 * siteWidth, 0);
  const slopesUp = stepEitherWay(cell, 0, rowHeight);
  for (let length = stride >> 1; length >= 2 * siteWidth && (slopesAcross || slopesUp); length >>= 1) {
    if (slopesAcross) stepEitherWay(cell, length, 0);
    if (slopesUp && length >= rowHeight) stepEitherWay(cell, 0, length);
  }
}

function offer(cell: i32, level: i32, x: i32, here: f64): void {
  if (!snapToLevel(level, cell, x) || !offers.isNew(cell, snappedSubrow, snappedX)) return;
  const subrow = subrows[snappedSubrow];
  const change = costAt(cell, snappedX, subrow.y, subrow.isFlipped) - here;
  offers.add(snappedSubrow, snappedX, change);
  note(snappedX, subrow.y, change);
}

/** The site at the best point, and those beside the two cells nearest to it, which need less pushing. */
function offerLevel(cell: i32, level: i32, here: f64): void {
  if (level < 0 || level >= levelY.size || !snapToLevel(level, cell, bestX)) return;
  const cells = subrows[snappedSubrow].cells;
  const x = snappedX;
  const split = subrows[snappedSubrow].split(cell, x);
  offer(cell, level, x, here);
  if (split > 0) offer(cell, level, max(x, cellX[cells.items[split - 1]] + width[cells.items[split - 1]]), here);
  if (split < cells.size) offer(cell, level, min(x, cellX[cells.items[split]] - width[cell]), here);
}

function shiftPenalty(cell: i32, x: i32): f64 {
  const penalty = fill(cell, cellX[cell], cellY[cell], -1, true) + fill(cell, x, cellY[cell], 1, false);
  fill(cell, cellX[cell], cellY[cell], 1, true);
  return penalty;
}

function costOfPushes(): f64 {
  if (pushes.size > 2 * MOST_PUSHED) return Infinity;
  let cost: f64 = 0;
  for (let i = 0; i < pushes.size; i += 2) {
    const cell = pushes.items[i];
    const x = pushes.items[i + 1];
    const y = cellY[cell];
    pushedTrial.take(cell);
    cost += pushedTrial.costAt(x, y, isFlipped[cell] !== 0) - pushedTrial.costHere();
    cost += anchorCost(cell, x, y) - anchorCost(cell, cellX[cell], y);
    cost += shiftPenalty(cell, x);
  }
  return cost;
}

/** The notes are the sites that it was offered, each with its own change in cost. */
export function improveCell(cell: i32): bool {
  if (reach[cell] < 0) return false;
  trial.take(cell);
  clearNotes();
  offers.count = 0;
  bestX = cellX[cell];
  bestY = cellY[cell];
  fill(cell, bestX, bestY, -1, true);
  const here = costAt(cell, bestX, bestY, isFlipped[cell] !== 0);
  bestCost = here;
  findBestPoint(cell);
  if (bestCost < here - leastGain) {
    const level = nearestLevel(bestY);
    for (let own = level - 1; own <= level + 1; own++) offerLevel(cell, own, here);
  }
  fill(cell, cellX[cell], cellY[cell], 1, true);

  let chosen = -1;
  let least = -leastGain;
  for (let i = offers.next(least); i >= 0; i = offers.next(least)) {
    const change = plan(cell, offers.subrow[i], offers.x[i]) ? offers.cost[i] + costOfPushes() : Infinity;
    noteRefusal(i, blocker);
    if (change >= least) continue;
    least = change;
    chosen = i;
  }
  if (chosen < 0) return false;
  plan(cell, offers.subrow[chosen], offers.x[chosen]);
  commit(cell, offers.subrow[chosen], offers.x[chosen]);
  return true;
}
