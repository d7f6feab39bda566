/** The working of `auto`: its tree DP, and how the multipliers of one edge move. */

import type { Step } from '../../../core/steps.ts';
import { summed } from '../../../core/working.ts';
import { Cost, Parameter } from '../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../engine/grid/kernel.ts';
import type { TreeSteps } from '../papers/tree-steps.ts';
import { crossSection, slotsOf } from '../papers/working/cells.ts';
import { delayDp } from '../papers/working/delay-dp.ts';
import type { Dp, Notation } from '../papers/working/dp-steps.ts';
import { viaDp } from '../papers/working/via-dp.ts';
import { rounded } from '../papers/working/words.ts';

const notation = (cost: string): Notation => ({
  name: 'The tree DP',
  layer: 'l',
  entry: (vertex, layer) => `f(v_{${vertex}}, ${layer})`,
  meaning: `f(v, l) is the least ${cost} and prices λ in the subtree of v, with the edge to its parent on layer l.`,
});

/** A net's subproblem at the present prices. */
export function subproblemOf(tree: TreeSteps): Dp {
  const { arena, options } = tree.kernel;
  tree.fillCosts(Cost.Penalties);
  if (!options.electrics && !arena.parameters[Parameter.pricesTiles])
    return viaDp(tree, { ...notation('sum of vias'), vias: (vertex) => `vias(${vertex})`, edgeTerm: 'λ' });
  tree.tabulate();
  return delayDp(tree, {
    ...notation(options.electrics ? 'sum in ps of delay, weighted by w, vias' : 'sum of vias'),
    weight: 'w',
    terms: ({ edgeCost }) => [['The track’s price λ', edgeCost]],
    rest: 'The vias, with all that they cost,',
  });
}

/** Follows the edge that the first price pass overfills most, among those that need not overflow. */
export class WatchedEdge {
  private readonly row: number;
  private before: Float32Array;

  constructor(private readonly kernel: GridKernel) {
    const { rooms, layerAllowances } = kernel.arena;
    const { plainLanes } = kernel.ports;
    const leastRoom = (row: number): number => Math.min(...rooms.subarray(row, row + plainLanes));
    this.row = kernel.resources
      .contestedRows()
      .reduce((worst, row) => (layerAllowances[row >> 2] === 0 && leastRoom(row) < leastRoom(worst) ? row : worst), 0);
    this.before = new Float32Array(plainLanes);
  }

  /** After a price pass. Null if no edge was overfull. */
  update(): Pick<Step, 'table' | 'highlights'> | null {
    const { kernel, row, before } = this;
    if (row === 0) return null;
    const { prices, drifts } = kernel.arena;
    const edge = kernel.resources.edges.edgeOf[row / before.length];
    this.before = prices.slice(row, row + before.length);
    const head = {
      title: 'The prices of the lit edge',
      note: 'A price moves by Δ, which follows the running mean g of demand less capacity, here and on the edges in line.',
      columns: ['Demand', 'Capacity', 'λ'],
    };
    const table = crossSection(kernel, edge, head, ({ slot, demand, capacity }) => {
      const old = before[slot - row];
      const moved = summed([old, prices[slot] - old], rounded);
      const working = [`On this edge, g = ${rounded(drifts[slot])}, and λ ← λ + Δ = ${moved}`];
      const price = { text: rounded(prices[slot]), working, tone: demand > capacity ? ('bad' as const) : null };
      return [rounded(demand), rounded(capacity), price];
    });
    return { table, highlights: [slotsOf(table)] };
  }
}
