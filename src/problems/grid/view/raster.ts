import { sumOf } from '../../../core/numbers.ts';
import { hueOfNet } from '../../../render/palette.ts';
import { BLOCKED, type LayerImage, NET_HUE, type Raster, wireGain } from '../../../render/raster.ts';
import { tileOf, tileStep } from '../model/geometry.ts';
import { EAST, type Grid, NORTH, type Route } from '../model/grid.ts';
import { isStack, runOf } from './runs.ts';
import type { Tracks } from './tracks.ts';

const TRACK_BITS = 16;
/** What is drawn at full strength: in the wires that a typical wire shares its GCell with, and likewise in pins. */
const FULL = { wires: 1.7, vias: 2.8 };

/** The mean of the counts, with each weighted by itself, so that bare regions do not lower it. */
function typical(counts: Int32Array): number {
  let squares = 0;
  for (let i = 0; i < counts.length; i++) squares += counts[i] * counts[i];
  return squares / Math.max(1, sumOf(counts));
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

/** Returns the wires that leave each tile. */
function drawWires(grid: Grid, route: Route, offset: Float32Array, layers: LayerImage[]): Int32Array {
  const wires = new Int32Array(grid.cols * grid.rows);
  for (let net = 0; net + 1 < route.firstSegment.length; net++) {
    const hue = hueOfNet(net);
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      if (isStack(grid, route, segment)) continue;
      const { direction, tile: first, layer, length } = runOf(grid, route, segment);
      const { cells, tracks } = layers[layer];
      const stride = tileStep(grid, direction);
      const bit = 1 << ((offset[segment] + 0.5) * TRACK_BITS);
      layers[layer].directions |= 1 << direction;
      for (let tile = first, left = length; left > 0; left--, tile += stride) {
        tracks[2 * tile + direction] |= bit;
        // The bytes for east and north are in the order of the directions.
        if (cells[4 * tile + direction] < 255) cells[4 * tile + direction]++;
        cells[4 * tile + NET_HUE] = hue;
        wires[tile]++;
      }
    }
  }
  return wires;
}

function amplify({ cells, directions }: LayerImage, levels: Uint8ClampedArray): void {
  for (const direction of [EAST, NORTH].filter((own) => directions & (1 << own)))
    for (let at = direction; at < cells.length; at += 4) cells[at] = levels[cells[at]];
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
  const wires = drawWires(grid, route, offset, layers);
  const pins = new Int32Array(wires.length);
  for (let pin = 0; pin < pinPoint.length; pin++) pins[tileOf(grid, pinPoint[pin])]++;
  const open = layers.filter((_, layer) => hasTracks(grid, layer, EAST) || hasTracks(grid, layer, NORTH)).length;
  const fullWires = Math.max(1, (FULL.wires * typical(wires)) / Math.max(1, open));
  const gain = wireGain({ fullWires });
  const levels = Uint8ClampedArray.from({ length: 256 }, (_, count) => count * gain);
  for (const layer of layers) amplify(layer, levels);
  return { layers, vias, fullWires, fullVias: Math.max(1, FULL.vias * typical(pins)) };
}
