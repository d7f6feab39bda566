import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crowdedGrids } from '../../../../../test/support/grid-solving.ts';
import { bruteForce, countVias, openLayers, randomGridProblem } from '../../../../../test/support/small-grids.ts';
import { delaysOf, timed } from '../../../../../test/support/wide.ts';
import { Run } from '../../../../core/algorithm/run.ts';
import { PILLARS, WIDENED } from '../../model/wire-types.ts';
import { vptNotation } from './notation.ts';
import { Sweeps } from './sweeps.ts';

/** Six tracks wherever a wire may lie. */
function roomy(problem) {
  const { layers, capacity } = problem.grid;
  const isOpen = (slot) => openLayers(problem, Math.floor(slot / layers)).includes(slot % layers);
  return { ...problem, grid: { ...problem.grid, capacity: capacity.map((_, slot) => (isOpen(slot) ? 12 : 0)) } };
}

async function solved(task, weights) {
  const { kernel } = await Sweeps.start(task, new Run(), vptNotation, 'tiles');
  kernel.base.arena.marks.fill(1);
  kernel.usePillars(true);
  kernel.weigh(weights);
  for (const net of [...kernel.queue, ...kernel.queue]) kernel.base.exports.reassignTree(net, false);
  for (const net of kernel.queue) kernel.base.exports.timeTree(net);
  return kernel.base;
}

test('its delays are the evaluator’s, also where several wires share a pillar', async () => {
  let widened = 0;
  await fc.assert(
    fc.asyncProperty(
      crowdedGrids({ wide: true, mostLayers: 9 }),
      fc.boolean(),
      fc.boolean(),
      async (problem, coupling, wideWires) => {
        const task = timed(roomy(problem), { coupling, wideWires });
        const kernel = await solved(task, { delay: 100, via: 1, fill: 1 });
        const { layers, widening } = kernel.assignment();

        delaysOf(task, layers, widening).forEach((delay, net) => {
          expect(Math.abs(kernel.arena.delaysPs[net] - delay)).toBeLessThanOrEqual(1e-4 * delay);
        });
        widened += widening?.filter((flags) => flags & WIDENED).length ?? 0;
      },
    ),
    { numRuns: 30 },
  );
  expect(widened).toBeGreaterThan(100);
});

// One entry per state is exact as long as a choice does not change the load.
test('where wires have no capacitance, layers, widths and pillars equal brute force', async () => {
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), fc.integer({ min: 2, max: 5 }), async (seed, layerCount) => {
      const problem = roomy(randomGridProblem(seed, { layers: layerCount, nets: 1, edges: 3 }));
      const task = timed(problem, { wideWires: true }, { femtofaradsPerMicron: new Float64Array(layerCount) });
      const costOf = (layers, widening) => 5 * delaysOf(task, layers, widening)[0] + countVias(task, layers);
      const widenings = Array.from({ length: 2 ** (task.trees.edge.length - 1) }, (_, bits) =>
        Uint8Array.from(task.trees.edge, (_, node) => PILLARS | (((2 * bits) >> node) & 1 ? WIDENED : 0)),
      );
      const kernel = await solved(task, { delay: 5, via: 1 });

      const least = bruteForce(task, (layers) => Math.min(...widenings.map((widening) => costOf(layers, widening))));
      expect(costOf(kernel.layers(), kernel.assignment().widening)).toBeCloseTo(least, 4);
    }),
    { numRuns: 15 },
  );
});
