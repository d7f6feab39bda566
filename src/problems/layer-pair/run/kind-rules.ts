import { entryOf } from '../../../core/groups.ts';
import type { SettingSpecs } from '../../../core/settings.ts';
import type { GridDesign } from '../../design.ts';
import { CHIP_KINDS, KIND_HELP, USUAL_KIND } from '../../kinds.ts';
import type { ChipWiring } from '../model/layer-pair.ts';

/** These choose which problem a chip poses, and so which other rules it has. */
export const PROBLEM_RULES = ['kind', 'layer-pair'];

export function kindSpec(hasWiring: boolean, usual = USUAL_KIND): SettingSpecs {
  const choices = Object.keys(CHIP_KINDS).filter((kind) => hasWiring || !CHIP_KINDS[kind].needsWiring);
  return { kind: { type: 'choice', choices, default: usual, label: 'Problem', help: KIND_HELP } };
}

/** Every check and run asks for its rules, and a large design has many names. */
const mayBeBuses = new WeakMap<string[], boolean>();

/** A grid that is no chip has the rule only if its nets may be buses, and then only the kinds that need no chip. */
export function gridKindSpec({ chip, wiring, nets }: GridDesign, usual = USUAL_KIND): SettingSpecs {
  if (chip) return kindSpec(wiring !== undefined, usual);
  const isBit = (name: string): boolean => name.endsWith(']') || name.endsWith('>');
  if (!entryOf(mayBeBuses, nets.names, () => nets.names.some(isBit))) return {};
  const choices = Object.keys(CHIP_KINDS).filter((kind) => kind === USUAL_KIND || CHIP_KINDS[kind].suitsAnyGrid);
  return { kind: { ...kindSpec(false, usual).kind, type: 'choice', choices, default: usual } };
}

export function pairSpec({ pairNames }: ChipWiring, usual: number): SettingSpecs {
  const help = 'The two layers between which wires may change. Vias to other layers stay where they are.';
  return { 'layer-pair': { type: 'choice', choices: pairNames, default: pairNames[usual], label: 'Layer pair', help } };
}
