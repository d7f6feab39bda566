import { blankDesign } from '../../model/blank-design.ts';
import type { GridDesign } from '../../model/design.ts';
import { flatten } from '../../model/grid/flatten.ts';
import { defaultCapacities } from '../../model/grid/geometry.ts';
import { EAST, type Grid, type GridProblem, type Nets, type Route } from '../../model/grid/grid.ts';
import { plainNets } from '../../model/grid/plain-nets.ts';
import { RouteBuilder } from '../../model/grid/route-builder.ts';
import { routeOf } from '../../model/grid/route-of.ts';
import { UNITS_PER_TRACK, uniformGrid } from '../../model/grid/uniform-grid.ts';
import { packLists } from '../../model/wires/lists.ts';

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
