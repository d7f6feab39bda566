import { sumOf } from '../../../core/numbers.ts';
import { hueOfNet } from '../../../render/palette.ts';
import { BLOCKED, type LayerImage, NET_HUE, type Raster, wireGain } from '../../../render/raster.ts';
import { tileStep } from '../model/geometry.ts';
import { EAST, type Grid, NORTH, type Route } from '../model/grid.ts';
import { runOf, strideOf, UP } from './runs.ts';
import type { Tracks } from './tracks.ts';

const TRACK_BITS = 16;
/** What is drawn at full strength: in the wires that a typical wire shares its GCell with, and likewise in pins. */
const FULL = { wires: 1.7, vias: 2.8 };

/** The mean of the counts, with each weighted by itself, so that bare regions do not lower it. */
function typical(counts: Int32Array): number {
  return counts.reduce((sum, count) => sum + count * count, 0) / Math.max(1, sumOf(counts));
}

function hasTracks(grid: Grid, layer: number, direction: number): boolean {
  return grid.defaultCapacity[direction][layer] > 0 && (direction === EAST ? grid.cols : grid.rows) > 1;
}

/** Marks the tiles that no wire may enter or leave, on a layer that has tracks elsewhere. */
function bareLayer(grid: Grid, layer: number): LayerImage {
  const tiles = grid.cols * grid.rows;
  const cells = new Uint8Array(4 * tiles);
  const directions = [EAST, NORTH].filter((direction) => hasTracks(grid, layer, direction));
  if (directions.length > 0) for (let tile = 0; tile < tiles; tile++) cells[4 * tile + BLOCKED] = 255;
  for (const direction of directions) {
    const step = tileStep(grid, direction);
    for (let tile = 0; tile < tiles; tile++) {
      if (grid.capacity[(2 * tile + direction) * grid.layers + layer] <= 0) continue;
      cells[4 * tile + BLOCKED] = 0;
      cells[4 * (tile + step) + BLOCKED] = 0;
    }
  }
  return { cells, tracks: new Uint16Array(2 * tiles), directions: 0, hasBlocks: cells.includes(255) };
}

/** `vias` counts those going up from each layer and tile. */
export function rasterizeGrid(
  grid: Grid,
  route: Route,
  { offset }: Tracks,
  vias: Float32Array[],
  pinPoint: Int32Array,
): Raster {
  const layers = vias.map((_, layer) => bareLayer(grid, layer));
  const [wires, pins] = [new Int32Array(grid.cols * grid.rows), new Int32Array(grid.cols * grid.rows)];
  for (const point of pinPoint) pins[Math.floor(point / grid.layers)]++;
  for (let net = 0; net + 1 < route.firstSegment.length; net++) {
    const hue = hueOfNet(net);
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const run = runOf(grid, route, segment);
      if (run.direction === UP) continue;
      const { cells, tracks } = layers[run.layer];
      const [stride, bit] = [strideOf(grid, run), 1 << Math.floor((offset[segment] + 0.5) * TRACK_BITS)];
      layers[run.layer].directions |= 1 << run.direction;
      for (let tile = run.tile, left = run.length; left > 0; left--, tile += stride) {
        tracks[2 * tile + run.direction] |= bit;
        // The bytes for east and north are in the order of the directions.
        if (cells[4 * tile + run.direction] < 255) cells[4 * tile + run.direction]++;
        cells[4 * tile + NET_HUE] = hue;
        wires[tile]++;
      }
    }
  }
  const open = layers.filter((_, layer) => hasTracks(grid, layer, EAST) || hasTracks(grid, layer, NORTH)).length;
  const fullWires = Math.max(1, (FULL.wires * typical(wires)) / Math.max(1, open));
  const gain = wireGain({ fullWires });
  for (const { cells } of layers) {
    const clamped = new Uint8ClampedArray(cells.buffer);
    for (let at = 0; at < cells.length; at += 4) {
      clamped[at + EAST] *= gain;
      clamped[at + NORTH] *= gain;
    }
  }
  return { layers, vias, fullWires, fullVias: Math.max(1, FULL.vias * typical(pins)) };
}
