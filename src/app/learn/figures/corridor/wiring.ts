import { checkGrid } from '../../../../problems/grid/check/check-grid.ts';
import { gridMaps } from '../../../../problems/grid/check/demand.ts';
import type { GridProblem } from '../../../../problems/grid/model/grid.ts';
import { routeOf } from '../../../../problems/grid/model/route-of.ts';
import { UNITS_PER_TRACK } from '../../../../problems/grid/model/uniform-grid.ts';

/** A wire from the middle of one tile to the middle of the next. */
export interface Hop {
  node: number;
  net: number;
  /** The left one. */
  tile: number;
}

export function hopsOf({ trees: { firstNode, edge } }: GridProblem): Hop[] {
  const netOf = (node: number): number => firstNode.findLastIndex((first) => first <= node);
  const hops = [...edge.keys()].flatMap((node) =>
    edge[node] < 0 ? [] : { node, net: netOf(node), tile: edge[node] >> 1 },
  );
  return hops.sort((a, b) => a.net - b.net || a.tile - b.tile);
}

/** Each net whole on its layer; those without one stay as they came. */
export function layersByNet(problem: GridProblem, byNet: number[] = []): Uint8Array {
  const layers = problem.inputLayers.slice();
  for (const { node, net } of hopsOf(problem)) layers[node] = byNet[net] ?? layers[node];
  return layers;
}

export interface Tally {
  vias: number;
  overflow: number;
  /** Per slot, the wires there. */
  use: number[];
}

/** The checker's figures for some layers. */
export function tallyOf(problem: GridProblem, layers: Uint8Array): Tally {
  const { grid, nets } = problem;
  const route = routeOf(problem, layers);
  const { vias, totalOverflow } = checkGrid(grid, nets, route).figures;
  const use = Array.from(gridMaps(grid, nets, route).usage, (units) => units / UNITS_PER_TRACK);
  return { vias, overflow: totalOverflow, use };
}
