import { MAX_LAYERS } from '../../../core/layers.ts';
import type { SettingSpecs } from '../../../core/settings.ts';

/** What every algorithm and the checker must obey. */
export interface WireRules {
  layerCount: number;
  pinsFixed: boolean;
  existingSitesOnly: boolean;
  adjacentViasOnly: boolean;
}

export const wireRuleSpecs = {
  layers: {
    type: 'integer',
    min: 2,
    max: MAX_LAYERS,
    default: null,
    label: 'Layers',
    help: 'How many layers the wires may use; by default, as many as the input has.',
  },
  pins: {
    type: 'choice',
    choices: ['free', 'fixed'],
    default: 'free',
    label: 'Pins',
    help: 'Whether a wire may reach its pin on any layer, or only on the pin’s own.',
  },
  'via-sites': {
    type: 'choice',
    choices: ['anywhere', 'existing'],
    default: 'anywhere',
    label: 'Via sites',
    help: 'Whether a via may stand wherever there is room, or only where the input has one.',
  },
  'via-span': {
    type: 'choice',
    choices: ['any', 'adjacent'],
    default: 'any',
    label: 'Via span',
    advanced: true,
    help: 'Whether a via may pass through layers, or joins two adjacent ones only.',
  },
} as const satisfies SettingSpecs;

/** The rules that hold when the user sets none, with `changes`. */
export function defaultRules(layerCount: number, changes: Partial<WireRules> = {}): WireRules {
  return { layerCount, pinsFixed: false, existingSitesOnly: false, adjacentViasOnly: false, ...changes };
}
