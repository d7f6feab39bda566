import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';

const share = {
  type: 'number',
  min: 0.001,
  max: 100,
  label: 'Critical nets (%)',
  help: 'The share of nets that are released as critical. As many fast nets may make room for them.',
} as const;

const rounds = {
  type: 'integer',
  min: 1,
  max: 100,
  label: 'Rounds',
  help: 'The most rounds of pricing and assigning.',
} as const;

const common = {
  runs: {
    type: 'switch',
    default: true,
    label: 'Move whole runs',
    help: 'Treats a straight run as one. Edge by edge, as printed, a long wire rarely leaves its layer.',
  },
  start: {
    type: 'choice',
    choices: ['auto', 'input', 'cola'],
    default: 'auto',
    label: 'Start from',
    help: 'The layers to improve. auto takes the input’s, unless they are no usable assignment; then COLA’s.',
  },
} as const satisfies SettingSpecs;

export const tilaOptions = {
  'critical-percent': { ...share, default: 1 },
  rounds: { ...rounds, default: 20 },
  ...common,
} as const satisfies SettingSpecs;

export const tilaSOptions = {
  ...tilaOptions,
  'slew-stages': {
    type: 'choice',
    choices: ['both', 'flow', 'greedy'],
    default: 'both',
    label: 'Slew stages',
    help: 'What follows TILA: flows on the worst nets, a greedy walk of all violating nets, or both.',
  },
} as const satisfies SettingSpecs;

export const cplaOptions = {
  'critical-percent': { ...share, default: 0.5 },
  'leaf-size': {
    type: 'integer',
    min: 1,
    max: 20,
    default: 10,
    label: 'Leaf size',
    help: 'The most critical segments that are solved together.',
  },
  rounds: { ...rounds, default: 20 },
  'post-optimisation': {
    type: 'switch',
    default: false,
    label: 'Post-optimisation',
    help: 'Afterwards, lifts or swaps wires on every path slower than 0.8 of the fastest critical net at the start.',
  },
  ...common,
} as const satisfies SettingSpecs;

export const cplaSdpOptions = {
  ...cplaOptions,
  matching: {
    type: 'switch',
    default: false,
    label: 'Matching',
    help: 'Afterwards, lets undecided segments take their second layer where that saves vias and via overflow.',
  },
} as const satisfies SettingSpecs;

export const itlaOptions = {
  rounds: { ...rounds, default: 8 },
  endpoints: {
    type: 'integer',
    min: 1,
    max: 1_000_000,
    default: 20,
    label: 'Endpoints',
    help: 'The worst paths of this many late endpoints are released in each round.',
  },
  threshold: {
    type: 'number',
    min: 0,
    max: 1,
    default: 0.001,
    label: 'Threshold',
    help: 'A wire makes way for one whose multiplier, times this, is larger than its own.',
  },
  'far-vias': {
    type: 'switch',
    default: false,
    label: 'Price far vias',
    help: 'Prices the vias to children and pins too. The thesis prices only those by which the signal enters.',
  },
  ...common,
} as const satisfies SettingSpecs;

export type TilaOptions = ValuesOf<typeof tilaOptions>;
export type TilaSOptions = ValuesOf<typeof tilaSOptions>;
export type CplaOptions = ValuesOf<typeof cplaOptions>;
export type CplaSdpOptions = ValuesOf<typeof cplaSdpOptions>;
export type ItlaOptions = ValuesOf<typeof itlaOptions>;
