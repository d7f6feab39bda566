import { resolveSettings, type SettingSpecs, type Settings } from '../../../core/settings.ts';
import type { GridDesign } from '../../design.ts';
import { chipRuleSpecs } from '../../grid/run/chip-rules.ts';
import { editRuleSpecs } from '../../grid/run/edit-rules.ts';
import { protectRuleSpecs } from '../../grid/run/protect/rule.ts';
import { gridRuleSpecs } from '../../grid/run/rules.ts';
import { gridKindSpec } from '../../layer-pair/run/kind-rules.ts';

export const OTHER_NETS = {
  'other-nets': {
    type: 'switch',
    default: true,
    label: 'Other nets',
    help: 'The other nets keep their routes, or are routed round the locked buses. Without this they are ignored, and the result cannot be written.',
  },
} as const satisfies SettingSpecs;

export function busRuleSpecs(design: GridDesign): SettingSpecs {
  const { locks: _, ...edits } = editRuleSpecs(design);
  return {
    ...gridKindSpec(design, 'buses'),
    ...OTHER_NETS,
    ...protectRuleSpecs(design),
    ...chipRuleSpecs(design),
    ...edits,
  };
}

/** The same rules, with the defaults of those that only a grid has. */
export function gridRules(design: GridDesign, settings: Settings): Settings {
  return resolveSettings(gridRuleSpecs(design), { ...settings, kind: null });
}
