import { blankDesign } from '../../core/blank-design.ts';
import { packLists } from '../../core/lists.ts';
import type { GridDesign } from '../../problems/design.ts';
import { flatten } from '../../problems/grid/model/flatten.ts';
import { defaultCapacities } from '../../problems/grid/model/geometry.ts';
import { EAST, type Grid, type GridProblem, type Nets, type Route } from '../../problems/grid/model/grid.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import { RouteBuilder } from '../../problems/grid/model/route-builder.ts';
import { routeOf } from '../../problems/grid/model/route-of.ts';
import { UNITS_PER_TRACK, uniformGrid } from '../../problems/grid/model/uniform-grid.ts';

/** One layer of the edge east of a tile. */
export type Gate = readonly [tile: number, layer: number];

/** A single row of tiles, whose layers all run along it with one track each. */
export interface Corridor {
  tiles: number;
  layers: number;
  /** By name, the tiles of a net's pins, which lie on the lowest layer. The first is the root of its tree. */
  nets: Record<string, number[]>;
  blocked?: readonly Gate[];
}

export function slotOfGate({ layers }: Pick<Corridor, 'layers'>, [tile, layer]: Gate): number {
  return (2 * tile + EAST) * layers + layer;
}

function gridOf({ tiles, layers, blocked = [] }: Corridor): Grid {
  const grid = uniformGrid(tiles, 1, new Array(layers).fill(0));
  grid.defaultCapacity[EAST].fill(UNITS_PER_TRACK);
  const capacity = defaultCapacities(grid);
  for (const gate of blocked) capacity[slotOfGate(grid, gate)] = 0;
  return { ...grid, capacity };
}

function netsOf({ nets, layers }: Corridor): Nets {
  const pins = Object.values(nets).map((tiles) => tiles.map((tile) => tile * layers));
  return plainNets(Object.keys(nets), packLists(pins));
}

/** Every wire starts on the lowest layer, whether it fits there or not. */
export function corridorDesign(name: string, corridor: Corridor): GridDesign & { problem: GridProblem; route: Route } {
  const [grid, nets] = [gridOf(corridor), netsOf(corridor)];
  const flat = new RouteBuilder(nets.names.length);
  Object.values(corridor.nets).forEach((pins, net) => {
    flat.add(net, Math.min(...pins) * grid.layers, Math.max(...pins) * grid.layers);
  });
  const { problem } = flatten(grid, nets, flat.finish());
  const route = routeOf(problem, problem.inputLayers);
  return { ...blankDesign('grid', name, true), grid, nets, route, problem };
}
