import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomGridProblem } from '../../../../test/support/small-grids.ts';
import { Random } from '../../../core/random.ts';
import { RouteBuilder } from '../model/route-builder.ts';
import { routeOf } from '../model/route-of.ts';
import { mixedRoute } from '../model/set-aside.ts';
import { checkAhead, checkGrid, rememberChecks } from './check-grid.ts';
import { countedUsage, gridMaps } from './demand.ts';
import { NetCopper } from './net-copper.ts';

/** On random layers and widths, with some segments lost, repeated, or given to another net, and in any order. */
function damagedRoute(problem, random) {
  const { grid, trees, nets } = problem;
  const layers = Uint8Array.from(trees.edge, (edge) => (edge < 0 ? 255 : random.below(grid.layers)));
  const widening = layers.map(() => (random.below(9) === 0 ? 3 : 0));
  const { firstSegment, from, to, sizes } = routeOf(problem, layers, widening);
  const route = new RouteBuilder(nets.names.length);
  const segments = [...from.keys()].sort((a, b) => (a % 3) - (b % 3));
  for (const i of segments) {
    const net = random.below(40) === 0 ? random.below(nets.names.length) : firstSegment.findLastIndex((at) => at <= i);
    for (let copies = random.pick([0, 2, ...Array(30).fill(1)]); copies > 0; copies--)
      route.add(net, from[i], to[i], sizes?.[i]);
  }
  return route.finish();
}

const problemOf = (seed) => randomGridProblem(seed, { cols: 6, rows: 5, layers: 4, nets: 30, edges: 6, wide: true });

test('a remembered check gives what a new one does, whatever changes from route to route', () => {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const [problem, random] = [problemOf(seed), new Random(seed)];
      const { nets } = problem;
      const input = damagedRoute(problem, random);
      rememberChecks(nets);
      for (let edit = 0, route = input; edit < 8; edit++) {
        const marks = Uint8Array.from(nets.names, () => Number(random.below(6) === 0));
        route = mixedRoute(marks, damagedRoute(problem, random), route);
        const grid = { ...problem.grid, capacity: problem.grid.capacity.map((units) => random.below(units + 1)) };
        const rules = { antennaLimit: edit < 5 ? 1 : 2, viaDemand: true, wideWires: edit % 2 === 0 };
        const options = { input, rules, countsViaOverflow: true };
        const fresh = { ...nets, minWidth: nets.minWidth.slice() };

        expect(checkGrid(grid, nets, route, options)).toEqual(checkGrid(grid, fresh, route, options));
        expect(countedUsage(grid, nets, route)).toEqual(gridMaps(grid, fresh, route).usage);
      }
    }),
    { numRuns: 15 },
  );
});

test('a check that was begun ahead gives the same, however far it got', () => {
  const problem = randomGridProblem(1, { cols: 30, rows: 30, layers: 4, nets: 4000, edges: 1 });
  const { grid, nets, trees } = problem;
  const route = routeOf(
    problem,
    Uint8Array.from(trees.edge, (edge) => (edge < 0 ? 255 : edge % 4)),
  );
  const whole = checkGrid(grid, nets, route);
  for (const slices of [0, 1, 2]) {
    const work = checkAhead(grid, nets, route, {});

    expect(Array.from({ length: slices }, work)).toEqual([true, false].slice(0, slices));
    expect(checkGrid(grid, nets, route)).toEqual(whole);
  }
});

test('overflow is counted on grids of any size, wherever the kernel has to grow its memory', () => {
  for (let cols = 4; cols < 200; cols += 7) {
    const problem = randomGridProblem(cols, { cols, rows: 20, layers: 4, nets: 5, edges: 6 });
    const grid = { ...problem.grid, capacity: problem.grid.capacity.map(() => 0) };
    const layers = Uint8Array.from(problem.trees.edge, (edge) => (edge < 0 ? 255 : 0));
    const { figures } = checkGrid(grid, problem.nets, routeOf(problem, layers));
    const wires = problem.trees.edge.filter((edge) => edge >= 0).length;

    expect(figures, `${cols} columns`).toMatchObject({ totalOverflow: wires, unavoidableOverflow: wires });
  }
});

test('copper that is taken to be in one piece is joined just as a flood finds it', () => {
  const problem = problemOf(1);
  const { grid, nets } = problem;
  const copper = new NetCopper(grid);
  for (let seed = 0; seed < 10; seed++) {
    const route = damagedRoute(problem, new Random(seed));
    const { faults, netsWithLooseCopper } = checkGrid(grid, nets, route);
    for (let net = 0; net < 30; net++) {
      const pins = nets.pinPoint.slice(nets.firstPin[net], nets.firstPin[net + 1]);
      copper.load(route, net);
      if (copper.points.length === 0) continue;
      const isAllJoined = copper.flood(pins[0]);
      const isOpen = pins.some((pin) => !copper.isReached(pin));

      expect(faults.some((fault) => fault.nets[0] === net)).toBe(isOpen);
      expect(netsWithLooseCopper.includes(net)).toBe(!isOpen && !isAllJoined);
    }
  }
});
