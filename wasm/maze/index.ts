// A* for a detour on a board, over a sheet of cells for each layer. Costs and lengths are in tenths of a cell.
import {
  BEND,
  CELL,
  COST,
  DIAGONAL,
  ENTRANCE,
  FROM_GATE,
  FROM_SHEET,
  LENGTH,
  NEXT,
  STRAIGHT,
  TAKEN,
  VIAS,
} from '../../src/engine/maze/constants';
import { List } from '../collections/list';
import { countNeeds } from './floods';
import {
  costs,
  count,
  entrances,
  entries,
  firstExit,
  hasViaSheet,
  highest,
  lengths,
  mostVias,
  NO_WAY,
  needOf,
  needs,
  size,
  tolls,
  vias,
  width,
} from './state';

export { entryOf, roomForEntrances, setGrid } from './state';

/** Estimates that differ by less than two to this power share a bucket of the queue. */
const BUCKET_BITS = 2;

/** Pairs of a cell and the pair before it in its bucket. */
const queue = new List();
let heads = new StaticArray<i32>(0);
let bucket = 0;
let best = 0;
/** The exit by which `best` is reached, or -1. */
let found = -1;

let viaPrice = 0;
let maxLength = 0;
let maxToll = 0;
let keptCost: f64 = 0;
/** In cells: the exit that is nearest to the end of the route. And the length from there on. */
let goalX: f64 = 0;
let goalY: f64 = 0;
let beyond: f64 = 0;

export function setLimits(price: i32, length: i32, toll: i32, costToBeat: i32, kept: f64): void {
  viaPrice = price;
  maxLength = length;
  maxToll = toll;
  best = costToBeat;
  keptCost = kept;
}

export function setGoal(x: f64, y: f64, length: f64): void {
  goalX = x;
  goalY = y;
  beyond = length;
}

/** A heading is in eighths of a turn. Two bits for each hold one more than its step. */
function stepX(heading: i32): i32 {
  return ((0b1001000000011010 >> (2 * heading)) & 3) - 1;
}

function stepY(heading: i32): i32 {
  return stepX((heading + 6) & 7);
}

/** What a step adds to a cell. */
export function stepOf(heading: i32): i32 {
  return stepX(heading) + stepY(heading) * width;
}

/** Whether it is queued. `dx` and `dy` lead from the goal to it. */
function reach(cell: i32, dx: f64, dy: f64, cost: i32, length: i32, used: i32, entry: i32): bool {
  if (cost - length - used * viaPrice > maxToll) return false;
  const rest = <i32>(<f64>STRAIGHT * Math.sqrt(dx * dx + dy * dy) + beyond);
  const estimate = cost + <i32>(keptCost * <f64>rest) + needOf(cell) * viaPrice;
  if (estimate >= best || length + rest > maxLength) return false;
  costs[cell] = cost;
  lengths[cell] = length;
  vias[cell] = <u8>used;
  entries[cell] = <u8>entry;
  const own = max(bucket, estimate >> BUCKET_BITS);
  inline.always(queue.push(cell));
  inline.always(queue.push(heads[own]));
  heads[own] = queue.size - 2;
  return true;
}

function leaveAt(cell: i32): void {
  for (let exit = firstExit[cell] - 1; exit >= 0; exit = entrances[exit + NEXT] - 1) {
    const cost = costs[cell] + entrances[exit + COST];
    const fits =
      lengths[cell] + entrances[exit + LENGTH] <= maxLength && <i32>vias[cell] + entrances[exit + VIAS] <= mostVias;
    if (cost >= best || !fits) continue;
    best = cost;
    found = exit / ENTRANCE;
  }
}

function expand(cell: i32): void {
  const cost = costs[cell];
  const length = lengths[cell];
  const used: i32 = vias[cell];
  const entry: i32 = entries[cell];
  const place = <i32>(<u32>cell % <u32>size);
  const row = <i32>(<u32>place / <u32>width);
  const dx = <f64>(place - row * width) - goalX;
  const dy = <f64>row - goalY;
  const isStep = entry < FROM_GATE;
  for (let turn = -2, last = isStep ? 2 : 5; turn <= last; turn++) {
    const heading = (entry + turn) & 7;
    const x = inline.always(stepX(heading));
    const y = inline.always(stepY(heading));
    const next = cell + x + y * width;
    if (used + needOf(next) > mostVias) continue;
    const step = heading & 1 ? DIAGONAL : STRAIGHT;
    // A right angle costs three bends.
    const sum = cost + step * (1 + <i32>tolls[next]) + (isStep ? (BEND * (turn * turn + abs(turn))) >> 1 : 0);
    if (sum < costs[next]) inline.always(reach(next, dx + <f64>x, dy + <f64>y, sum, length + step, used, heading));
  }
  if (used === mostVias || !hasViaSheet || <i32>tolls[count + place] > highest) return;
  const sum = cost + viaPrice + (tolls[count + place] > 0 ? viaPrice >> 1 : 0);
  for (let next = place; next < count; next += size)
    if (used + needOf(next) < mostVias && sum < costs[next])
      reach(next, dx, dy, sum, length, used + 1, FROM_SHEET + (cell - place) / size);
}

function queueStarts(first: i32, end: i32): void {
  const buckets = (best >> BUCKET_BITS) + 1;
  if (buckets > heads.length) heads = new StaticArray<i32>(2 * buckets);
  memory.fill(changetype<usize>(heads), 0xff, 4 * buckets);
  bucket = 0;
  queue.size = 0;
  for (let cell = 0; cell < count; cell += 4) v128.store(changetype<usize>(costs) + 4 * cell, i32x4.splat(best));
  for (let start = first; start < end; start += ENTRANCE) {
    const cell = entrances[start + CELL];
    if (!mayStart(start) || entrances[start + COST] >= costs[cell]) continue;
    const dx = <f64>(cell % width) - goalX;
    const dy = <f64>((cell % size) / width) - goalY;
    const length = entrances[start + LENGTH];
    entrances[start + TAKEN] = <i32>(
      reach(cell, dx, dy, entrances[start + COST], length, entrances[start + VIAS], FROM_GATE)
    );
  }
}

function mayStart(start: i32): bool {
  return entrances[start + VIAS] + needOf(entrances[start + CELL]) <= mostVias;
}

function emptyQueue(): void {
  while (bucket <= best >> BUCKET_BITS) {
    const head = heads[bucket];
    if (head < 0) {
      bucket++;
      continue;
    }
    const cell = queue.items[head];
    heads[bucket] = queue.items[head + 1];
    // A cell that is done is closed like one that leads nowhere.
    if (needOf(cell) === NO_WAY) continue;
    store<u8>(needs + cell, NO_WAY);
    if (firstExit[cell] !== 0) leaveAt(cell);
    expand(cell);
  }
}

/** Returns the number of the exit of the cheapest way, or -1. */
export function search(exitCount: i32, startCount: i32): i32 {
  const firstStart = ENTRANCE * exitCount;
  const end = firstStart + ENTRANCE * startCount;
  countNeeds(exitCount);
  let start = firstStart;
  while (start < end && !mayStart(start)) start += ENTRANCE;
  if (start === end) return -1;
  queueStarts(start, end);
  for (let exit = firstStart - ENTRANCE; exit >= 0; exit -= ENTRANCE) {
    entrances[exit + NEXT] = firstExit[entrances[exit + CELL]];
    firstExit[entrances[exit + CELL]] = exit + 1;
  }
  found = -1;
  emptyQueue();
  for (let exit = 0; exit < firstStart; exit += ENTRANCE) firstExit[entrances[exit + CELL]] = 0;
  return found;
}
