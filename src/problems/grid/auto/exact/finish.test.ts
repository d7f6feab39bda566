import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solve } from '../../../../../test/support/grid-solving.ts';
import { countVias, meetsOverflowRules, randomGridProblem } from '../../../../../test/support/small-grids.ts';
import { Run } from '../../../../core/algorithm/run.ts';
import { WarmStart } from '../../../../core/algorithm/warm-start.ts';
import { Cost, Job } from '../../../../engine/grid/constants.ts';
import { verifyGrid } from '../../proof/verify.ts';
import { gridAuto } from '../auto.ts';
import { finishExactly } from './finish.ts';

test('from a greedy solution and no prices, it finds a better one and proves it optimal', async () => {
  let improved = 0;
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), fc.integer({ min: 3, max: 10 }), async (seed, layers) => {
      const problem = randomGridProblem(seed, { cols: 3, rows: 3, layers, nets: 6, edges: 5 });
      const warm = new WarmStart();
      await solve(gridAuto, problem, { effort: 'fast' }, { warm });
      const { kernel, relaxation } = warm.left;
      const { trees } = relaxation.whole;
      kernel.share(Job.Solve, trees, { cost: Cost.Prices, weight: 0 });
      const greedy = await relaxation.legalise(0, new Run());

      const { vias, lowerBound, evidence } = await finishExactly(kernel, greedy, new Float32Array(0), new Run());

      expect(meetsOverflowRules(problem, kernel.layers())).toBe(true);
      const proven = verifyGrid(problem, evidence).lowerBound;
      expect([countVias(problem, kernel.layers()), lowerBound, proven]).toEqual([vias, vias, vias]);
      if (vias < greedy) improved++;
    }),
    { numRuns: 20 },
  );
  expect(improved).toBeGreaterThan(0);
});
