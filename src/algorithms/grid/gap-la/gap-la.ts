import type { SettingSpecs, ValuesOf } from '../../../model/settings.ts';
import { defineAlgorithm } from '../../algorithm.ts';
import { lacksSlacks } from '../auto/options.ts';

const options = {
  'batch-size': {
    type: 'integer',
    min: 1,
    max: 1_000_000,
    default: null,
    label: 'Batch size',
    help: 'Nets that see the same demand and are solved side by side; 1 is sequential. By default a 500th of the nets.',
  },
  'capacitance-weight': {
    type: 'number',
    min: 0,
    max: 1000,
    default: 1,
    label: 'Capacitance weight',
    help: 'The cost of a femtofarad on a wholly critical net, in ps.',
  },
  'congestion-weight': {
    type: 'number',
    min: 0,
    max: 1e6,
    default: 3,
    label: 'Congestion weight',
    help: 'The cost of a unit of exponential overflow, in mean timing costs of a wire.',
  },
  'via-weight': {
    type: 'number',
    min: 0,
    max: 1000,
    default: 0.1,
    label: 'Via weight',
    help: 'The cost of a via, in mean timing costs of a wire.',
  },
  ordering: { type: 'switch', default: true, label: 'Critical nets first', help: 'Without it, all nets go by length.' },
  'look-ahead': {
    type: 'switch',
    default: true,
    label: 'Look-ahead',
    help: 'Ranks a subtree’s choices also by what their load will cost upstream.',
  },
} as const satisfies SettingSpecs;

export type GapLaOptions = ValuesOf<typeof options>;

export const gapLa = defineAlgorithm({
  id: 'gap-la',
  kind: 'grid',
  name: 'GAP-LA',
  summary: 'Times the 2D routes once, then assigns the nets in parallel batches, the most critical first.',
  citation: 'Zhao, Guo, Zhang and Lin, “GAP-LA: GPU-Accelerated Performance-Driven Layer Assignment”, 2025',
  needs: ['slacks'],
  guarantee: 'None: capacity is a cost, so it may add overflow. The result does not depend on the number of threads.',
  movesWires: false,
  options,
  pseudocode: [
    'time the 2D routes with the mean resistance and capacitance of each direction',
    'count the worst paths through each net; order critical, semi-critical, then other nets',
    'weigh each sink by its slack, and each edge by the heaviest sink beyond it',
    'for each batch, with demand frozen, for all its nets at once:',
    '  from the leaves, try each via span; each child takes its best layer, looking ahead',
    '  trace back from the root',
    'add the batch to the demand',
  ],
  refusal: lacksSlacks,
  needsDelays: () => true,
  solve: async (...given) => (await import('./solver.ts')).solve(...given),
});
