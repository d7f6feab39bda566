import { type Grid, trackPitch } from '../model/grid.ts';

/** A layer, summed over its edges. */
export interface LayerUse {
  /** In tracks. */
  used: number;
  capacity: number;
  /** Of those that have a track, the share with none to spare. */
  fullShare: number;
  /** The sum of their prices: to first order, the vias that one more track on each would save. Null without prices. */
  trackWorth: number | null;
}

export function layerUse(grid: Grid, usage: ArrayLike<number>, prices: Float32Array | null): LayerUse[] {
  return Array.from({ length: grid.layers }, (_, layer) => {
    const pitch = trackPitch(grid, layer);
    let used = 0;
    let capacity = 0;
    let edges = 0;
    let full = 0;
    let worth = 0;
    for (let slot = layer; slot < usage.length; slot += grid.layers) {
      used += usage[slot];
      if (grid.capacity[slot] < pitch) continue;
      capacity += Math.floor(grid.capacity[slot] / pitch);
      edges++;
      if (usage[slot] + pitch > grid.capacity[slot]) full++;
      if (prices && prices[slot] > 0) worth += prices[slot];
    }
    return { used: used / pitch, capacity, fullShare: edges && full / edges, trackWorth: prices && worth };
  });
}
