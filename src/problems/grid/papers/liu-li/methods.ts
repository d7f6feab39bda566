// All three follow the account in Liu and Li's paper of 2014.

import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { PRUNINGS } from '../../../../engine/grid/labels.ts';
import type { GridProblem } from '../../model/grid.ts';

/** The paper's costs are in hundredths of a via. */
const VIA_COST = 100;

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
    'every net takes its fewest vias, as if alone',
    'repeat until the overflow is gone, or has not fallen for three rounds:',
    '  reassign each net on an overflow, at vias + penalty · (1 + history²)',
    '  add 1 to the history of each overflowed layer of an edge',
    'for each net, find its fewest vias under the hard overflow rules',
    '  trace back, and take the tracks',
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
    'every net takes its fewest vias, as if alone',
    'repeat until the overflow is gone, or has not fallen for three rounds:',
    '  reassign each net with an overflow or a violation, at vias + penalty · (1 + history²)',
    '  add 1 to the history of each overflowed layer of an edge',
    'for each net, under the hard overflow rules; if it is long, by labels (cost, open antenna, lowest separator)',
    '  trace back the cheapest safe label, or else the fewest vias, and take the tracks',
  ],
  solve: async (problem, { pruning, tau, 'separator-cost': cost }, run) =>
    (await import('./negotiation.ts')).negotiate(problem, { pruning, tau, separatorCost: cost / VIA_COST }, run),
});

export const lava = defineAlgorithm({
  ...underLimit,
  id: 'lava',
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
    '  strike out the layers that would add avoidable overflow',
    '  from the leaves up, cut the tree at separators until every piece keeps the limit',
    '  find the fewest vias with each piece below the separators around it',
    '  if there is no such way, take the fewest vias, whatever the antennas',
  ],
  solve: async (problem, options, run) =>
    (await import('./lava.ts')).assignWithSeparators(problem, options['antenna-rule'] === 'per-gate', run),
});
