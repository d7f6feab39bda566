import { UsageError } from '../../../../core/errors.ts';
import { EAST, type Grid, NORTH, trackPitch } from '../grid.ts';
import type { LayerRange, Resources } from './chip.ts';

/** Keeps 10 tracks less 90% from being rounded down to none. */
const ROUNDING = 1e-9;

function derate(capacity: Int32Array, layer: number, layers: number, pitch: number, share: number): void {
  for (let slot = layer; slot < capacity.length; slot += layers) {
    capacity[slot] = pitch * Math.floor((capacity[slot] / pitch) * share + ROUNDING);
  }
}

type BareGrid = Omit<Grid, 'capacity'>;

/** A layer with a share of 0 is closed to wires. */
function openLayers(given: Grid['defaultCapacity'], shares: number[]): Grid['defaultCapacity'] {
  const [east, north] = given.map((perLayer) => perLayer.map((capacity, layer) => (shares[layer] > 0 ? capacity : 0)));
  const runs = (perLayer: Int32Array): boolean => perLayer.some((capacity) => capacity > 0);
  for (const [direction, perLayer] of [east, north].entries()) {
    if (runs(perLayer) || !runs(given[direction])) continue;
    const way = direction === EAST ? 'horizontal' : 'vertical';
    throw new UsageError(`min-layer, max-layer and derating leave no layer for ${way} wires.`);
  }
  return [east, north];
}

/** The grid with a share of each layer's tracks, rounded down. */
export function withShares(grid: Grid, shares: number[]): Grid {
  const capacity = grid.capacity.slice();
  for (const [layer, share] of shares.entries())
    if (share < 1) derate(capacity, layer, grid.layers, trackPitch(grid, layer), share);
  return { ...grid, defaultCapacity: openLayers(grid.defaultCapacity, shares), capacity };
}

/** Per slot, in a new array: the capacity of a chip's free tracks, on the layers that are open. */
export function freeCapacity(grid: BareGrid, freeTracks: Resources['freeTracks']): Int32Array {
  const { cols, rows, layers, defaultCapacity } = grid;
  const capacity = new Int32Array(2 * cols * rows * layers);
  const fill = (tracks: Uint16Array, pitch: number, first: number): void => {
    for (let tile = 0; tile < tracks.length; tile++) capacity[2 * layers * tile + first] = pitch * tracks[tile];
  };
  for (const [direction, open] of defaultCapacity.entries())
    for (let layer = 0; layer < layers; layer++)
      if (open[layer] > 0) fill(freeTracks[layer], trackPitch(grid, layer), direction * layers + layer);
  return capacity;
}

/** Gives a chip's grid the capacity that its input has shown to be there. */
export function raiseToProven({ capacity, layers }: Grid, { proven }: Resources, shares: number[]): void {
  for (const [layer, share] of shares.entries()) {
    if (share === 0 || share !== proven?.shares[layer]) continue;
    for (let slot = layer; slot < capacity.length; slot += layers)
      capacity[slot] = Math.max(capacity[slot], proven.usage[slot]);
  }
}

/** A chip's grid with a share of each layer's free tracks, rounded down. */
export function chipGrid(bare: BareGrid, resources: Resources, shares: number[]): Grid {
  const defaultCapacity = openLayers(resources.defaultCapacity, shares);
  const capacity = freeCapacity({ ...bare, defaultCapacity }, resources.freeTracks);
  for (const [layer, share] of shares.entries())
    if (share > 0 && share < 1) derate(capacity, layer, bare.layers, trackPitch(bare, layer), share);
  const grid = { ...bare, defaultCapacity, capacity };
  raiseToProven(grid, resources, shares);
  return grid;
}

/** Per layer, the share of its tracks that a range of layers and their derates leave. */
export function sharesWithin([lowest, highest]: LayerRange, derates: (number | null)[]): number[] {
  return derates.map((derate, layer) => (layer >= lowest && layer <= highest ? 1 - (derate ?? 0) : 0));
}

export function lowestOpenLayer({ defaultCapacity }: Grid): number {
  return defaultCapacity[EAST].findIndex((east, layer) => east > 0 || defaultCapacity[NORTH][layer] > 0);
}
