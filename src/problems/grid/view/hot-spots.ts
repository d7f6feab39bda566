import { tileXY } from '../model/geometry.ts';
import { EAST, type Grid, trackPitch } from '../model/grid.ts';

/** The worst edge at the heart of a jam; `used` and `capacity` are in tracks, and the position is the edge's middle. */
export interface HotSpot {
  x: number;
  y: number;
  layer: number;
  edge: number;
  used: number;
  capacity: number;
  /** In vias per track, as a mean over the GCells around; only where a run has left prices and nothing overflows. */
  price?: number;
  /** The size of the jam. */
  gcells: number;
}

/** Per GCell, of the worse of its east and north edges. */
interface Loads {
  /** The highest price, or without prices the fullness of the whole stack. */
  heat: Float64Array;
  /** In tracks. */
  overflow: Float64Array;
  slots: Int32Array;
}

const MOST = 30;
/** A jam reaches as far as its neighbours have this share of its score. */
const SLOPE = 0.8;
/** Overflow ranks above any price, and all neighbours that overflow are one jam. */
const OVERFLOW = 1e6;
/** Fullness is raised to a power that parts 90% from 100%. */
const STEEPNESS = 3;
/** Single prices are noisy and share a ceiling, so they are averaged: over a GCell more each way per so many of a side. */
const GCELLS_PER_REACH = 100;

function loadsOf(grid: Grid, usage: ArrayLike<number>, prices: Float32Array | null): Loads {
  const { layers, capacity } = grid;
  const tiles = grid.cols * grid.rows;
  const [heat, overflow, slots] = [new Float64Array(tiles), new Float64Array(tiles), new Int32Array(tiles)];
  for (let edge = 0; edge < 2 * tiles; edge++) {
    let used = 0;
    let room = 0;
    let excess = -Infinity;
    let fullest = -1;
    let dearest = -1;
    for (let layer = 0, slot = edge * layers; layer < layers; layer++, slot++) {
      room += capacity[slot];
      if (usage[slot] === 0) continue;
      used += usage[slot];
      if (prices && (dearest < 0 || prices[slot] > prices[dearest])) dearest = slot;
      const over = (usage[slot] - capacity[slot]) / trackPitch(grid, layer);
      if (over <= excess) continue;
      excess = over;
      fullest = slot;
    }
    if (used === 0) continue;
    const tile = edge >> 1;
    const own = prices ? prices[dearest] : Math.min(1, used / (room + 1)) ** STEEPNESS;
    if (excess > overflow[tile]) slots[tile] = fullest;
    else if (overflow[tile] === 0 && own > heat[tile]) slots[tile] = prices ? dearest : fullest;
    overflow[tile] = Math.max(overflow[tile], excess);
    heat[tile] = Math.max(heat[tile], own);
  }
  return { heat, overflow, slots };
}

/** The GCells within `reach` of one, itself too. */
function around({ cols, rows }: Grid, tile: number, reach: number): number[] {
  const [column, row] = [tile % cols, Math.floor(tile / cols)];
  const tiles: number[] = [];
  for (let y = Math.max(0, row - reach); y <= Math.min(rows - 1, row + reach); y++)
    for (let x = Math.max(0, column - reach); x <= Math.min(cols - 1, column + reach); x++) tiles.push(y * cols + x);
  return tiles;
}

/** The mean over a square, along the rows and then the columns. Beyond the grid all is 0. */
function blurred({ cols, rows }: Grid, values: Float64Array, reach: number): Float64Array {
  const along = (from: Float64Array, stride: number, length: number): Float64Array => {
    const means = new Float64Array(from.length);
    for (let tile = 0; tile < from.length; tile++) {
      if (from[tile] === 0) continue;
      const place = Math.floor(tile / stride) % length;
      for (let step = Math.max(-reach, -place); step <= reach && place + step < length; step++)
        means[tile + step * stride] += from[tile] / (2 * reach + 1);
    }
    return means;
  };
  return along(along(values, 1, cols), cols, rows);
}

/** Each peak with its jam, the highest first. A peak counts only if every way to a higher one leads through a dip. */
function* jamsOf(grid: Grid, scores: Float64Array): Generator<number[]> {
  const peaks: number[] = [];
  for (let tile = 0; tile < scores.length; tile++) {
    const score = scores[tile];
    const isBelowNext = scores[tile + grid.cols] > score || scores[tile - grid.cols] > score;
    if (score > 0 && !isBelowNext && around(grid, tile, 1).every((other) => scores[other] <= score)) peaks.push(tile);
  }
  const peakOf = new Int32Array(scores.length).fill(-1);
  for (const peak of peaks.sort((a, b) => scores[b] - scores[a])) {
    if (peakOf[peak] >= 0) continue;
    const jam = [peak];
    let joinsHigher = false;
    peakOf[peak] = peak;
    for (const tile of jam) {
      for (const other of around(grid, tile, 1)) {
        if (scores[other] < SLOPE * scores[peak] || peakOf[other] === peak) continue;
        joinsHigher ||= peakOf[other] >= 0;
        if (peakOf[other] >= 0) continue;
        peakOf[other] = peak;
        jam.push(other);
      }
    }
    if (!joinsHigher) yield jam;
  }
}

/** The worst first: overflow by its size, and then by price, or without prices by fullness. */
export function findHotSpots(grid: Grid, usage: ArrayLike<number>, given: Float32Array | null = null): HotSpot[] {
  const prices = given?.some((price) => price > 0) ? given : null;
  const { heat, overflow, slots } = loadsOf(grid, usage, prices);
  const reach = Math.round(Math.max(grid.cols, grid.rows) / GCELLS_PER_REACH);
  const scores = blurred(grid, heat, reach);
  for (let tile = 0; tile < scores.length; tile++) if (overflow[tile] > 0) scores[tile] = OVERFLOW + overflow[tile];
  const spots: HotSpot[] = [];
  for (const jam of jamsOf(grid, scores)) {
    const [peak] = jam;
    const isHotter = (a: number, b: number): boolean => overflow[peak] === 0 && overflow[a] === 0 && heat[a] > heat[b];
    const tile = around(grid, peak, reach).reduce((worst, other) => (isHotter(other, worst) ? other : worst), peak);
    const [edge, layer] = [Math.floor(slots[tile] / grid.layers), slots[tile] % grid.layers];
    if (heat[tile] + overflow[tile] === 0 || spots.some((spot) => spot.edge === edge)) continue;
    const [[column, row], pitch] = [tileXY(grid, tile), trackPitch(grid, layer)];
    const [x, y] = edge % 2 === EAST ? [column + 0.5, row] : [column, row + 0.5];
    const tracks = { used: usage[slots[tile]] / pitch, capacity: grid.capacity[slots[tile]] / pitch };
    const price = prices && overflow[peak] === 0 ? scores[peak] : undefined;
    if (spots.push({ x, y, layer, edge, ...tracks, price, gcells: jam.length }) === MOST) break;
  }
  return spots;
}
