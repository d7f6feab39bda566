import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';

export const routerOptions = {
  rounds: {
    type: 'integer',
    min: 0,
    max: 10_000,
    default: 100,
    label: 'Rounds',
    help: 'The most rounds of rip-up and rerouting. They end sooner once overflow is gone or has stopped falling.',
  },
  penalty: {
    type: 'number',
    min: 0,
    max: 1000,
    default: 10,
    label: 'Penalty',
    help: 'What an overflowed edge costs beyond an empty one, in GCell edges of wire.',
  },
  slope: {
    type: 'number',
    min: 0.01,
    max: 100,
    default: 0.5,
    label: 'Slope',
    help: 'How sharply the penalty sets in at first, per track. A small slope spreads wires before an edge is full.',
  },
  'bend-cost': {
    type: 'number',
    min: 0,
    max: 100,
    default: 2,
    label: 'Bend cost',
    help: 'What a bend costs, in GCell edges of wire. It stands for the vias that the bend will need.',
  },
} as const satisfies SettingSpecs;

export type RouterOptions = ValuesOf<typeof routerOptions>;
