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
  const { layers, capacity } = grid;
  const pitches = Int32Array.from({ length: layers }, (_, layer) => trackPitch(grid, layer));
  const [used, tracks, edges, full, worth] = Array.from({ length: 5 }, () => new Float64Array(layers));
  for (let first = 0; first < usage.length; first += layers) {
    for (let layer = 0, slot = first; layer < layers; layer++, slot++) {
      if (usage[slot] > 0) used[layer] += usage[slot];
      if (capacity[slot] < pitches[layer]) continue;
      tracks[layer] += (capacity[slot] / pitches[layer]) | 0;
      edges[layer]++;
      if (usage[slot] + pitches[layer] > capacity[slot]) full[layer]++;
      if (prices && prices[slot] > 0) worth[layer] += prices[slot];
    }
  }
  return Array.from(pitches, (pitch, layer) => ({
    used: used[layer] / pitch,
    capacity: tracks[layer],
    fullShare: edges[layer] && full[layer] / edges[layer],
    trackWorth: prices && worth[layer],
  }));
}
