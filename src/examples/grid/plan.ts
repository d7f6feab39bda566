import { blankDesign } from '../../core/blank-design.ts';
import { packLists } from '../../core/lists.ts';
import type { GridDesign } from '../../problems/design.ts';
import { flatten } from '../../problems/grid/model/flatten.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import { RouteBuilder } from '../../problems/grid/model/route-builder.ts';
import { routeOf } from '../../problems/grid/model/route-of.ts';
import { uniformGrid } from '../../problems/grid/model/uniform-grid.ts';

/** A small grid with one track on each layer, and nets of two pins. */
export interface Plan {
  cols: number;
  rows: number;
  layers: number;
  /** By name, the corners of a net's route. Its pins lie at the first and the last, on the lowest layer. */
  nets: Record<string, [x: number, y: number][]>;
}

/** Every wire starts on the lowest layer of its direction. */
export function planDesign(name: string, plan: Plan): GridDesign {
  const grid = uniformGrid(plan.cols, plan.rows, new Array(plan.layers).fill(1));
  const corners = Object.values(plan.nets).map((path) => path.map(([x, y]) => (y * plan.cols + x) * plan.layers));
  const pins = corners.map((points) => [points[0], points[points.length - 1]]);
  const nets = plainNets(Object.keys(plan.nets), packLists(pins));
  const flat = new RouteBuilder(corners.length);
  for (const [net, points] of corners.entries())
    for (let i = 1; i < points.length; i++) flat.add(net, points[i - 1], points[i]);
  const { problem } = flatten(grid, nets, flat.finish());
  const inputLayers = problem.inputLayers.map((layer, node) =>
    problem.trees.edge[node] < 0 ? layer : problem.trees.edge[node] & 1,
  );
  const route = routeOf(problem, inputLayers);
  return { ...blankDesign('grid', name, true), grid, nets, route, problem: { ...problem, inputLayers } };
}
