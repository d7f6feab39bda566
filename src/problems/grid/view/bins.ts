import type { Line } from '../../../core/geometry/geometry.ts';
import { entryOf } from '../../../core/groups.ts';
import { ListsBuilder } from '../../../core/lists.ts';
import { clamp } from '../../../core/numbers.ts';
import type { Box } from '../../../render/types.ts';
import type { Lists } from '../../wires/model/problem.ts';
import { tileOf } from '../model/geometry.ts';
import type { Grid, Route } from '../model/grid.ts';
import type { GridPicture } from './picture.ts';

/** A bin is a square of tiles. They are numbered row by row. */
const SIDE_BITS = 2;
const SIDE = 1 << SIDE_BITS;

export function binCols({ cols }: Grid): number {
  return Math.ceil(cols / SIDE);
}

export function binCount(grid: Grid): number {
  return binCols(grid) * Math.ceil(grid.rows / SIDE);
}

function binAlong(place: number, tiles: number): number {
  return clamp(Math.round(place), 0, tiles - 1) >> SIDE_BITS;
}

/** Lists an item in the bins that the box round a line touches, when grown by `margin`. What lies beyond the grid is in the outer ones. */
export function addToBins(
  bins: ListsBuilder,
  item: number,
  grid: Grid,
  { x1, y1, x2, y2 }: Line,
  margin: number,
): void {
  const left = binAlong(Math.min(x1, x2) - margin, grid.cols);
  const right = binAlong(Math.max(x1, x2) + margin, grid.cols);
  const top = binAlong(Math.max(y1, y2) + margin, grid.rows);
  for (let row = binAlong(Math.min(y1, y2) - margin, grid.rows); row <= top; row++)
    for (let col = left; col <= right; col++) bins.add(row * binCols(grid) + col, item);
}

export function binOf(x: number, y: number, binsPerRow: number): number {
  return (y >> SIDE_BITS) * binsPerRow + (x >> SIDE_BITS);
}

export function binOfTile(grid: Grid, tile: number): number {
  return binOf(tile % grid.cols, (tile / grid.cols) | 0, binCols(grid));
}

export function binBox(grid: Grid, bin: number): Box {
  const [x, y] = [(bin % binCols(grid)) * SIDE, Math.floor(bin / binCols(grid)) * SIDE];
  return {
    minX: x - 0.5,
    minY: y - 0.5,
    maxX: Math.min(x + SIDE, grid.cols) - 0.5,
    maxY: Math.min(y + SIDE, grid.rows) - 0.5,
  };
}

function fillBins(grid: Grid, { firstPin, pinPoint }: GridPicture['nets'], route: Route): Lists {
  const lastNet = new Int32Array(binCount(grid)).fill(-1);
  const nets = new ListsBuilder(route.from.length + pinPoint.length);
  const binAt = new Int32Array(grid.cols * grid.rows);
  for (let tile = 0; tile < binAt.length; tile++) binAt[tile] = binOfTile(grid, tile);
  const enter = (bin: number, net: number): void => {
    if (lastNet[bin] !== net) nets.add(bin, net);
    lastNet[bin] = net;
  };
  const rowStride = binCols(grid);
  for (let net = 0; net + 1 < firstPin.length; net++) {
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) enter(binAt[tileOf(grid, pinPoint[pin])], net);
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const first = binAt[tileOf(grid, route.from[segment])];
      const last = binAt[tileOf(grid, route.to[segment])];
      const stride = last - first < rowStride ? 1 : rowStride;
      for (let bin = first; bin <= last; bin += stride) enter(bin, net);
    }
  }
  return nets.build(lastNet.length);
}

const known = new WeakMap<Route, Lists>();

/** Per bin: the nets that have a pin, wire or via there, and perhaps a few more. */
export function binsOf({ grid, nets, route, within = route }: GridPicture): Lists {
  return entryOf(known, within, () => fillBins(grid, nets, within));
}
