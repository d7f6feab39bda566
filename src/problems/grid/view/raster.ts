import { BLOCKED, type Raster, writeDensity } from '../../../render/raster.ts';
import { tileStep } from '../model/geometry.ts';
import { EAST, type Grid, NORTH, type Route } from '../model/grid.ts';
import { runOf, strideOf, UP } from './runs.ts';
import type { Tracks } from './tracks.ts';

const TRACK_BITS = 16;

function hasTracks(grid: Grid, layer: number, direction: number): boolean {
  return grid.defaultCapacity[direction][layer] > 0 && (direction === EAST ? grid.cols : grid.rows) > 1;
}

/** Marks the tiles that no wire may enter or leave, on a layer that has tracks elsewhere. */
function blockedImage(grid: Grid, layer: number): Uint8Array {
  const tiles = grid.cols * grid.rows;
  const image = new Uint8Array(4 * tiles);
  const directions = [EAST, NORTH].filter((direction) => hasTracks(grid, layer, direction));
  if (directions.length > 0) for (let tile = 0; tile < tiles; tile++) image[4 * tile + BLOCKED] = 255;
  for (const direction of directions) {
    const step = tileStep(grid, direction);
    for (let tile = 0; tile < tiles; tile++) {
      if (grid.capacity[(2 * tile + direction) * grid.layers + layer] <= 0) continue;
      image[4 * tile + BLOCKED] = 0;
      image[4 * (tile + step) + BLOCKED] = 0;
    }
  }
  return image;
}

/** `vias` counts those going up from each layer and tile. */
export function rasterizeGrid(grid: Grid, route: Route, { offset }: Tracks, vias: Float32Array[]): Raster {
  const { cols, rows, layers } = grid;
  const tiles = cols * rows;
  const wires = Array.from({ length: layers }, () => new Float32Array(tiles));
  const tracks = wires.map(() => ({ bits: new Uint16Array(2 * tiles), directions: 0 }));
  for (let segment = 0; segment < offset.length; segment++) {
    const run = runOf(grid, route, segment);
    if (run.direction === UP) continue;
    const [stride, bit] = [strideOf(grid, run), 1 << Math.floor((offset[segment] + 0.5) * TRACK_BITS)];
    tracks[run.layer].directions |= 1 << run.direction;
    for (let tile = run.tile, left = run.length; left > 0; left--, tile += stride) {
      tracks[run.layer].bits[2 * tile + run.direction] |= bit;
      wires[run.layer][tile]++;
      wires[run.layer][tile + stride]++;
    }
  }
  const density = wires.map((_, layer) => blockedImage(grid, layer));
  return { cols, rows, density, scales: writeDensity(density, wires, vias), tracks };
}
