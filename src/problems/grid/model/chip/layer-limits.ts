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

/** The grid with a share of each layer's free tracks, rounded down. A layer with a share of 0 is closed to wires. */
export function withShares(
  grid: Grid,
  resources: Pick<Resources, 'capacity' | 'defaultCapacity' | 'proven'>,
  shares: number[],
): Grid {
  const [east, north] = resources.defaultCapacity.map((perLayer) =>
    perLayer.map((capacity, layer) => (shares[layer] > 0 ? capacity : 0)),
  );
  const defaultCapacity: Grid['defaultCapacity'] = [east, north];
  for (const direction of [EAST, NORTH]) {
    const runs = (perLayer: Int32Array): boolean => perLayer.some((capacity) => capacity > 0);
    if (runs(defaultCapacity[direction]) || !runs(resources.defaultCapacity[direction])) continue;
    const way = direction === EAST ? 'horizontal' : 'vertical';
    throw new UsageError(`min-layer, max-layer and derating leave no layer for ${way} wires.`);
  }
  const capacity = resources.capacity.slice();
  shares.forEach((share, layer) => {
    if (share < 1) derate(capacity, layer, grid.layers, trackPitch(grid, layer), share);
    if (share === 0 || share !== resources.proven?.shares[layer]) return;
    const { usage } = resources.proven;
    for (let slot = layer; slot < capacity.length; slot += grid.layers)
      capacity[slot] = Math.max(capacity[slot], usage[slot]);
  });
  return { ...grid, defaultCapacity, capacity };
}

/** Per layer, the share of its tracks that a range of layers and their derates leave. */
export function sharesWithin([lowest, highest]: LayerRange, derates: (number | null)[]): number[] {
  return derates.map((derate, layer) => (layer >= lowest && layer <= highest ? 1 - (derate ?? 0) : 0));
}

export function lowestOpenLayer({ defaultCapacity }: Grid): number {
  return defaultCapacity[EAST].findIndex((east, layer) => east > 0 || defaultCapacity[NORTH][layer] > 0);
}
