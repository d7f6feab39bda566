import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  countVias,
  fewestLegalVias,
  meetsOverflowRules,
  smallGridProblems,
} from '../../../../test/support/small-grids.ts';
import { corridorDesign, slotOfGate } from '../../../examples/grid/corridor.ts';
import { assignInGivenOrder, buyAtPrices } from './what-if.ts';

const corridor = { tiles: 5, layers: 3, nets: { long: [0, 4], left: [0, 1], right: [3, 4] } };
const { problem } = corridorDesign('corridor', corridor);

test('the net that goes first keeps the lowest layer', async () => {
  expect(countVias(problem, await assignInGivenOrder(problem, [0, 1, 2]))).toBe(4);
  expect(countVias(problem, await assignInGivenOrder(problem, [1, 2, 0]))).toBe(2);
});

test('any order keeps the overflow rules', () =>
  fc.assert(
    fc.asyncProperty(smallGridProblems(), fc.shuffledSubarray([0, 1, 2], { minLength: 3 }), async (small, order) =>
      meetsOverflowRules(small, await assignInGivenOrder(small, order)),
    ),
    { numRuns: 30 },
  ));

test('any prices give a bound: the vias, plus the prices paid, less the worth of the tracks', () => {
  const slots = [0, 3].flatMap((tile) => [0, 1, 2].map((layer) => slotOfGate(corridor, [tile, layer])));
  const fewest = fewestLegalVias(problem);
  const quarters = fc.array(fc.nat(20), { minLength: slots.length, maxLength: slots.length });
  return fc.assert(
    fc.asyncProperty(quarters, async (drawn) => {
      const prices = new Map(slots.map((slot, i) => [slot, drawn[i] / 4]));
      const { layers, bound } = await buyAtPrices(problem, prices);
      const paid = [...problem.trees.edge].reduce(
        (sum, edge, node) => sum + (prices.get(3 * edge + layers[node]) ?? 0),
        0,
      );
      const worth = [...prices.values()].reduce((sum, price) => sum + price);

      expect(bound).toBeCloseTo(countVias(problem, layers) + paid - worth);
      expect(bound).toBeLessThanOrEqual(fewest);
    }),
    { numRuns: 50 },
  );
});
