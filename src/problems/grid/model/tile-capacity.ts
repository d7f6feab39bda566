// Capacity that belongs to tiles, after Jiang and Fang. The unit is half a track: a wire takes one in the tile at each
// end of an edge, and a via one on the layer to which it rises. The lowest layer, which holds the pins, is not counted.

import { pinCount, spansTiles, tileStep } from './geometry.ts';
import { type Grid, type GridProblem, type Nets, trackPitch } from './grid.ts';
import { segmentCount } from './route-builder.ts';

export const FIRST_COUNTED_LAYER = 1;

/** Per point: the tracks that cross the tile's boundaries on that layer. */
export function tileCapacities(grid: Grid): Int32Array {
  const { cols, rows, layers } = grid;
  const capacity = new Int32Array(cols * rows * layers);
  for (let edge = 0; edge < 2 * cols * rows; edge++) {
    const start = (edge >> 1) * layers;
    const end = start + tileStep(grid, edge & 1) * layers;
    for (let layer = 0; layer < layers; layer++) {
      const units = grid.capacity[edge * layers + layer];
      if (units <= 0 || end >= capacity.length) continue;
      const tracks = Math.floor(units / trackPitch(grid, layer));
      capacity[start + layer] += tracks;
      capacity[end + layer] += tracks;
    }
  }
  return capacity;
}

/** For a net without segments: if its pins share a tile, the points that its local wire takes a unit of. */
export function localWirePoints(grid: Grid, nets: Nets, net: number): number[] {
  if (pinCount(nets, net) < 2 || spansTiles(grid, nets, net)) return [];
  const lowest = nets.pinPoint.subarray(nets.firstPin[net], nets.firstPin[net + 1]).reduce((a, b) => Math.min(a, b));
  return (lowest + 1) % grid.layers === 0 ? [lowest] : [lowest, lowest + 1];
}

/** What local wires leave of each tile. Their nets have no segments, so no method moves them. */
export function roomInTiles({ grid, nets, trees, kept }: GridProblem): Int32Array {
  const room = tileCapacities(grid);
  for (let net = 0; net < nets.names.length; net++) {
    const root = trees.firstNode[net];
    const size = trees.firstNode[net + 1] - root;
    const isBare =
      size === 0 ? !kept || segmentCount(kept, net) === 0 : size === 1 && trees.pinLow[root] === trees.pinHigh[root];
    if (isBare) for (const point of localWirePoints(grid, nets, net)) room[point]--;
  }
  return room;
}
