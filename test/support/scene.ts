import { defaultCapacities } from '../../src/problems/grid/model/geometry.ts';
import { RouteBuilder } from '../../src/problems/grid/model/route-builder.ts';
import { prepareGridPicture } from '../../src/problems/grid/view/picture.ts';
import { viewOf } from '../../src/problems/views.ts';
import { Arrangement } from '../../src/render/arrangement.ts';
import { PaneModel } from '../../src/render/pane-model.ts';
import { pickIn } from '../../src/render/picking.ts';
import { DEFAULT_VIEW } from '../../src/render/types.ts';

/** A 6 × 6 grid whose four layers run east and north in turn, with two tracks each. */
export function smallGrid() {
  const shape = {
    ...{ cols: 6, rows: 6, layers: 4, originX: 0, originY: 0, tileWidth: 10, tileHeight: 10 },
    minWidth: new Int32Array(4).fill(1),
    minSpacing: new Int32Array(4).fill(1),
    defaultCapacity: [Int32Array.of(4, 0, 4, 0), Int32Array.of(0, 4, 0, 4)],
  };
  return { ...shape, capacity: defaultCapacities(shape) };
}

/** Each net is a path of [x, y, layer] points with a pin at either end. */
export function pictureOf(paths, grid = smallGrid()) {
  const point = ([x, y, layer]) => (y * grid.cols + x) * grid.layers + layer;
  const route = new RouteBuilder(paths.length);
  paths.forEach((path, net) => {
    for (let i = 1; i < path.length; i++) route.add(net, point(path[i - 1]), point(path[i]));
  });
  const nets = {
    firstPin: Int32Array.from({ length: paths.length + 1 }, (_, net) => 2 * net),
    pinPoint: Int32Array.from(paths.flatMap((path) => [point(path[0]), point(path.at(-1))])),
    minWidth: new Int32Array(paths.length).fill(1),
  };
  return prepareGridPicture(grid, nets, route.finish());
}

/** One pane of 800 × 600 pixels as the viewer would set it up, without a canvas. */
export function lookAt(pane, { view = {}, camera = {}, budget = 20_000, progress = 1, facet = 0 } = {}) {
  const arrangement = new Arrangement();
  arrangement.lay([new PaneModel(pane, { view: { ...DEFAULT_VIEW, ...view }, progress, viewOf })], {
    width: 800,
    height: 600,
  });
  arrangement.advance(0, true);
  const { model, projection: fitted } = arrangement.facets()[facet];
  const projection = fitted.withCamera(camera);
  model.lookThrough(projection, budget);
  return {
    model,
    projection,
    pickAt: (x, y, layer) => pickIn(model, projection, projection.toScreen(x, y, layer)),
  };
}
