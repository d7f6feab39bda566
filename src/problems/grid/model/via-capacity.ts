// Room for stacked vias, after Liu, "Layer Assignment and Routing Optimization for Advanced Technologies", 2018: they
// pass through a layer on the tracks that its wires leave free. A via counts on the layers strictly between its ends.

import { tileStep } from './geometry.ts';
import { EAST, type Grid, NORTH, trackPitch } from './grid.ts';

/** How many vias fit on one free track across a tile. Vias lie as close as wires do. */
export function viasPerTrack(grid: Grid, direction: number, layer: number): number {
  const length = direction === EAST ? grid.tileWidth : grid.tileHeight;
  // Some files give tiles no true size; a tile is then as long as its tracks make it wide.
  return Math.max(length, grid.defaultCapacity[direction][layer]) / trackPitch(grid, layer);
}

/** Per point. `usage` is per slot, in the capacity's units. Each of a tile's edges stands for half of the tile. */
export function viaCapacities(grid: Grid, usage: Int32Array): Int32Array {
  const { cols, rows, layers, capacity } = grid;
  const room = new Int32Array(cols * rows * layers);
  for (let layer = 0; layer < layers; layer++) {
    const pitch = trackPitch(grid, layer);
    const [east, north] = [EAST, NORTH].map((direction) => viasPerTrack(grid, direction, layer));
    const free = (edge: number): number =>
      edge < 0 ? 0 : Math.max(0, Math.floor((capacity[edge * layers + layer] - usage[edge * layers + layer]) / pitch));
    const around = (tile: number, direction: number): number =>
      free(2 * tile + direction) + free(2 * (tile - tileStep(grid, direction)) + direction);
    for (let tile = 0; tile < cols * rows; tile++)
      room[tile * layers + layer] = Math.floor((east * around(tile, EAST) + north * around(tile, NORTH)) / 2);
  }
  return room;
}
