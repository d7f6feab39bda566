// All three follow the account in Liu and Li's paper of 2014.

import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { PRUNINGS } from '../../../../engine/grid/labels.ts';
import type { GridProblem } from '../../model/grid.ts';
import { VIA_COST } from './costs.ts';

const underLimit = {
  kind: 'grid',
  needs: ['an antenna limit'] as string[],
  refusal: ({ rules }: GridProblem): string | null =>
    rules?.antennaLimit == null ? 'It needs the rule antenna-limit, such as antenna-limit=10.' : null,
} as const;

export const nvm = defineAlgorithm({
  id: 'nvm',
  kind: 'grid',
  name: 'NVM',
  summary: 'Lets every net take its fewest vias, then makes overflowed layers dearer until the nets give way.',
  citation: 'Liu and Li, “Negotiation-Based Layer Assignment for Via Count and Via Overflow Minimization”, 2011',
  guarantee: 'No avoidable overflow.',
  pseudocode: [
    'initial assignment: NANA gives every net its fewest vias, as if alone',
    'overflow reduction, until none is left or it has not fallen for three rounds:',
    '  reassign each net on an overflow, at congCost(e) = p_{e} · (1 + h_{e}^{2})',
    '  add 1 to the history h_{e} of each overflowed layer of an edge',
    'post optimization: for each net, with overflow barred, NANA finds cost(t_{i,z}) bottom up',
    '  assign the cheapest tree top down',
  ],
  solve: async (problem, _, run) => (await import('./negotiation.ts')).negotiate(problem, null, run),
});

export const aala = defineAlgorithm({
  ...underLimit,
  id: 'aala',
  name: 'AALA',
  summary: 'NVM’s negotiation, with a DP for long nets that places separators so that no antenna is too long.',
  citation:
    'Liu and Li, “Optimizing the Antenna Area and Separators in Layer Assignment of Multilayer Global Routing”, 2014',
  guarantee:
    'No avoidable overflow; with τ = 1, each long net is as cheap as the paper’s rule allows, given the others.',
  options: {
    pruning: {
      type: 'choice',
      choices: PRUNINGS,
      default: 'dpiap',
      label: 'Pruning',
      help: 'Compare labels pair by pair, or in one sweep over bins. Both keep the same labels.',
    },
    tau: {
      type: 'integer',
      min: 1,
      max: 1000,
      default: 1,
      label: 'τ, bin width',
      help: 'Antenna lengths within this many edges count as equal in pruning. Above 1 it is faster, and not exact.',
    },
    'separator-cost': {
      type: 'integer',
      min: 0,
      max: 1000,
      default: 1,
      label: 'Separator cost',
      help: `The cost of a separator, where a via costs ${VIA_COST}.`,
    },
  },
  pseudocode: [
    'initial assignment: NANA gives every net its fewest vias, as if alone',
    'overflow reduction, until none is left or it has not fallen for three rounds:',
    '  reassign each net with an overflow or a violation, at congCost(e) = p_{e} · (1 + h_{e}^{2})',
    '  add 1 to the history h_{e} of each overflowed layer of an edge',
    'post optimization, with overflow barred: AS-SLA builds S(v_{i}) bottom up for a long net, and NANA solves a short one',
    '  assign the cheapest safe tree top down, or else NANA’s',
  ],
  solve: async (problem, { pruning, tau, 'separator-cost': cost }, run) =>
    (await import('./negotiation.ts')).negotiate(problem, { pruning, tau, separatorCost: cost / VIA_COST }, run),
});

export const lava = defineAlgorithm({
  ...underLimit,
  id: 'lava',
  example: { id: 'small-block', rules: { 'antenna-limit': 3 } },
  name: 'LAVA',
  summary: 'Fixes each net’s separators first, and only then looks for layers that keep the pieces below them.',
  citation:
    'Lee and Wang, “Simultaneous Antenna Avoidance and Via Optimization in Layer Assignment of Multilayer Global Routing”, 2010',
  guarantee: 'No avoidable overflow.',
  options: {
    'antenna-rule': {
      type: 'choice',
      choices: ['per-gate', 'strict'],
      default: 'per-gate',
      label: 'Antenna rule',
      help: 'The original limits a piece’s length per gate; LAVA_E limits its length, as the checker does.',
    },
  },
  pseudocode: [
    'for each net, in COLA’s order:',
    '  APEC strikes out the layers that would add avoidable overflow',
    '  from the leaves up, cut the tree at separators until every piece keeps A_{max}',
    '  find the fewest vias with each piece below the separators around it',
    '  if there is no such way, take the fewest vias, whatever the antennas',
  ],
  solve: async (problem, options, run) =>
    (await import('./lava.ts')).assignWithSeparators(problem, options['antenna-rule'] === 'per-gate', run),
});
