import fc from 'fast-check';
import { expect, test } from 'vitest';
import { violatingNets } from '../../../../test/support/antenna-oracle.ts';
import { totalDelay, withRandomRc } from '../../../../test/support/delay-tasks.ts';
import { solve, under } from '../../../../test/support/grid-solving.ts';
import {
  bruteForce,
  countVias,
  fewestLegalVias,
  meetsOverflowRules,
  randomGridProblem,
} from '../../../../test/support/small-grids.ts';
import { WarmStart } from '../../../core/algorithm/warm-start.ts';
import { Random } from '../../../core/random.ts';
import { GridKernel } from '../../../engine/grid/kernel.ts';
import { withLocks } from '../model/locks.ts';
import { gridAuto } from './auto.ts';
import { LagrangianRelaxation } from './relaxation.ts';

const covered = (sizes) =>
  fc
    .tuple(fc.noBias(fc.nat()), fc.integer({ min: 2, max: sizes.mostLayers }))
    .map(([seed, layers]) => randomGridProblem(seed, { ...sizes, layers }));
const fewestVias = (problem, effort, warm) => solve(gridAuto, problem, { effort }, { warm });

/** The problem with a few slots changed, and perhaps a net locked. */
function edited(problem, random) {
  const { grid, trees, nets } = problem;
  const capacity = grid.capacity.slice();
  for (let edits = random.below(3); edits > 0; edits--) {
    const edge = Math.max(0, trees.edge[random.below(trees.edge.length)]);
    const layer = random.below(grid.layers);
    if (grid.defaultCapacity[edge % 2][layer] > 0) capacity[edge * grid.layers + layer] = 2 * random.below(3);
  }
  const running = grid.defaultCapacity.map((perLayer) => perLayer.findLastIndex((units) => units > 0));
  const locks = new Map(random.below(2) ? [[random.below(nets.names.length), running]] : []);
  return withLocks({ ...problem, grid: { ...grid, capacity } }, locks);
}

test('after each of a row of edits, bound ≤ brute force ≤ result', async () => {
  await fc.assert(
    fc.asyncProperty(
      covered({ cols: 3, rows: 2, nets: 4, edges: 2, mostLayers: 4 }),
      fc.nat(),
      async (problem, seed) => {
        const random = new Random(seed);
        const warm = new WarmStart();
        await fewestVias(problem, 'fast', warm);
        for (let edits = 0; edits < 3; edits++) {
          const next = edited(problem, random);
          const { layers, lowerBound } = await fewestVias(next, 'fast', warm);

          expect(warm.updated).toBe(true);
          expect(meetsOverflowRules(next, layers)).toBe(true);
          expect(lowerBound).toBeLessThanOrEqual(fewestLegalVias(next));
        }
      },
    ),
    { numRuns: 40 },
  );
});

test('an update that visits few nets knows the totals of all', async () => {
  let narrow = 0;
  await fc.assert(
    fc.asyncProperty(
      covered({ cols: 9, rows: 9, nets: 120, edges: 6, mostLayers: 16 }),
      fc.nat(),
      async (problem, seed) => {
        const random = new Random(seed);
        const warm = new WarmStart();
        await fewestVias(edited(problem, random), 'fast', warm);
        for (let edits = 0; edits < 3; edits++) {
          const next = edited(problem, random);
          const { layers } = await fewestVias(next, 'fast', warm);
          const { viaBound, relaxation, kernel, best } = warm.left;
          const { rowOf } = kernel.resources.edges;
          const fresh = await GridKernel.run(next, {}, async (other) => {
            for (const edge of other.resources.edges.edgeOf.subarray(1)) {
              for (const layer of other.ports.open[edge & 1]) {
                const held = rowOf[edge] * kernel.ports.plainLanes + kernel.ports.open[edge & 1].indexOf(layer);
                const slot = other.resources.slotOf(edge, layer);
                if (slot >= 0) other.arena.prices[slot] = viaBound.held.prices[held];
              }
            }
            return new LagrangianRelaxation(other).solveSubproblems(0, 0);
          });
          if (relaxation.focus.nodes < next.trees.edge.length / 2) narrow++;

          expect(meetsOverflowRules(next, layers)).toBe(true);
          expect(best.vias).toBe(countVias(next, layers));
          expect(viaBound.held.dualValue).toBe(fresh);
        }
      },
    ),
    { numRuns: 25 },
  );
  expect(narrow).toBeGreaterThan(40);
});

test.each([
  ['vias', { antennaLimit: 1 }],
  ['vias', { antennaLimit: 1, viaDemand: true }],
  ['delay', {}],
  ['delay', { antennaLimit: 1, viaDemand: true }],
])('for %s under %j, edits are updates too, and their bounds hold', async (objective, rules) => {
  await fc.assert(
    fc.asyncProperty(covered({ cols: 3, rows: 2, nets: 2, edges: 4, mostLayers: 4 }), fc.nat(), async (plain, seed) => {
      const problem = withRandomRc(plain, seed, { rules });
      const random = new Random(seed);
      const warm = new WarmStart();
      await solve(gridAuto, problem, { objective, effort: 'fast' }, { warm });
      for (let edits = 0; edits < 2; edits++) {
        const next = edited(problem, random);
        const { layers, lowerBound, delayLowerBound } = await solve(
          gridAuto,
          next,
          { objective, effort: 'fast' },
          { warm },
        );
        const violations = (tried) => (rules.antennaLimit ? violatingNets(next, tried, 1).length : 0);
        const isRival = (tried) => meetsOverflowRules(next, tried) && violations(tried) <= violations(layers);
        const costOf = objective === 'vias' ? countVias : totalDelay;

        expect(warm.updated).toBe(true);
        expect(meetsOverflowRules(next, layers)).toBe(true);
        expect(lowerBound ?? delayLowerBound ?? 0).toBeLessThanOrEqual(
          bruteForce(next, (tried) => (isRival(tried) ? costOf(next, tried) : Infinity)),
        );
      }
    }),
    { numRuns: 15 },
  );
});

test('another effort, rule or set of trees is solved in full', async () => {
  const [one, other] = [1, 2].map((seed) => randomGridProblem(seed, { layers: 4, nets: 5, edges: 3 }));
  const warm = new WarmStart();
  const isUpdate = (problem, effort) => fewestVias(problem, effort, warm).then(() => warm.updated);

  expect([await isUpdate(one, 'fast'), await isUpdate(one, 'fast')]).toEqual([false, true]);
  expect([await isUpdate(one, 'normal'), await isUpdate(other, 'normal')]).toEqual([false, false]);
  expect(await isUpdate(under(other, { viaDemand: true }), 'normal')).toBe(false);
});

test.each([{}, { viaDemand: true }])(
  'under %j, a run that keeps no evidence has the same layers and bound',
  async (rules) => {
    const problem = under(randomGridProblem(3, { cols: 9, rows: 9, nets: 120, edges: 6, layers: 6 }), rules);
    const { prices, evidence, ...whole } = await solve(gridAuto, problem, { effort: 'fast' });

    expect([prices.some((price) => price > 0), evidence.slots.length > 0]).toEqual([true, true]);
    expect(await solve(gridAuto, problem, { effort: 'fast' }, { evidence: false })).toEqual(whole);
  },
);
