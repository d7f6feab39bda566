import { entryOf } from '../../../core/groups.ts';
import { hueOfNet } from '../../../render/palette.ts';
import { BLOCKED, NET_HUE, type Raster, wireGain } from '../../../render/raster.ts';
import { tileStep } from '../model/geometry.ts';
import { EAST, type Grid, NORTH, type Route } from '../model/grid.ts';
import { binCount, binOfTile } from './bins.ts';
import { type Counts, countsOf } from './counts.ts';
import { isStack, runOf } from './runs.ts';
import type { Wiring } from './signal-flow.ts';
import { tracksOfRoute } from './tracks.ts';

/** What is drawn at full strength: in the wires that a typical wire shares its GCell with, and likewise in pins. */
const FULL = { wires: 1.7, vias: 2.8 };

/** The mean of the counts, with each weighted by itself, so that bare regions do not lower it. */
function typical(counts: Int32Array | Uint16Array): number {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < counts.length; i++) {
    sum += counts[i];
    squares += counts[i] * counts[i];
  }
  return squares / Math.max(1, sum);
}

/** A bit for each layer that has tracks in this direction. */
function layersWithTracks(grid: Grid, direction: number): number {
  if ((direction === EAST ? grid.cols : grid.rows) === 1) return 0;
  return grid.defaultCapacity[direction].reduce((mask, units, layer) => mask | (Number(units > 0) << layer), 0);
}

interface Blocks {
  /** Per tile, a bit for each layer on which no wire may enter or leave it, although that has tracks elsewhere. */
  tiles: Int32Array;
  /** The layers that have any. */
  layers: number;
}

function findBlocks(grid: Grid): Blocks {
  const { cols, capacity, layers } = grid;
  const [east, north] = [layersWithTracks(grid, EAST), layersWithTracks(grid, NORTH)];
  const tiles = new Int32Array(cols * grid.rows).fill(east | north);
  let any = 0;
  for (let tile = 0, slot = 0; tile < tiles.length; tile++, slot += 2 * layers) {
    let [toEast, toNorth] = [0, 0];
    for (let layer = 0; layer < layers; layer++) {
      toEast |= (-capacity[slot + layer] >>> 31) << layer;
      toNorth |= (-capacity[slot + layers + layer] >>> 31) << layer;
    }
    toEast &= east;
    toNorth &= north;
    if (toEast) tiles[tile + 1] &= ~toEast;
    if (toNorth) tiles[tile + cols] &= ~toNorth;
    any |= tiles[tile] &= ~(toEast | toNorth);
  }
  return { tiles, layers: any };
}

const knownBlocks = new WeakMap<Grid, Blocks>();

export function blocksOf(grid: Grid): Blocks {
  return entryOf(knownBlocks, grid, () => findBlocks(grid));
}

interface PinCounts {
  /** Per bin. */
  load: Float32Array;
  typical: number;
}

const knownPins = new WeakMap<Wiring['nets'], PinCounts>();

export function pinCountsOf({ grid, nets }: Wiring): PinCounts {
  return entryOf(knownPins, nets, () => {
    const [pins, load] = [new Int32Array(grid.cols * grid.rows), new Float32Array(binCount(grid))];
    for (let pin = 0, { pinPoint } = nets; pin < pinPoint.length; pin++) pins[(pinPoint[pin] / grid.layers) | 0]++;
    for (let tile = 0; tile < pins.length; tile++) if (pins[tile] > 0) load[binOfTile(grid, tile)] += pins[tile];
    return { load, typical: typical(pins) };
  });
}

/** Where several nets leave a tile, it takes the hue of the last. */
function addHues(cells: Uint8Array, grid: Grid, route: Route, layer: number): void {
  for (let net = 0; net + 1 < route.firstSegment.length; net++) {
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      if (isStack(grid, route, segment) || route.from[segment] % grid.layers !== layer) continue;
      const { direction, tile, length } = runOf(grid, route, segment);
      const [hue, stride] = [hueOfNet(net), tileStep(grid, direction)];
      for (let step = 0; step < length; step++) cells[4 * (tile + step * stride) + NET_HUE] = hue;
    }
  }
}

function paintCells(grid: Grid, route: Route, layer: number, gain: number, cells: Uint32Array): void {
  const { cols, rows } = grid;
  const wires = countsOf(grid, route).wires.subarray(2 * layer * cells.length);
  const blocked = blocksOf(grid).tiles;
  for (let y = 0, tile = 0; y < rows; y++) {
    for (let x = 0, down = cells.length + y; x < cols; x++, tile++, down += rows) {
      const east = Math.min(255, gain * wires[tile]);
      const north = Math.min(255, gain * wires[down]);
      cells[tile] = east | (north << 8) | ((255 * ((blocked[tile] >> layer) & 1)) << (8 * BLOCKED));
    }
  }
}

function typicalWires({ cols, rows, layers }: Grid, { wires }: Counts): number {
  const tiles = cols * rows;
  const leaving = wires.slice(2 * layers * tiles, (2 * layers + 1) * tiles);
  for (let x = 0, at = (2 * layers + 1) * tiles; x < cols; x++)
    for (let tile = x; tile < tiles; tile += cols) leaving[tile] += wires[at++];
  return typical(leaving);
}

function viasOn(perPoint: Int32Array, layers: number, shown: number): Int32Array {
  const sums = new Int32Array(perPoint.length / layers);
  for (let tile = 0, point = 0; tile < sums.length; tile++) {
    let sum = 0;
    for (let layer = 0; layer < layers; layer++, point++) sum += perPoint[point] * ((shown >> layer) & 1);
    sums[tile] = sum;
  }
  return sums;
}

export function rasterOf(wiring: Wiring): Raster {
  const { grid, route } = wiring;
  const counts = countsOf(grid, route);
  const { lengths } = counts;
  const blocks = blocksOf(grid);
  const withTracks = layersWithTracks(grid, EAST) | layersWithTracks(grid, NORTH);
  const layers = Array.from({ length: grid.layers }, (_, layer) => ({
    directions: (Number(lengths[2 * layer + EAST] > 0) << EAST) | (Number(lengths[2 * layer + NORTH] > 0) << NORTH),
    hasBlocks: Boolean((blocks.layers >> layer) & 1),
  }));
  const open = layers.filter((_, layer) => (withTracks >> layer) & 1).length;
  const fullWires = Math.max(1, (FULL.wires * typicalWires(grid, counts)) / Math.max(1, open));
  return {
    layers,
    fullWires,
    fullVias: Math.max(1, FULL.vias * pinCountsOf(wiring).typical),
    cells(layer, hasHues, cells = new Uint8Array(4 * grid.cols * grid.rows)) {
      paintCells(grid, route, layer, wireGain({ fullWires }), new Uint32Array(cells.buffer));
      if (hasHues) addHues(cells, grid, route, layer);
      return cells;
    },
    tracks: (layer) => tracksOfRoute(grid, route).image(layer),
    vias: (shown) => viasOn(countsOf(grid, route).vias, grid.layers, shown),
  };
}
