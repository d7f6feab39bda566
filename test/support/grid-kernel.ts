import { Random } from '../../src/core/random.ts';
import { BARRED } from '../../src/engine/grid/constants.ts';
import { GridKernel } from '../../src/engine/grid/kernel.ts';
import { countVias } from './small-grids.ts';

/**
 * `work` gets a kernel with a random price on every open slot, in vias from `least` to `most` and negative only where
 * the edge overflows; and the cost of any layers at these prices.
 */
export function atRandomPrices(problem, seed, [least, most], options, work) {
  return GridKernel.run(problem, options, async (kernel) => {
    const { arena, resources, ports } = kernel;
    const random = new Random(seed);
    for (let slot = ports.plainLanes; slot < resources.firstTileSlot; slot++) {
      const lowest = resources.limits.allowance[Math.floor(slot / ports.plainLanes)] > 0 ? least : 0;
      if (arena.prices[slot] < BARRED) arena.prices[slot] = random.between(lowest * 256, most * 256) / 256;
    }
    const prices = arena.prices.slice();
    const paid = (layers) => (sum, edge, node) => sum + (edge < 0 ? 0 : prices[resources.slotOf(edge, layers[node])]);
    return work(kernel, (layers) => problem.trees.edge.reduce(paid(layers), countVias(problem, layers)));
  });
}
