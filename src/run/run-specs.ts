import type { SettingSpec, SettingSpecs } from '../core/settings.ts';

/** The settings of a run that belong to no algorithm. */
export const runSpecs = {
  seed: {
    type: 'integer',
    min: 0,
    max: 2 ** 32 - 1,
    default: 1,
    label: 'Seed',
    help: 'Fixes every random choice, and so the result.',
  },
  threads: {
    type: 'integer',
    min: 1,
    max: 1024,
    default: null,
    label: 'Threads',
    help: 'By default, every core. The result does not depend on it.',
  },
  timeLimit: {
    type: 'number',
    min: 0,
    max: 1e9,
    default: null,
    label: 'Time limit',
    help: 'Seconds after which the best result so far is returned.',
  },
} as const satisfies SettingSpecs;

/** Of an experiment. */
export const seedsSpec = {
  type: 'integer',
  min: 1,
  max: 100,
  default: 1,
  label: 'Seeds',
  help: 'Each algorithm runs once with each seed, from 1 up.',
} as const satisfies SettingSpec;

export const jobsSpec = {
  type: 'integer',
  min: 1,
  max: 1024,
  default: null,
  label: 'Jobs',
  help: 'How many runs go side by side and share the threads. By default one for every two threads, or one under a time limit.',
} as const satisfies SettingSpec;
