import fc from 'fast-check';
import { expect, test } from 'vitest';
import { violatingNets } from '../../../../test/support/antenna-oracle.ts';
import { withRandomRc } from '../../../../test/support/delay-tasks.ts';
import { crowdedGrids, figuresOf, solve, under } from '../../../../test/support/grid-solving.ts';
import { bruteForce, countVias, meetsOverflowRules, randomGridProblem } from '../../../../test/support/small-grids.ts';
import { Run } from '../../../core/algorithm/run.ts';
import { WarmStart } from '../../../core/algorithm/warm-start.ts';
import { checkGrid } from '../check/check-grid.ts';
import { routeOf } from '../model/route-of.ts';
import { gridAuto } from './auto.ts';

test('its bound holds for every assignment that is as safe, and it nearly always has the fewest violations', async () => {
  const isFewest = [];
  const raisedBound = [];
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), fc.integer({ min: 3, max: 5 }), async (seed, layers) => {
      const plain = randomGridProblem(seed, { cols: 3, rows: 2, layers, nets: 2, edges: 4 });
      const problem = under(plain, { antennaLimit: 1 });
      const result = await solve(gridAuto, problem);
      const violations = violatingNets(problem, result.layers, 1).length;
      let fewest = violations;

      const optimum = bruteForce(problem, (other) => {
        const count = violatingNets(problem, other, 1).length;
        if (count > violations || !meetsOverflowRules(problem, other)) return Number.POSITIVE_INFINITY;
        fewest = Math.min(fewest, count);
        return countVias(problem, other);
      });

      expect(result.lowerBound).toBeLessThanOrEqual(optimum);
      isFewest.push(violations === fewest);
      raisedBound.push(result.lowerBound > (await solve(gridAuto, plain)).lowerBound);
    }),
    { numRuns: 60 },
  );
  expect(isFewest.filter(Boolean).length).toBeGreaterThan(0.95 * isFewest.length);
  expect(raisedBound).toContain(true);
});

test.each([
  ['vias', false, {}],
  ['vias', true, {}],
  ['delay', false, { wideWires: true }],
  ['delay', true, { wideWires: true, coupling: true }],
])('for %s it ranks by the checker’s own figures (wide nets: %s, %j)', async (objective, wide, more) => {
  await fc.assert(
    fc.asyncProperty(crowdedGrids({ wide, mostLayers: 9 }), async (given) => {
      const roomy = { ...given, grid: { ...given.grid, capacity: given.grid.capacity.map((units) => 3 * units) } };
      const task = withRandomRc(roomy, 1, { rules: { antennaLimit: 2, viaDemand: true, ...more } });
      const warm = new WarmStart();
      const { layers, widening } = await solve(gridAuto, task, { objective, effort: 'fast' }, { warm });
      const { antennas, tileOverflow } = warm.left.relaxation.violations();
      const { figures } = checkGrid(task.grid, task.nets, routeOf(task, layers, widening), task);

      expect(figures).toMatchObject({ vias: warm.left.best.vias, antennaViolations: antennas, tileOverflow });
      if (!wide) expect(figures.totalOverflow).toBe(figures.unavoidableOverflow);
    }),
    { numRuns: 15 },
  );
});

test('each rule lowers its own figure', async () => {
  const plain = randomGridProblem(5, { cols: 30, rows: 30, layers: 6, nets: 150, edges: 12 });
  const both = under(plain, { antennaLimit: 2, viaDemand: true });
  const resultUnder = async (rules) => figuresOf(both, (await solve(gridAuto, under(plain, rules))).layers);
  const before = await resultUnder({});

  expect((await resultUnder({ antennaLimit: 2 })).antennaViolations).toBeLessThan(before.antennaViolations);
  expect((await resultUnder({ viaDemand: true })).tileOverflow).toBeLessThan(before.tileOverflow);
});

test.each(['vias', 'delay'])('for %s, one thread and three agree', async (objective) => {
  const plain = randomGridProblem(7, { cols: 110, rows: 110, layers: 4, nets: 5000, edges: 10 });
  const problem = withRandomRc(plain, 1, { rules: { antennaLimit: 4, viaDemand: true } });

  const { layers: one, ...ofOne } = await solve(gridAuto, problem, { objective, effort: 'fast' }, { threads: 1 });
  const { layers: three, ...ofThree } = await solve(gridAuto, problem, { objective, effort: 'fast' }, { threads: 3 });

  expect(Buffer.compare(three, one)).toBe(0);
  expect([ofThree.lowerBound, ofThree.delayLowerBound]).toEqual([ofOne.lowerBound, ofOne.delayLowerBound]);
});

test.each([1, 50, 70, 85])('stopped after %i reports, it still gives a legal result and a bound', async (reports) => {
  const plain = randomGridProblem(3, { cols: 12, rows: 12, layers: 6, nets: 200, edges: 8 });
  const problem = under(plain, { antennaLimit: 2, viaDemand: true });
  const stopper = new AbortController();
  let seen = 0;
  const run = new Run({ signal: stopper.signal, onProgress: () => ++seen === reports && stopper.abort() });

  const { layers, lowerBound } = await gridAuto.solve(problem, { effort: 'normal', objective: 'vias' }, run);

  expect(run.stopped).toBe(true);
  expect(meetsOverflowRules(problem, layers)).toBe(true);
  expect(lowerBound).toBeLessThanOrEqual(countVias(problem, layers));
});
