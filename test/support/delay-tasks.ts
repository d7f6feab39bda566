import { Random } from '../../src/core/random.ts';
import { wireDensity } from '../../src/problems/grid/check/demand.ts';
import { routeOf } from '../../src/problems/grid/model/route-of.ts';
import { RouteWires } from '../../src/timing/wires/route-wires.ts';
import { netDelays } from '../../src/timing/wires/wire-delays.ts';

/** A problem with random RC and loads, each net driven from any of its pins. With `evenFf`, all layers load alike. */
export function withRandomRc(problem, seed, { evenFf = false, rules = {} } = {}) {
  const random = new Random(seed);
  const { grid, nets } = problem;
  const values = (length, low, high) => Float64Array.from({ length }, () => random.between(low, high));
  const rc = {
    ohmsPerMicron: values(grid.layers, 10, 900),
    femtofaradsPerMicron: evenFf ? values(grid.layers, 3, 3) : values(grid.layers, 2, 5),
    viaOhms: values(grid.layers - 1, 0, 200),
    columnMicrons: values(grid.cols - 1, 1, 3),
    rowMicrons: values(grid.rows - 1, 1, 3),
  };
  const driver = nets.firstPin.slice(0, -1).map((first, net) => random.between(first, nets.firstPin[net + 1] - 1));
  const terminals = { firstPin: nets.firstPin, driver, pinFf: values(nets.pinPoint.length, 0, 9) };
  const plain = new RouteWires(grid, nets, rc, terminals);
  const wiresOf = (route) =>
    (rules.coupling ? new RouteWires(grid, nets, rc, terminals, wireDensity(grid, nets, route)) : plain).measure(route);
  const setup = { rc, terminals, timer: null, wiresOf };
  return { ...problem, rules: { antennaLimit: null, viaDemand: false, ...rules }, timing: () => setup };
}

/** By the checker's evaluator. */
export function totalDelay(task, layers, widening) {
  const { terminals, wiresOf } = task.timing();
  return netDelays(terminals, wiresOf(routeOf(task, layers, widening))).reduce((sum, ps) => sum + ps, 0);
}
