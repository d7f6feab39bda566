import { UsageError } from '../../../core/errors.ts';
import { resolveSettings, type SettingSpecs, type Settings } from '../../../core/settings.ts';
import type { GridDesign } from '../../design.ts';
import type { LayerRange } from '../model/chip/chip.ts';
import { onGrid } from '../model/chip/chip-problem.ts';
import { chipGrid, sharesWithin } from '../model/chip/layer-limits.ts';
import { deratesOf } from './edit-rules.ts';

type OfChip = Pick<GridDesign, 'chip'>;

export function chipRuleSpecs({ chip }: OfChip): SettingSpecs {
  if (!chip?.resources) return {};
  const { layerNames, resources } = chip;
  const layer = { type: 'integer', min: 1, max: layerNames.length, layerNames } as const;
  const origin = resources.flow.highestLayer === undefined ? 'that the input uses' : 'of the flow';
  return {
    'min-layer': {
      ...layer,
      default: resources.lowestLayer + 1,
      label: 'Lowest routing layer',
      help: 'Vias still reach the pins below it.',
    },
    'max-layer': {
      ...layer,
      default: resources.highestLayer + 1,
      defaultWithout: ['protect', layerNames.length],
      label: 'Highest routing layer',
      help: `By default the highest ${origin}, and without protections the top. Vias still reach the pins above it.`,
    },
  };
}

/** The layers that are open to wires, counted from 0, of a chip that has `resources`. */
export function layerRangeOf(design: OfChip, settings: Settings): LayerRange {
  const rules = resolveSettings(chipRuleSpecs(design), settings);
  return [Number(rules['min-layer']) - 1, Number(rules['max-layer']) - 1];
}

/** The design with the capacities that the rules leave. The same object where they change nothing. */
export function underChipRules(design: GridDesign, settings: Settings): GridDesign {
  const { chip, problem } = design;
  if (!chip?.resources) return design;
  const { lowestLayer, highestLayer, flow } = chip.resources;
  const [lowest, highest] = layerRangeOf(design, settings);
  if (lowest > highest) throw new UsageError(`min-layer (${lowest + 1}) cannot lie above max-layer (${highest + 1}).`);
  const shares = sharesWithin([lowest, highest], deratesOf(design, settings));
  const asRead = sharesWithin([lowestLayer, highestLayer], flow.derates);
  if (shares.every((share, layer) => share === asRead[layer])) return design;
  const grid = chipGrid(design.grid, chip.resources, shares);
  return { ...design, grid, problem: problem && onGrid(problem, grid) };
}
