import { NO_LAYER } from '../../../core/layers.ts';
import { tileStep } from '../model/geometry.ts';
import { EAST, type Grid, NORTH, type Route, type Trees } from '../model/grid.ts';

/** The direction of a via stack. */
export const UP = 2;

/** A segment of a route in tiles and layers, from its south-western or lower end. */
export interface Run {
  direction: typeof EAST | typeof NORTH | typeof UP;
  tile: number;
  layer: number;
  /** In tile edges, or in vias. */
  length: number;
}

export function runOf({ cols, layers }: Grid, route: Route, segment: number): Run {
  const from = route.from[segment];
  const points = route.to[segment] - from;
  const tile = (from / layers) | 0;
  const direction = points < layers ? UP : points < layers * cols ? EAST : NORTH;
  const length = direction === UP ? points : (points / (direction === EAST ? layers : layers * cols)) | 0;
  // Made in one place, the object costs a hot loop nothing.
  return { direction, tile, layer: from - tile * layers, length };
}

export function isStack({ layers }: Grid, route: Route, segment: number): boolean {
  return route.to[segment] - route.from[segment] < layers;
}

/** The difference between the numbers of successive tiles along a run. */
export function strideOf(grid: Grid, { direction }: Run): number {
  return direction === UP ? 0 : tileStep(grid, direction);
}

export function runOfEdge(edge: number, layer: number): Run {
  return { direction: edge % 2 === EAST ? EAST : NORTH, tile: edge >> 1, layer, length: 1 };
}

/** One net's wires and via stacks, given a layer per tree node. Wires that have no layer yet join no stack. */
export function runsOfTree(trees: Trees, layers: Uint8Array, net: number): Run[] {
  const [first, end] = [trees.firstNode[net], trees.firstNode[net + 1]];
  const [low, high] = [trees.pinLow.slice(first, end), trees.pinHigh.slice(first, end)];
  const runs: Run[] = [];
  for (let node = first + 1; node < end; node++) {
    const layer = layers[node];
    runs.push(runOfEdge(trees.edge[node], layer));
    if (layer === NO_LAYER) continue;
    for (const at of [node - first, trees.parent[node] - first]) {
      low[at] = Math.min(low[at], layer);
      high[at] = Math.max(high[at], layer);
    }
  }
  low.forEach((layer, at) => {
    if (layer < high[at]) runs.push({ direction: UP, tile: trees.tile[first + at], layer, length: high[at] - layer });
  });
  return runs;
}
