import type { SettingSpecs } from '../../../core/settings.ts';
import type { ChipWiring } from '../model/layer-pair.ts';

/** These choose which problem a chip poses, and so which other rules it has. */
export const PROBLEM_RULES = ['kind', 'layer-pair'];

export function kindSpec(choices: string[], usual: string): SettingSpecs {
  const help = 'With grid, the global route gets new layers. With wires, the detailed wires of two adjacent layers do.';
  return { kind: { type: 'choice', choices, default: usual, label: 'Problem', help } };
}

export function pairSpec({ pairNames }: ChipWiring, usual: number): SettingSpecs {
  const help = 'The two layers between which wires may change. Vias to other layers stay where they are.';
  return { 'layer-pair': { type: 'choice', choices: pairNames, default: pairNames[usual], label: 'Layer pair', help } };
}
