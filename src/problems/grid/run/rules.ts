import type { SettingSpecs, Settings } from '../../../core/settings.ts';
import type { GridDesign } from '../../design.ts';
import { gridKindSpec } from '../../layer-pair/run/kind-rules.ts';
import { chipRuleSpecs, underChipRules } from './chip-rules.ts';
import { editRuleSpecs, underEdits } from './edit-rules.ts';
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

/** The design as solvers, checker and timer are to see it. */
export function underRules(design: GridDesign, settings: Settings): GridDesign {
  return underEdits(underChipRules(design, settings), settings);
}
