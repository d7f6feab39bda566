import type { Packing } from '../../../engine/grid/packed-trees.ts';
import type { Grid, Trees } from '../model/grid.ts';
import { sortedByDigit } from '../papers/sort-by-keys.ts';

// An order of the nets that lets threads negotiate side by side and still agree with one thread.
//
// Halve the die up to DEPTH times across and up; each net belongs to the finest such *region* that holds it. Regions
// of one shape form a *stage*, and share no tile. Fine stages come first, so short nets choose first.

const DEPTH = 3;
/** Within a region, trees follow a Z-curve over this many bits each way, so that neighbours meet the same cache lines. */
const PLACE_BITS = 7;
const REGION_SHIFT = 2 * PLACE_BITS;
const STAGE_SHIFT = REGION_SHIFT + 2 * DEPTH;
/** In bits, with five for the stage. */
const HALF_KEY = Math.ceil((STAGE_SHIFT + 5) / 2);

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
  for (let place = 0, previous = -1; place < order.length; ) {
    const key = keys[order[place]];
    if (key >> STAGE_SHIFT !== previous >> STAGE_SHIFT) stages.push([place]);
    previous = key;
    // A search by halves for the region's end.
    for (let high = order.length; place < high; ) {
      const middle = (place + high) >> 1;
      if (keys[order[middle]] >> REGION_SHIFT === key >> REGION_SHIFT) place = middle + 1;
      else high = middle;
    }
    stages.at(-1)?.push(place);
  }
  return stages;
}

/** The same trees by the finest region in which each begins. Where any order will do, this one misses the cache least. */
export function byPlace(order: Int32Array, keys: Int32Array): Int32Array {
  return sortedByDigit(order, keys, REGION_SHIFT - 2 * DEPTH, 2 * DEPTH);
}

/** Packs the trees in that order. */
export class RegionOrder implements Packing {
  /** Per tree, once they are packed. */
  readonly keys: Int32Array;

  constructor(
    private readonly grid: Grid,
    readonly trees: Trees,
  ) {
    this.keys = new Int32Array(trees.firstNode.length - 1);
  }

  readonly orderOf = (boxes: Int32Array): Int32Array => {
    const { grid, keys } = this;
    const [all, keyOfNet] = [new Int32Array(keys.length), new Int32Array(keys.length)];
    for (let net = 0, at = 0; net < keys.length; net++, at += 4) {
      all[net] = net;
      keyOfNet[net] = keyOfBox(grid, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    }
    const nets = sortedByDigit(sortedByDigit(all, keyOfNet, 0, HALF_KEY), keyOfNet, HALF_KEY, HALF_KEY);
    gather(keys, keyOfNet, nets);
    return nets;
  };
}

function gather(target: Int32Array, values: Int32Array, places: Int32Array): void {
  for (let i = 0; i < target.length; i++) target[i] = values[places[i]];
}
