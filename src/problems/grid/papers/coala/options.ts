import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';

export const sharedOptions = {
  'wires-on-layer-1': {
    type: 'switch',
    default: false,
    label: 'Wires on layer 1',
    help: 'The paper leaves layer 1 to the pins. On, it takes the wires that the design gives it tracks for.',
  },
  widening: {
    type: 'integer',
    min: 0,
    max: 100,
    default: 2,
    label: 'Widening',
    help: 'The GCells by which each round of rerouting widens its search on every side.',
  },
  'overflow-cost': {
    type: 'integer',
    min: 0,
    max: 100,
    default: 10,
    label: 'Overflow cost',
    help: 'In rerouting, the edges or vias of detour that are worth one unit of overflow less.',
  },
} as const satisfies SettingSpecs;

export type TileOptions = ValuesOf<typeof sharedOptions>;

export const coalaOptions = {
  ...sharedOptions,
  retries: {
    type: 'integer',
    min: 0,
    max: 100,
    default: 10,
    label: 'Retries',
    help: 'Each retry of a connection tolerates one unit of overflow more, and the last tolerates any.',
  },
} as const satisfies SettingSpecs;
