import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { orderOptions } from './net-order.ts';

export const shared = {
  kind: 'grid',
  citation: 'Lee and Wang, “Congestion-Constrained Layer Assignment for Via Minimization in Global Routing”, 2008',
  movesWires: false,
  options: orderOptions,
} as const;

const opening = [
  'flatten every net to a 2D tree',
  'sort the nets by falling α / length + β · pins + γ · congestion',
  'for each net:',
  '  strike out the layers that would add avoidable overflow',
];

export const cola = defineAlgorithm({
  ...shared,
  id: 'cola',
  example: { id: 'dozen-nets' },
  name: 'COLA',
  summary: 'One net after another, each on the layers that cost it the fewest vias.',
  needs: [],
  guarantee: 'No avoidable overflow; each net is optimal given the nets before it.',
  pseudocode: [
    ...opening,
    '  from the leaves up, find the fewest vias of each subtree on each layer',
    '  trace the best layers back from the root, and take the tracks',
  ],
  solve: async (problem, weights, run) => (await import('./in-order.ts')).assignInOrder(problem, weights, false, run),
});

export const colaGreedy = defineAlgorithm({
  ...shared,
  id: 'cola-greedy',
  name: 'COLA’s greedy baseline',
  summary: 'COLA’s order and rules, but each edge chooses alone, without a thought for vias.',
  needs: [],
  guarantee: 'No avoidable overflow.',
  pseudocode: [...opening, '  for each edge:', '    take the lowest of the layers that overflow least'],
  solve: async (problem, weights, run) => (await import('./in-order.ts')).assignInOrder(problem, weights, true, run),
});
