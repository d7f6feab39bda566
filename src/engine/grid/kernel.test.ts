import fc from 'fast-check';
import { expect, test } from 'vitest';
import { atRandomPrices } from '../../../test/support/grid-kernel.ts';
import { bruteForce, countVias, fewestLegalVias, smallGridProblems } from '../../../test/support/small-grids.ts';
import { Cost, Job } from './constants.ts';

const BY_PRICES = { cost: Cost.Prices, weight: 1 };
const priceRanges = fc.constantFrom([0, 0], [-1, 2], [-20, 20]);

test('the via DP finds the cheapest layers of one net, at any prices', async () => {
  await fc.assert(
    fc.asyncProperty(smallGridProblems({ nets: 1 }), fc.nat(), priceRanges, (problem, seed, range) =>
      atRandomPrices(problem, seed, range, {}, (kernel, costOf) => {
        const least = bruteForce(problem, costOf);

        kernel.exports.fillCosts(0, Cost.Prices, 1);
        kernel.exports.tabulate(0);
        const table = kernel.readTable(0);
        const vias = kernel.shareOnce(Job.Solve, [0], 1, BY_PRICES);

        expect(costOf(kernel.layers())).toBe(least);
        expect(vias).toBe(countVias(problem, kernel.layers()));
        expect(Math.min(...table[0])).toBe(least);
      }),
    ),
    { numRuns: 400 },
  );
});

test('the dual value of any prices never exceeds the optimum, and is the same net by net as in a batch', async () => {
  await fc.assert(
    fc.asyncProperty(smallGridProblems(), fc.nat(), priceRanges, (problem, seed, range) =>
      atRandomPrices(problem, seed, range, {}, (kernel) => {
        const rows = kernel.resources.edges.used.map(
          (edge) => kernel.resources.edges.rowOf[edge] * kernel.ports.plainLanes,
        );
        const vias = kernel.shareOnce(Job.Solve, [0, 1, 2], 3, BY_PRICES);

        expect(kernel.shareOnce(Job.Bound, [0, 1, 2], 1)).toBe(vias);
        expect(vias + kernel.shareOnce(Job.UpdatePrices, rows, 2)).toBeLessThanOrEqual(fewestLegalVias(problem));
      }),
    ),
    { numRuns: 150 },
  );
});
