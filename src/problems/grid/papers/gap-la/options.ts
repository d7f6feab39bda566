import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';

export const options = {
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
