import type { SettingSpecs } from '../settings.ts';

/** The options of `auto`, the same for every kind of problem. */
export const effortOptions = {
  effort: {
    type: 'choice',
    choices: ['fast', 'normal', 'high'],
    default: 'normal',
    label: 'Effort',
    help: 'More work gives fewer vias and a tighter bound.',
  },
} as const satisfies SettingSpecs;
