import { UsageError } from '../../../core/errors.ts';
import { resolveSettings, type SettingSpecs, type Settings } from '../../../core/settings.ts';
import type { GridDesign } from '../../design.ts';
import { onGrid } from '../model/chip/chip-problem.ts';
import { withShares } from '../model/chip/layer-limits.ts';
import { sharesOf } from './edit-rules.ts';

export function chipRuleSpecs({ chip }: GridDesign): SettingSpecs {
  if (!chip?.resources) return {};
  const { layerNames, resources } = chip;
  const layer = { type: 'integer', min: 1, max: layerNames.length } as const;
  const help = `Layer 1 is ${layerNames[0]}. Vias still reach pins beyond it.`;
  return {
    'min-layer': { ...layer, default: resources.lowestLayer + 1, label: 'Lowest routing layer', help },
    'max-layer': { ...layer, default: layerNames.length, label: 'Highest routing layer', help },
  };
}

/** The design with the capacities that the rules leave. The same object where they change nothing. */
export function underChipRules(design: GridDesign, settings: Settings): GridDesign {
  const { chip, problem } = design;
  const specs = chipRuleSpecs(design);
  const rules = resolveSettings(specs, settings) as Record<string, number>;
  const derated = sharesOf(design, settings);
  const isUsual = Object.keys(specs).every((key) => rules[key] === specs[key].default);
  if (!chip?.resources || (isUsual && derated.every((share) => share === 1))) return design;
  const [lowest, highest] = [rules['min-layer'], rules['max-layer']];
  if (lowest > highest) throw new UsageError(`min-layer (${lowest}) cannot lie above max-layer (${highest}).`);
  const shares = derated.map((share, index) => (index + 1 >= lowest && index < highest ? share : 0));
  const grid = withShares(design.grid, chip.resources, shares);
  return { ...design, grid, problem: problem && onGrid(problem, grid) };
}
