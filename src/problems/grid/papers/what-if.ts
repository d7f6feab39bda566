/** Single passes of the grid methods, with the choice that the method would make left to the caller. */
import { PRICE_UNITS } from '../../../engine/grid/constants.ts';
import { GridKernel } from '../../../engine/grid/kernel.ts';
import { LagrangianRelaxation } from '../auto/relaxation.ts';
import type { GridProblem } from '../model/grid.ts';

/** COLA's pass, with the nets in this order. Returns the layers. */
export function assignInGivenOrder(problem: GridProblem, order: readonly number[]): Promise<Uint8Array> {
  return GridKernel.run(problem, {}, async (kernel) => {
    const keys = new Int32Array(problem.nets.names.length);
    for (const [place, net] of order.entries()) keys[net] = place;
    const nets = kernel.trees.byKeys(problem.trees, keys);
    kernel.arena.order.set(nets);
    kernel.exports.assignInOrder(0, nets.length, false);
    return kernel.layers();
  });
}

export interface Purchase {
  /** Each net's cheapest, as if it were alone. */
  layers: Uint8Array;
  /** Their cost in vias and prices, less the worth of all tracks. */
  bound: number;
}

/** One of `auto`'s price passes. Prices are in vias, by slot, and only for edges with more wires than some layer holds. */
export function buyAtPrices(problem: GridProblem, prices: ReadonlyMap<number, number>): Promise<Purchase> {
  return GridKernel.run(problem, {}, async (kernel) => {
    const { layers } = problem.grid;
    for (const [slot, price] of prices) {
      const own = kernel.resources.slotOf(Math.floor(slot / layers), slot % layers);
      if (own >= 0) kernel.arena.prices[own] = Math.round(price * PRICE_UNITS) / PRICE_UNITS;
    }
    const bound = new LagrangianRelaxation(kernel).solveSubproblems(0, 0);
    return { layers: kernel.layers(), bound };
  });
}
