import { blankDesign } from '../../core/blank-design.ts';
import { UserError } from '../../core/errors.ts';
import { allLayers, MAX_LAYERS, NO_LAYER } from '../../core/layers.ts';
import { packLists } from '../../core/lists.ts';
import type { GridDesign, WiresDesign } from '../../problems/design.ts';
import { flatten } from '../../problems/grid/model/flatten.ts';
import { flattenWarnings } from '../../problems/grid/model/flatten-warnings.ts';
import { EAST, type Grid, type Nets, NORTH, type Route } from '../../problems/grid/model/grid.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import { RouteBuilder } from '../../problems/grid/model/route-builder.ts';
import { routeOf } from '../../problems/grid/model/route-of.ts';
import { UNITS_PER_TRACK, uniformGrid } from '../../problems/grid/model/uniform-grid.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import { LayoutBuilder } from '../../problems/wires/model/layout-builder.ts';
import { DRAWING_NAME, type DrawnGrid, type DrawnProblem, flawOf, hasWires, legsOf } from './drawing.ts';

/** The wires as drawn, without layers. */
export function layoutOfDrawing({ layers, nets }: DrawnProblem): WireLayout {
  const builder = new LayoutBuilder({ layerCount: layers, netNames: nets.map(({ name }) => name) });
  for (const { name, wires, pins } of nets) {
    for (const wire of wires) builder.wire(name, NO_LAYER, ...wire);
    for (const [x, y, layer] of pins) builder.pin(name, [x, y], layer === undefined ? NO_LAYER : layer - 1);
  }
  const layout = builder.build();
  // A free pin stays free if a rule adds layers.
  const free = (mask: number): number => (mask === allLayers(layers) ? allLayers(MAX_LAYERS) : mask);
  return { ...layout, pins: layout.pins.map((pin) => ({ ...pin, layers: free(pin.layers) })) };
}

function pointAt({ cols, layers }: DrawnGrid, x: number, y: number, layer: number): number {
  return (y * cols + x) * layers + layer;
}

export function gridOfDrawing({ cols, rows, layers, tracks, capacity }: DrawnGrid): Grid {
  const grid = uniformGrid(cols, rows, new Array(layers).fill(tracks));
  for (const [x, y, layer, painted] of capacity) {
    const edge = 2 * (y * cols + x) + (layer % 2 === 1 ? EAST : NORTH);
    grid.capacity[edge * layers + layer - 1] = UNITS_PER_TRACK * painted;
  }
  return grid;
}

function netsOf(drawing: DrawnGrid): Nets {
  const names = drawing.nets.map(({ name }) => name);
  const pins = drawing.nets.map((net) => net.pins.map(([x, y, layer = 1]) => pointAt(drawing, x, y, layer - 1)));
  return plainNets(names, packLists(pins));
}

/** Each wire on the lowest layer of its direction, without vias. */
function lowestRoute(drawing: DrawnGrid): Route {
  const route = new RouteBuilder(drawing.nets.length);
  drawing.nets.forEach(({ wires }, net) => {
    for (const [from, to] of wires.flatMap(legsOf)) {
      const layer = from[1] === to[1] ? EAST : NORTH;
      route.add(net, pointAt(drawing, ...from, layer), pointAt(drawing, ...to, layer));
    }
  });
  return route.finish();
}

function gridPartsOf(drawing: DrawnGrid): Pick<GridDesign, 'grid' | 'nets' | 'route' | 'problem' | 'warnings'> {
  const [grid, nets, drawn] = [gridOfDrawing(drawing), netsOf(drawing), lowestRoute(drawing)];
  const { problem, cleanup } = flatten(grid, nets, drawn);
  const warnings = flattenWarnings(grid, nets, drawn, cleanup);
  return { grid, nets, problem, route: routeOf(problem, problem.inputLayers), warnings };
}

/** Throws a UserError if the drawing is flawed, or has no wire. */
export function designOfDrawing(drawing: DrawnProblem, name = DRAWING_NAME): WiresDesign | GridDesign {
  const flaw = flawOf(drawing);
  if (flaw) throw new UserError(flaw);
  if (!hasWires(drawing)) throw new UserError('The drawing has no wires yet.');
  if (drawing.kind === 'grid') return { ...blankDesign('grid', name, true), ...gridPartsOf(drawing) };
  return { ...blankDesign('wires', name, true), format: 'channel-route', layout: layoutOfDrawing(drawing) };
}
