import { NO_LAYER } from '../../core/layers.ts';
import { flatten } from '../../problems/grid/model/flatten.ts';
import { tileStep } from '../../problems/grid/model/geometry.ts';
import type { Grid, GridProblem, Nets, Route } from '../../problems/grid/model/grid.ts';
import { RouteBuilder } from '../../problems/grid/model/route-builder.ts';
import { routeOf } from '../../problems/grid/model/route-of.ts';
import { UNITS_PER_TRACK } from '../../problems/grid/model/uniform-grid.ts';

/**
 * Layers as a simple router gives them: net by net, each straight run on the lowest layer that has room all along.
 * Where none has, the run goes as far as any layer lets it, and changes there.
 */
function firstFitLayers({ grid, trees: { parent, edge } }: GridProblem): Uint8Array {
  const layers = new Uint8Array(parent.length).fill(NO_LAYER);
  const room = grid.capacity.slice();
  const runLength = (start: number, layer: number): number => {
    let node = start;
    const continues = (): boolean => parent[node] === node - 1 && (edge[node] & 1) === (edge[start] & 1);
    while ((node === start || continues()) && room[edge[node] * grid.layers + layer] > 0) node++;
    return node - start;
  };

  for (let start = 0; start < parent.length; start++) {
    if (parent[start] < 0 || layers[start] !== NO_LAYER) continue;
    const direction = edge[start] & 1;
    let best = { layer: direction, length: 0 };
    for (let layer = direction; layer < grid.layers; layer += 2) {
      const length = runLength(start, layer);
      if (length > best.length) best = { layer, length };
    }
    for (let node = start; node < start + Math.max(best.length, 1); node++) {
      layers[node] = best.layer;
      room[edge[node] * grid.layers + best.layer] -= UNITS_PER_TRACK;
    }
  }
  return layers;
}

/** `edges` holds those of each net's tree in the plane. */
export function withFirstFitLayers(grid: Grid, nets: Nets, edges: number[][]): { problem: GridProblem; route: Route } {
  const lowest = new RouteBuilder(edges.length);
  edges.forEach((own, net) => {
    for (const edge of own)
      lowest.add(net, (edge >> 1) * grid.layers, ((edge >> 1) + tileStep(grid, edge & 1)) * grid.layers);
  });
  const flat = flatten(grid, nets, lowest.finish()).problem;
  const problem = { ...flat, inputLayers: firstFitLayers(flat) };
  return { problem, route: routeOf(problem, problem.inputLayers) };
}
