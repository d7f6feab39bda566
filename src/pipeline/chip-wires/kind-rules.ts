import type { ChipWiring } from '../../model/chip/pair/layer-pair.ts';
import type { Design } from '../../model/design.ts';
import { UsageError } from '../../model/errors.ts';
import { resolveSettings, type SettingSpecs, type Settings } from '../../model/settings.ts';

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

/** The pair that the rules ask for, or null if they ask for the design as it is. */
export function pairAskedFor(design: Design, given: Settings = {}): { wiring: ChipWiring; index: number } | null {
  const settings = { ...design.rules, ...given };
  const pair = design.problemKind === 'layer-pair' ? design.pair : undefined;
  const isChip = design.kind === 'grid' && design.format === 'guides';
  if (!pair && !(isChip && settings.kind === 'wires')) return null;
  if (settings.kind === 'grid')
    throw new UsageError('This chip was read as wires. Read its files again for kind=grid.');
  const wiring = design.kind === 'grid' ? design.wiring : pair?.wiring;
  if (!wiring) throw new UsageError(`kind=wires needs a DEF with detailed wires, and ${design.name} has none.`);
  const name = resolveSettings(pairSpec(wiring, pair?.index ?? wiring.busiestPair), settings)['layer-pair'];
  const index = wiring.pairNames.indexOf(String(name));
  return index === pair?.index ? null : { wiring, index };
}
