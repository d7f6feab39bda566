import { lastPerOwner } from '../../../core/groups.ts';
import { resolveSettings, type SettingSpecs, type Settings } from '../../../core/settings.ts';
import type { GridDesign } from '../../design.ts';
import { gridKindSpec } from '../../layer-pair/run/kind-rules.ts';
import { chipRuleSpecs, underChipRules } from './chip-rules.ts';
import { deratesOf, editRuleSpecs, underEdits } from './edit-rules.ts';
import { processRuleSpecs } from './process-rules.ts';
import { protectRuleSpecs } from './protect/rule.ts';
import { timingRuleSpecs } from './timing.ts';

export function gridRuleSpecs(design: GridDesign): SettingSpecs {
  return {
    ...gridKindSpec(design),
    ...protectRuleSpecs(design),
    ...chipRuleSpecs(design),
    ...editRuleSpecs(design),
    ...processRuleSpecs(design),
    ...timingRuleSpecs(design),
  };
}

const lastRuled = lastPerOwner<GridDesign>();

/** The design as solvers, checker and timer are to see it. A check and a run under the same capacities share it. */
export function underRules(design: GridDesign, settings: Settings): GridDesign {
  const key = JSON.stringify([
    resolveSettings(chipRuleSpecs(design), settings),
    deratesOf(design, settings),
    settings.blockages,
  ]);
  return lastRuled(design, [key], () => underEdits(underChipRules(design, settings), settings));
}
