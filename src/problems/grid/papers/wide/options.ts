import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';

export const vptOptions = {
  'delay-weight': {
    type: 'number',
    min: 0,
    max: 1000,
    default: 0.3,
    label: 'Delay weight',
    help: 'The paper’s α: what delay costs beside a via, the mean net’s delay counting as 10.',
  },
  rounds: {
    type: 'integer',
    min: 0,
    max: 30,
    default: 16,
    label: 'Rounds',
    help: 'The most rounds of negotiation; after them, full layers are barred.',
  },
  scalpel: {
    type: 'switch',
    default: true,
    label: 'Scalpel',
    help: 'Lets the slowest net take tracks from others, again and again.',
  },
  'widening-pass': {
    type: 'switch',
    default: true,
    label: 'Widening pass',
    help: 'With wide wires, gives the slowest nets a turn of their own before the last pass.',
  },
  pillars: {
    type: 'switch',
    default: true,
    label: 'Via pillars',
    help: 'With wide wires, lets the last pass join them by arrays of vias.',
  },
} as const satisfies SettingSpecs;

export type VptOptions = ValuesOf<typeof vptOptions>;

export const ndrOptions = {
  'delay-weight': {
    type: 'number',
    min: 0,
    max: 1000,
    default: 10,
    label: 'Delay weight',
    help: 'The paper’s α: what delay costs, the mean net’s delay counting as 10.',
  },
  'delay-growth': {
    type: 'number',
    min: 1,
    max: 1.5,
    default: 1,
    label: 'Growth of α',
    help: 'What α is multiplied by in each round of segment delay optimization.',
  },
  turns: {
    type: 'integer',
    min: 0,
    max: 1000,
    default: 1,
    label: 'Adjustments per net',
    help: 'How often a net may choose again with lesser wires lifted out.',
  },
} as const satisfies SettingSpecs;

export type NdrOptions = ValuesOf<typeof ndrOptions>;
