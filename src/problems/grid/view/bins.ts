import type { Line } from '../../../core/geometry/geometry.ts';
import { ListsBuilder } from '../../../core/lists.ts';
import { clamp } from '../../../core/numbers.ts';
import type { Box } from '../../../render/types.ts';
import type { Lists } from '../../wires/model/problem.ts';
import { tileOf } from '../model/geometry.ts';
import type { Grid, Nets, Route } from '../model/grid.ts';

/** The side of a bin, in tiles. */
const SIDE = 4;
/** A wire counts in full where it starts. Elsewhere it counts a little, as its start may be out of view. */
const PASSING_SHARE = 0.15;

type Pins = Pick<Nets, 'firstPin' | 'pinPoint'>;

/** Squares of tiles, row by row. */
export interface Bins {
  /** The nets that have a pin, wire or via in each. */
  nets: Lists;
  /** About how many bodies there are in each. */
  load: Float32Array;
}

function binCols({ cols }: Grid): number {
  return Math.ceil(cols / SIDE);
}

export function binCount(grid: Grid): number {
  return binCols(grid) * Math.ceil(grid.rows / SIDE);
}

/** The bins that the box round a line touches, when grown by `margin`. What lies beyond the grid is in the outer ones. */
export function visitBins(grid: Grid, { x1, y1, x2, y2 }: Line, margin: number, visit: (bin: number) => void): void {
  const binOf = (place: number, tiles: number): number => Math.floor(clamp(Math.round(place), 0, tiles - 1) / SIDE);
  const [left, right] = [binOf(Math.min(x1, x2) - margin, grid.cols), binOf(Math.max(x1, x2) + margin, grid.cols)];
  const top = binOf(Math.max(y1, y2) + margin, grid.rows);
  for (let row = binOf(Math.min(y1, y2) - margin, grid.rows); row <= top; row++)
    for (let col = left; col <= right; col++) visit(row * binCols(grid) + col);
}

export function binOfTile(grid: Grid, tile: number): number {
  return Math.floor(tile / grid.cols / SIDE) * binCols(grid) + Math.floor((tile % grid.cols) / SIDE);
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

export function fillBins(grid: Grid, { firstPin, pinPoint }: Pins, route: Route): Bins {
  const load = new Float32Array(binCount(grid));
  const lastNet = new Int32Array(load.length).fill(-1);
  const nets = new ListsBuilder(route.from.length + pinPoint.length);
  const binAt = new Int32Array(grid.cols * grid.rows);
  for (let tile = 0; tile < binAt.length; tile++) binAt[tile] = binOfTile(grid, tile);
  const enter = (bin: number, net: number, bodies: number): void => {
    load[bin] += bodies;
    if (lastNet[bin] !== net) nets.add(bin, net);
    lastNet[bin] = net;
  };
  const [{ layers }, rowStride] = [grid, binCols(grid)];
  for (let net = 0; net + 1 < firstPin.length; net++) {
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) enter(binAt[tileOf(grid, pinPoint[pin])], net, 1);
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const points = route.to[segment] - route.from[segment];
      const first = binAt[tileOf(grid, route.from[segment])];
      enter(first, net, points < layers ? points : 1);
      if (points < layers) continue;
      const last = binAt[tileOf(grid, route.to[segment])];
      const stride = last - first < rowStride ? 1 : rowStride;
      for (let bin = first + stride; bin <= last; bin += stride) enter(bin, net, PASSING_SHARE);
    }
  }
  return { nets: nets.build(load.length), load };
}
