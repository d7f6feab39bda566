import { listAt } from '../../../core/lists.ts';
import { clamp } from '../../../core/numbers.ts';
import { EAST, type Grid, NORTH, trackPitch } from '../model/grid.ts';
import { tracksOf, widenedUsage } from '../model/wire-types.ts';
import { binOfTile, binsOf } from './bins.ts';
import type { GridPicture } from './picture.ts';
import { runOf, strideOf } from './runs.ts';

/** `capacity` and `used` are in tracks. */
export interface LayerLoad {
  layer: number;
  capacity: number;
  used: number;
  nets: number[];
}

/** What crosses an edge, on each layer. */
export function edgeLoad(picture: GridPicture, edge: number): LayerLoad[] {
  const { grid, route, nets } = picture;
  const tile = edge >> 1;
  const loads = Array.from({ length: grid.layers }, (_, layer): LayerLoad => {
    return { layer, capacity: grid.capacity[edge * grid.layers + layer] / trackPitch(grid, layer), used: 0, nets: [] };
  });
  for (const net of listAt(binsOf(picture), binOfTile(grid, tile))) {
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const run = runOf(grid, route, segment);
      const steps = (tile - run.tile) / strideOf(grid, run);
      if (run.direction !== edge % 2 || !Number.isInteger(steps) || steps < 0 || steps >= run.length) continue;
      const load = loads[run.layer];
      load.used +=
        widenedUsage(grid, run.layer, nets.minWidth[net], tracksOf(route, segment)) / trackPitch(grid, run.layer);
      if (load.nets.at(-1) !== net) load.nets.push(net);
    }
  }
  return loads;
}

export function tileAt({ cols, rows }: Grid, x: number, y: number): number {
  return clamp(Math.round(y), 0, rows - 1) * cols + clamp(Math.round(x), 0, cols - 1);
}

/** The edge whose middle is nearest to a point, of one direction if that is given. A grid of one tile has none. */
export function edgeAt(grid: Grid, x: number, y: number, direction?: number): number | undefined {
  const isNearerEast = Math.abs(x - Math.round(x)) >= Math.abs(y - Math.round(y));
  const wantsEast = direction === undefined ? isNearerEast : direction === EAST;
  if (grid.cols > 1 && (wantsEast || grid.rows === 1))
    return 2 * tileAt(grid, Math.min(Math.floor(x), grid.cols - 2), y) + EAST;
  if (grid.rows > 1) return 2 * tileAt(grid, x, Math.min(Math.floor(y), grid.rows - 2)) + NORTH;
  return undefined;
}
