import fc from 'fast-check';
import { expect, test } from 'vitest';
import { combinations, corridorTask, kernelOf, randomTimedTask } from '../../../test/support/timed-grids.ts';
import { sumOf } from '../../core/numbers.ts';
import { checkGrid } from '../../problems/grid/check/check-grid.ts';
import { routeOf } from '../../problems/grid/model/route-of.ts';
import { worstSinkDelays } from '../../timing/wires/delay-statistics.ts';

const tasks = (shape) =>
  fc
    .tuple(fc.noBias(fc.nat()), fc.integer({ min: 2, max: 7 }))
    .map(([seed, layers]) => randomTimedTask(seed, { layers, ...shape }));
const distance = (values, others) => Math.max(...others.map((value, i) => Math.abs(value - values[i])));

function priceAll(kernel, byRuns = true) {
  const nets = [...Array(kernel.netCount).keys()];
  kernel.arrays.pinWeight.fill(1);
  kernel.release(kernel.wiresOf(nets));
  for (const net of nets) kernel.exports.weighNet(net);
  kernel.exports.findOptions(kernel.moverCount);
  kernel.exports.priceMovers(kernel.moverCount, byRuns);
}

function flow(kernel) {
  kernel.exports.assignByFlow(0, kernel.moverCount, false);
  kernel.time();
}

test('after moves, delays, slews, vias and via overflow are the checker’s', async () => {
  await fc.assert(
    fc.asyncProperty(tasks({ cols: 5, rows: 4, nets: 12, edges: 9, wide: true }), async (task) => {
      const kernel = await kernelOf(task);
      priceAll(kernel);
      flow(kernel);
      const { arrays, exports } = kernel;
      const wires = task.wiresOn(kernel.layers());
      const { figures } = checkGrid(task.grid, task.nets, routeOf(task, kernel.layers()), { countsViaOverflow: true });
      const excess = arrays.passing.map((vias, point) =>
        Math.max(0, vias - exports.viaRoom(point / task.grid.layers, point % task.grid.layers)),
      );

      for (const key of ['sinkPs', 'sinkSlewPs', 'segmentPs'])
        expect(distance(arrays[key], wires[key])).toBeLessThan(1e-9);
      expect(distance(arrays.worstPs, worstSinkDelays(task.nets, wires))).toBeLessThan(1e-9);
      expect([exports.vias.value, sumOf(excess)]).toEqual([figures.vias, figures.viaOverflow]);
    }),
    { numRuns: 40 },
  );
});

test('the flows cost as little as brute force finds, and no more than staying put', async () => {
  let gains = 0;
  await fc.assert(
    fc.asyncProperty(tasks({ cols: 2, rows: 2, nets: 4, edges: 3 }), async (task) => {
      const kernel = await kernelOf(task);
      const { layers, capacity } = task.grid;
      priceAll(kernel);
      const { prices, moverOf, layer, edge, movers } = kernel.arrays;
      const before = kernel.snapshot();
      flow(kernel);

      for (const rivals of movers.length > 0
        ? [...new Set(movers.map((node) => edge[node]))].map((at) => [...movers].filter((node) => edge[node] === at))
        : []) {
        const [stay, found] = [before, layer].map((of) => rivals.map((node) => of[node]));
        const count = (choice, on) => choice.filter((own) => own === on).length;
        const fits = (choice) =>
          choice.every(
            (on) => count(choice, on) <= Math.max(count(stay, on), capacity[edge[rivals[0]] * layers + on] >> 1),
          );
        const cost = (choice) => sumOf(choice.map((on, i) => prices[moverOf[rivals[i]] * layers + on]));
        const least = Math.min(
          ...[...combinations(rivals.map(() => [...Array(layers).keys()]))].filter(fits).map(cost),
        );

        expect(fits(found)).toBe(true);
        expect(cost(found)).toBeCloseTo(least, 6);
        if (least < cost(stay) - 1e-6) gains++;
      }
    }),
    { numRuns: 40 },
  );
  expect(gains).toBeGreaterThan(20);
});

test('of two wires that want one track on layer 5, the heavier gets it', async () => {
  const task = corridorTask(
    [
      { edges: 1, layer: 3, loadFf: 10 },
      { edges: 1, layer: 5, loadFf: 2 },
    ],
    [0, 0, 1, 0, 1],
  );
  const { rc, terminals } = task.timing();
  const kernel = await kernelOf(task, { terminals, rc: { ...rc, viaOhms: rc.viaOhms.map(() => 0) } });
  const femtoseconds = (ps) => Number((1000 * ps).toFixed(4));
  expect(femtoseconds(sumOf(kernel.arrays.segmentPs))).toBe(253.043);

  priceAll(kernel);
  flow(kernel);

  expect([...kernel.arrays.prices].filter(Number.isFinite).map(femtoseconds)).toEqual([
    244.8115, 34.3115, 58.7315, 8.2315,
  ]);
  expect(femtoseconds(sumOf(kernel.arrays.segmentPs))).toBe(93.043);
});

test('moved all at once and edge by edge, three edges oscillate', async () => {
  const task = corridorTask([{ edges: 3, layer: 1, loadFf: 2 }], [1, 0, 0, 0, 1]);
  task.inputLayers[2] = 4;
  const kernel = await kernelOf(task);
  const delays = [1, 2].map(() => {
    priceAll(kernel, false);
    flow(kernel);
    return Number((1000 * kernel.arrays.segmentPs[0]).toFixed(2));
  });

  expect(delays).toEqual([1208.28, 739.52]);
});

test('via multipliers start only where room is used up, and never turn negative', async () => {
  const kernel = await kernelOf(corridorTask([{ edges: 1, layer: 5 }], [1, 0, 1, 0, 1]));
  const { exports, arrays } = kernel;

  exports.priceVias(2, 8, 0);
  expect([...arrays.viaPrice.subarray(0, 5)]).toEqual([0, 8, 0, 8, 0]);
  exports.priceVias(2, 8, 2);
  expect([...arrays.viaPrice.subarray(0, 5)]).toEqual([0, 12, 0, 12, 0]);
});

test('where weights flow, a price is the true change of the weighted delays, to first order in the loads', async () => {
  const task = corridorTask([{ edges: 4, layer: 3, loadFf: 5 }], [1, 0, 1]);
  const { rc, terminals } = task.timing();
  const kernel = await kernelOf(task, { terminals, rc: { ...rc, viaOhms: rc.viaOhms.map(() => 0) } });
  kernel.exports.weightsFlow.value = 1;
  kernel.arrays.driverPrice[0] = 0.5;
  priceAll(kernel, false);
  const { prices, sinkPs, downFf } = kernel.arrays;
  const weighted = () => sinkPs[1] + 0.5 * downFf[0];
  const before = weighted();

  kernel.exports.moveWire(4, 0);
  kernel.time();

  expect(weighted() - before).toBeCloseTo(prices[3 * 3] - prices[3 * 3 + 2], 9);
  expect(weighted()).toBeGreaterThan(before);
});
