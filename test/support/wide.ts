import { entryOf } from '../../src/core/groups.ts';
import { Random } from '../../src/core/random.ts';
import { wireDensity } from '../../src/problems/grid/check/demand.ts';
import { routeOf } from '../../src/problems/grid/model/route-of.ts';
import { normalisedRc } from '../../src/timing/wires/grid-rc.ts';
import { RouteWires } from '../../src/timing/wires/route-wires.ts';
import { netDelays } from '../../src/timing/wires/wire-delays.ts';
import { under } from './grid-solving.ts';

/** A task in which any pin may be the driver, and sinks have loads. */
export function timed(problem, rules = {}, rcChanges = {}) {
  const { firstPin, pinPoint } = problem.nets;
  const random = new Random(pinPoint.length);
  const driver = firstPin.slice(0, -1).map((pin, net) => pin + random.below(firstPin[net + 1] - pin));
  const terminals = { firstPin, driver, pinFf: Float64Array.from(pinPoint, () => random.between(1, 9)) };
  const setup = { rc: { ...normalisedRc(problem.grid), ...rcChanges }, terminals, timer: null };
  return { ...under(problem, rules), timing: () => setup };
}

const evaluators = new WeakMap();

/** Per net, by the evaluator. */
export function delaysOf(task, layers, widening) {
  const { rc, terminals } = task.timing();
  const route = routeOf(task, layers, widening);
  const density = task.rules.coupling ? wireDensity(task.grid, task.nets, route) : undefined;
  const open = () => new RouteWires(task.grid, task.nets, rc, terminals, density);
  return netDelays(terminals, (density ? open() : entryOf(evaluators, task, open)).measure(route));
}
