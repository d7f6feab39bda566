import { defineAlgorithm } from '../../../../core/algorithm/algorithm.ts';
import { lacksSlacks } from '../../auto/options.ts';
import { options } from './options.ts';

export const gapLa = defineAlgorithm({
  id: 'gap-la',
  example: { id: 'timed-chip' },
  kind: 'grid',
  name: 'GAP-LA',
  summary: 'Times the 2D routes once, then assigns the nets in parallel batches, the most critical first.',
  citation: 'Zhao, Guo, Zhang and Lin, “GAP-LA: GPU-Accelerated Performance-Driven Layer Assignment”, 2025',
  needs: ['slacks'],
  guarantee: 'None: capacity is a cost, so it may add overflow. The result does not depend on the number of threads.',
  sensitivity:
    'GAP-LA is sensitive to its cost weights, which its paper does not give: via-weight and congestion-weight trade vias against overflow.',
  options,
  pseudocode: [
    'time the 2D routes at the mean resistance and capacitance, r_{avg} and c_{avg}',
    'count the critical paths through each net; divide the nets into N_{c}, N_{s} and N_{n}, and cut batches',
    'weigh each sink by its slack, w_{pin}, and each edge by the heaviest sink beyond it',
    'for each batch, with demand frozen, for all its nets at once:',
    '  getSubtreeCandidate: find f_{n,l} over the via spans (b, t); each son takes its best layer by f′',
    '  traceBackSolution, from the root',
    'add the batch to the demand',
  ],
  refusal: lacksSlacks,
  needsDelays: () => true,
  solve: async (...given) => (await import('./solver.ts')).solve(...given),
});
