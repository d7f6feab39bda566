import fc from 'fast-check';
import { expect, test } from 'vitest';
import { violatingNets } from '../../../test/support/antenna-oracle.ts';
import { atRandomPrices } from '../../../test/support/grid-kernel.ts';
import { under } from '../../../test/support/grid-solving.ts';
import { bruteForce, randomGridProblem } from '../../../test/support/small-grids.ts';
import { generateChip } from '../../examples/grid/generate-chip.ts';
import { BARRED, Cost, Job } from './constants.ts';

/** The cost of the layers that each net takes alone under an antenna limit, and the nets that break it. */
function solvedAlone(problem, seed, longestTabulated) {
  return atRandomPrices(problem, seed, [0, 3], { parts: ['labels'] }, async (kernel, costOf) => {
    const parameters = { cost: Cost.Prices, weight: 1, keepsAntennas: true, tolerance: -1, longestTabulated };
    kernel.shareOnce(Job.Solve, kernel.trees.nets, 100, parameters);
    const layers = kernel.layers();
    return { cost: costOf(layers), violating: violatingNets(problem, layers, problem.rules.antennaLimit), costOf };
  });
}

test('under an antenna limit, a net takes the cheapest of all safe layers', async () => {
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), fc.integer({ min: 3, max: 6 }), async (seed, layers) => {
      const plain = randomGridProblem(seed, { cols: 4, rows: 3, layers, nets: 1, edges: 6 });
      const problem = under(plain, { antennaLimit: 1 + (seed % 2) });
      const { cost, violating, costOf } = await solvedAlone(problem, seed, 46);
      const isSafe = (other) => violatingNets(problem, other, problem.rules.antennaLimit).length === 0;
      const least = bruteForce(problem, (other) => (isSafe(other) && costOf(other)) || Infinity);
      if (violating.length === 0) expect(cost).toBeLessThanOrEqual(least);
      else expect(least).toBeGreaterThan(1e20);
    }),
    { numRuns: 15 },
  );
});

test.each([
  [3, 6],
  [10, 10],
  [13, 6],
  [4, 16],
])('tables of lengths and labels agree on large nets (limit %i, %i layers)', async (antennaLimit, layers) => {
  const bushy = randomGridProblem(layers, { cols: 30, rows: 30, layers, nets: 20, edges: 90 });
  const { problem: long } = generateChip({ nets: 300, side: 100, tracks: Array(layers).fill(4) });
  const problem = under(antennaLimit > 10 ? long : bushy, { antennaLimit });
  const [byTables, byLabels] = [await solvedAlone(problem, 1, 46), await solvedAlone(problem, 1, 0)];
  const unlimited = await solvedAlone(under(problem, { antennaLimit: 1000 }), 1, 0);

  expect([byTables.cost, byTables.violating]).toEqual([byLabels.cost, byLabels.violating]);
  expect(byTables.cost).toBeGreaterThan(unlimited.cost);
});

test.each([4, 6, 11])(
  'under via demand on %i layers, the DP for vias agrees with the one for delay',
  async (layers) => {
    const problem = under(randomGridProblem(layers, { cols: 8, rows: 8, layers, nets: 30, edges: 12 }), {
      viaDemand: true,
    });
    await atRandomPrices(problem, 1, [0, 3], { parts: ['tiles'] }, async (kernel) => {
      const { arena, resources, exports, trees } = kernel;
      kernel.shareOnce(Job.Solve, trees.nets, 100, { cost: Cost.Prices, weight: 1 });
      resources.emptyTiles(problem);
      arena.scales.fill(0.7);
      for (let slot = resources.firstTileSlot; slot < arena.prices.length; slot++)
        arena.prices[slot] = (slot % 7) / 3.1;
      kernel.shareOnce(Job.AddToTiles, trees.nets, 100, { pricesTiles: true, maxTilePrice: 9, cost: Cost.Penalties });
      const tableOf = (tree) => {
        exports.fillCosts(tree, Cost.Penalties, 1);
        exports.tabulate(tree);
        return Math.min(...kernel.readTable(tree)[0]);
      };
      for (const tree of trees.nets) {
        const least = tableOf(tree);
        kernel.shareOnce(Job.Solve, [tree], 1);
        // With every other lane barred, the delay DP prices the lanes that the net has just taken.
        exports.fillCosts(tree, Cost.Penalties, 1);
        const { lanes } = kernel.ports;
        const { edgeCosts } = arena.scratch[0];
        for (let at = lanes; at < trees.sizeOf(tree) * lanes; at++)
          if (at % lanes !== arena.nodeLanes[arena.firstNodes[tree] + Math.floor(at / lanes)]) edgeCosts[at] = BARRED;
        exports.tabulate(tree);
        expect(Math.min(...kernel.readTable(tree)[0])).toBeCloseTo(least, 3);
      }
    });
  },
);
