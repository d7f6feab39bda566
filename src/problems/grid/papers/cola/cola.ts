import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { orderOptions } from './net-order.ts';

export const shared = {
  kind: 'grid',
  citation: 'Lee and Wang, “Congestion-Constrained Layer Assignment for Via Minimization in Global Routing”, 2008',
  movesWires: false,
  options: orderOptions,
} as const;

const sensitivity =
  'COLA is sensitive to the weights of its net order, which its paper leaves to the user: where nets have many pins, a beta far below alpha gives far fewer vias.';

export const BY_SCORE = 'sort the nets by falling Score = α / Length + β · PinNum + γ · AvgDensity';

const opening = [
  'project every net to a one-layer tree T^{1}',
  BY_SCORE,
  'for each net:',
  '  APEC: a layer is illegal for an edge if it breaks a prevention condition',
];

export const cola = defineAlgorithm({
  ...shared,
  id: 'cola',
  example: { id: 'dozen-nets' },
  name: 'COLA',
  summary: 'One net after another, each on the layers that cost it the fewest vias.',
  needs: [],
  guarantee: 'No avoidable overflow; each net is optimal given the nets before it.',
  sensitivity,
  pseudocode: [
    ...opening,
    '  SOLA, from the leaves: mvc(v, r) = min [Σ mvc(v_{j}, r_{j}) + vc(v)], or ∞ if r is illegal',
    '  from the root, give each edge the layer al(v_{j}, r) that won, and take the tracks',
  ],
  solve: async (problem, weights, run) => (await import('./in-order.ts')).assignInOrder(problem, weights, false, run),
});

export const colaGreedy = defineAlgorithm({
  ...shared,
  id: 'cola-greedy',
  example: { id: 'dozen-nets' },
  name: 'COLA’s greedy baseline',
  summary: 'COLA’s order and rules, but each edge chooses alone, without a thought for vias.',
  needs: [],
  guarantee: 'No avoidable overflow.',
  sensitivity,
  pseudocode: [...opening, '  for each edge:', '    take the lowest of the legal layers with the least o′'],
  solve: async (problem, weights, run) => (await import('./in-order.ts')).assignInOrder(problem, weights, true, run),
});
