import type { Grid, GridProblem } from '../model/grid.ts';
import { netsByKey, sortedByDigit } from '../papers/sort-by-keys.ts';

// An order of the nets that lets threads negotiate side by side and still agree with one thread.
//
// Halve the die up to DEPTH times across and up; each net belongs to the finest such *region* that holds it. Regions
// of one shape form a *stage*, and share no tile. Fine stages come first, so short nets choose first.

const DEPTH = 3;
/** Within a region, trees follow a Z-curve over this many bits each way, so that neighbours meet the same cache lines. */
const PLACE_BITS = 8;
const REGION_SHIFT = 2 * PLACE_BITS;
const STAGE_SHIFT = REGION_SHIFT + 2 * DEPTH;

function placeOf(at: number, count: number): number {
  return ((at << PLACE_BITS) / count) | 0;
}

function spreadBits(value: number): number {
  const nibbles = (value | (value << 4)) & 0x0f0f;
  const pairs = (nibbles | (nibbles << 2)) & 0x3333;
  return (pairs | (pairs << 1)) & 0x5555;
}

/** How many halvings keep two places together. */
function sharedDepth(low: number, high: number): number {
  return Math.min(DEPTH, Math.clz32(low ^ high) - (32 - PLACE_BITS));
}

function keyOfNet(problem: Pick<GridProblem, 'grid' | 'trees'>, net: number): number {
  const { cols, rows } = problem.grid;
  const { tile, firstNode } = problem.trees;
  const end = firstNode[net + 1];
  if (firstNode[net] === end) return 0;
  const perRow = 1 / cols;
  let left = cols;
  let right = 0;
  let firstTile = cols * rows;
  let lastTile = 0;
  for (let node = firstNode[net]; node < end; node++) {
    const x = tile[node] - cols * (((tile[node] + 0.5) * perRow) | 0);
    left = Math.min(left, x);
    right = Math.max(right, x);
    firstTile = Math.min(firstTile, tile[node]);
    lastTile = Math.max(lastTile, tile[node]);
  }
  return keyOfBox(problem.grid, left, Math.floor(firstTile / cols), right, Math.floor(lastTile / cols));
}

export function keyOfBox({ cols, rows }: Grid, left: number, bottom: number, right: number, top: number): number {
  const x = placeOf(left, cols);
  const y = placeOf(bottom, rows);
  const depthX = sharedDepth(x, placeOf(right, cols));
  const depthY = sharedDepth(y, placeOf(top, rows));
  const stage = (2 * DEPTH - depthX - depthY) * (DEPTH + 1) + depthX;
  const region = ((y >> (PLACE_BITS - depthY)) << DEPTH) | (x >> (PLACE_BITS - depthX));
  return (stage << STAGE_SHIFT) | (region << REGION_SHIFT) | (spreadBits(y) << 1) | spreadBits(x);
}

/** Per stage, the places at which its regions begin, and the last one's end. `order` is by rising key. */
export function stagesOf(order: Int32Array, keys: Int32Array): number[][] {
  const stages: number[][] = [];
  for (let place = 0, previous = -1; place < order.length; previous = keys[order[place++]]) {
    const key = keys[order[place]];
    if (key >> REGION_SHIFT === previous >> REGION_SHIFT) continue;
    stages.at(-1)?.push(place);
    if (key >> STAGE_SHIFT !== previous >> STAGE_SHIFT) stages.push([place]);
  }
  stages.at(-1)?.push(order.length);
  return stages;
}

/** The same trees by the finest region in which each begins. Where any order will do, this one misses the cache least. */
export function byPlace(order: Int32Array, keys: Int32Array): Int32Array {
  return sortedByDigit(order, keys, REGION_SHIFT - 2 * DEPTH, 2 * DEPTH);
}

/** The nets that have a tree, in that order, and the key of each. */
export function regionOrder(problem: Pick<GridProblem, 'grid' | 'trees'>): { nets: Int32Array; keys: Int32Array } {
  const keys = new Int32Array(problem.trees.firstNode.length - 1);
  for (let net = 0; net < keys.length; net++) keys[net] = keyOfNet(problem, net);
  const nets = netsByKey(problem.trees.firstNode, keys);
  return { nets, keys: nets.map((net) => keys[net]) };
}
