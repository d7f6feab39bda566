import { NO_LAYER } from '../../src/core/layers.ts';
import { Random } from '../../src/core/random.ts';
import { IncrementalKernel } from '../../src/engine/incremental/kernel.ts';
import { routeOf } from '../../src/problems/grid/model/route-of.ts';
import { uniformGrid } from '../../src/problems/grid/model/uniform-grid.ts';
import { defaultSlewLimit } from '../../src/timing/wires/delay-statistics.ts';
import { normalisedRc } from '../../src/timing/wires/grid-rc.ts';
import { RouteWires } from '../../src/timing/wires/route-wires.ts';
import { openLayers, randomGridProblem } from './small-grids.ts';

/** A problem as a task, on the normalised RC. */
function timedTask(problem, terminals, slewLimit) {
  const rc = normalisedRc(problem.grid);
  const evaluator = new RouteWires(problem.grid, problem.nets, rc, terminals);
  const wiresOf = (route) => evaluator.measure(route);
  const wiresOn = (layers) => wiresOf(routeOf(problem, layers));
  const slewLimitPs = () => slewLimit ?? defaultSlewLimit(wiresOn(problem.inputLayers)) / 10;
  return { ...problem, wiresOn, timing: () => ({ rc, terminals, timer: null, wiresOf, slewLimitPs }) };
}

/** Random trees on random open layers, with random loads, driven from any of their pins. */
export function randomTimedTask(seed, shape) {
  const problem = randomGridProblem(seed, shape);
  const random = new Random(seed);
  const { firstPin, pinPoint } = problem.nets;
  const driver = firstPin.slice(0, -1).map((pin, net) => random.between(pin, firstPin[net + 1] - 1));
  const pinFf = Float64Array.from(pinPoint, () => random.below(20));
  const inputLayers = Uint8Array.from(problem.trees.edge, (edge) =>
    edge < 0 ? NO_LAYER : random.pick(openLayers(problem, edge)),
  );
  return timedTask({ ...problem, inputLayers }, { firstPin, driver, pinFf });
}

/** Two-pin nets that run east from tile 0. Layers count from 1; `pinLayer` is 1 unless given. */
export function corridorTask(runs, tracks, slewLimit) {
  const grid = uniformGrid(Math.max(...runs.map(({ edges }) => edges)) + 1, 2, tracks);
  const nodes = runs.flatMap((run) => Array.from({ length: run.edges + 1 }, (_, x) => ({ x, pinLayer: 1, ...run })));
  const pinOf = ({ x, edges, pinLayer }, none) => (x === 0 || x === edges ? pinLayer - 1 : none);
  const firstPin = Int32Array.from({ length: runs.length + 1 }, (_, net) => 2 * net);
  const problem = {
    grid,
    nets: {
      names: runs.map((_, net) => `n${net}`),
      minWidth: Int32Array.from(runs, () => 1),
      firstPin,
      pinPoint: Int32Array.from(
        nodes.filter((node) => pinOf(node, -1) >= 0),
        (node) => node.x * grid.layers + pinOf(node),
      ),
    },
    trees: {
      firstNode: Int32Array.from([...[...nodes.keys()].filter((node) => nodes[node].x === 0), nodes.length]),
      parent: Int32Array.from(nodes, ({ x }, node) => (x ? node - 1 : -1)),
      tile: Int32Array.from(nodes, ({ x }) => x),
      edge: Int32Array.from(nodes, ({ x }) => (x ? 2 * (x - 1) : -1)),
      pinLow: Uint8Array.from(nodes, (node) => pinOf(node, NO_LAYER)),
      pinHigh: Uint8Array.from(nodes, (node) => pinOf(node, 0)),
    },
    inputLayers: Uint8Array.from(nodes, ({ x, layer }) => (x ? layer - 1 : NO_LAYER)),
  };
  const pinFf = Float64Array.from(runs.flatMap(({ loadFf = 0 }) => [0, loadFf]));
  return timedTask(problem, { firstPin, driver: firstPin.slice(0, -1), pinFf }, slewLimit);
}

export const kernelOf = (task, electrics = task.timing()) =>
  IncrementalKernel.create(task, electrics, task.inputLayers);

/** Every way to take one item of each list. */
export function* combinations([first, ...rest]) {
  if (!first) yield [];
  else for (const tail of combinations(rest)) for (const item of first) yield [item, ...tail];
}
