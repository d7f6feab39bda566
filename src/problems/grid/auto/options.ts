import type { GridTask } from '../../../core/algorithm/algorithm.ts';
import type { SettingSpecs } from '../../../core/settings.ts';

export const objectiveOptions = {
  objective: {
    type: 'choice',
    choices: ['vias', 'delay', 'slack'],
    default: 'vias',
    label: 'Objective',
    help: 'What to lower: the vias, the total delay of the nets, or the total negative slack.',
  },
  'timing-weight': {
    type: 'number',
    min: 0,
    max: 1,
    default: 1,
    ends: ['Fewest vias', 'Best timing'],
    label: 'Timing weight',
    shownWith: ['objective', 'delay', 'slack'],
    help: 'With the objective delay or slack: how far to trade vias for it.',
  },
} as const satisfies SettingSpecs;

export function lacksSlacks(task: GridTask): string | null {
  const timer = task.timing?.().timer;
  if (!timer) return 'It needs slacks: add a Liberty file and an SDC, or set timing=synthetic.';
  return timer.endpointPins.length > 0
    ? null
    : 'It needs slacks, but no path is constrained: add an SDC that defines a clock.';
}
