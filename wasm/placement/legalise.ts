/** Makes a legal start: cell after cell goes into the subrow where it and those it pushes are displaced least. */
import { commit, firstOfLevel, levelY, NOWHERE, nearestLevel, planBetween, pushes, subrowAt, subrows } from './rows';
import { cellX, clamp, displacement, homeX, homeY, siteWidth, width } from './state';

let leastCost: i64 = 0;
let bestSubrow: i32 = 0;
let bestX: i32 = 0;
let bestSplit: i32 = 0;

/** False if the cells on one side have too little room. */
function tryAt(cell: i32, index: i32, x: i32, split: i32): bool {
  const subrow = subrows[index];
  if (!planBetween(cell, subrow, x, split)) return false;
  let added: i64 = 0;
  for (let i = 0; i < pushes.size; i += 2) {
    const pushed = pushes.items[i];
    added += abs(pushes.items[i + 1] - homeX[pushed]) - abs(cellX[pushed] - homeX[pushed]);
  }
  const cost = max(0, added) + displacement(cell, x, subrow.y);
  if (cost >= leastCost) return true;
  leastCost = cost;
  bestSubrow = index;
  bestX = x;
  bestSplit = split;
  return true;
}

/** Tries its own site, the end of its left neighbour, and the middle between them. */
function trySubrow(cell: i32, index: i32): void {
  const subrow = subrows[index];
  const cells = subrow.cells.items;
  if (subrow.used + width[cell] > subrow.right - subrow.left) return;
  let x = subrow.site(cell, homeX[cell], NOWHERE, i32.MAX_VALUE);
  const split = subrow.split(cell, x);
  if (!tryAt(cell, index, x, split)) {
    let onLeft = 0;
    for (let i = 0; i < split; i++) onLeft += width[cells[i]];
    x = clamp(x, subrow.left + onLeft, subrow.right - (subrow.used - onLeft) - width[cell]);
    tryAt(cell, index, x, split);
  }
  if (split === 0) return;
  const abutting = min(cellX[cells[split - 1]] + width[cells[split - 1]], subrow.right - width[cell]);
  if (abutting <= x) return;
  tryAt(cell, index, abutting, split);
  tryAt(cell, index, x + siteWidth * ((abutting - x) / siteWidth / 2), split);
}

function tryLevel(cell: i32, level: i32, dy: i32): void {
  const x = homeX[cell];
  const start = subrowAt(level, x);
  for (let i = start; i >= firstOfLevel.items[level] && i64(dy + max(0, x - subrows[i].right)) < leastCost; i--)
    trySubrow(cell, i);
  for (let i = start + 1; i < firstOfLevel.items[level + 1] && i64(dy + subrows[i].left - x) < leastCost; i++)
    trySubrow(cell, i);
}

/** False if no subrow has room for it. */
export function insert(cell: i32): bool {
  const y = homeY[cell];
  leastCost = i64.MAX_VALUE;
  for (let below = nearestLevel(y), above = below + 1; levelY.size > 0 && (below >= 0 || above < levelY.size); ) {
    const goesDown = above === levelY.size || (below >= 0 && y - levelY.items[below] <= levelY.items[above] - y);
    const level = goesDown ? below-- : above++;
    const dy = abs(levelY.items[level] - y);
    if (i64(dy) >= leastCost) break;
    tryLevel(cell, level, dy);
  }
  if (leastCost === i64.MAX_VALUE) return false;
  planBetween(cell, subrows[bestSubrow], bestX, bestSplit);
  commit(cell, bestSubrow, bestX);
  return true;
}
