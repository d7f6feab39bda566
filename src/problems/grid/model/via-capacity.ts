// Room for stacked vias, after Liu, "Layer Assignment and Routing Optimization for Advanced Technologies", 2018: they
// pass through a layer on the tracks that its wires leave free. A via counts on the layers strictly between its ends.

import { tileOf, tileStep } from './geometry.ts';
import { EAST, type Grid, NORTH, trackPitch } from './grid.ts';

/** How many vias fit on one free track across a tile. Vias lie as close as wires do. */
export function viasPerTrack(grid: Grid, direction: number, layer: number): number {
  const length = direction === EAST ? grid.tileWidth : grid.tileHeight;
  // Some files give tiles no true size; a tile is then as long as its tracks make it wide.
  return Math.max(length, grid.defaultCapacity[direction][layer]) / trackPitch(grid, layer);
}

/** What tells the room at a point. `usage` is per slot, in the capacity's units. Each of a tile's edges stands for half of the tile. */
export function viaRoom(grid: Grid, usage: Int32Array): (point: number) => number {
  const { layers, capacity } = grid;
  return (point) => {
    const tile = tileOf(grid, point);
    const layer = point - tile * layers;
    let room = 0;
    for (let direction = EAST; direction <= NORTH; direction++) {
      let tracks = 0;
      for (let side = 0; side < 2; side++) {
        const slot = (2 * (tile - side * tileStep(grid, direction)) + direction) * layers + layer;
        if (slot >= 0) tracks += Math.max(0, Math.floor((capacity[slot] - usage[slot]) / trackPitch(grid, layer)));
      }
      room += viasPerTrack(grid, direction, layer) * tracks;
    }
    return Math.floor(room / 2);
  };
}
