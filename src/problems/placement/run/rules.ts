import { entryOf } from '../../../core/groups.ts';
import { clamp } from '../../../core/numbers.ts';
import type { SettingSpecs, Settings } from '../../../core/settings.ts';
import { Timer } from '../../../timing/timer.ts';
import { kindSpec } from '../../layer-pair/run/kind-rules.ts';
import { abusOf, binsOf, fillsOf } from '../model/density.ts';
import type { PlacedChip } from '../model/placement.ts';
import { subrowsOf } from '../model/subrows.ts';
import type { PlacementTask } from '../model/task.ts';
import type { PlacementDesign } from '../types.ts';

const USUAL_REACH_IN_ROWS = 10;
/** That of most circuits of the ICCAD 2015 contest. */
const USUAL_TARGET = 0.85;
/** More than any die, and within the kernel's whole numbers. */
const MOST_REACH = 2 ** 29;

export const PLACEMENT_RULES: SettingSpecs = {
  'max-displacement': {
    type: 'number',
    min: 0,
    max: 100_000,
    default: null,
    label: 'Max displacement (µm)',
    help: 'How far a cell may end from its place in the input, as |Δx| + |Δy| in µm; by default 10 rows. Legalising may need more.',
  },
  'target-density': {
    type: 'number',
    min: 0.01,
    max: 1,
    default: null,
    label: 'Target density',
    help: 'The fill of a bin above which the density penalty counts; by default 0.85, or the input’s ABU10 if that is more.',
  },
};

export function ruleSpecs({ hasWiring }: PlacementDesign): SettingSpecs {
  return { ...kindSpec(hasWiring, 'placement'), ...PLACEMENT_RULES };
}

/** Kept with the design, for they take longer to build than a timing does. */
const prepared = new WeakMap<PlacedChip, Omit<PlacementTask, 'maxDisplacement'>>();

function prepare({ placed: chip, timerInputs }: PlacementDesign): Omit<PlacementTask, 'maxDisplacement'> {
  const subrows = subrowsOf(chip);
  const bins = binsOf(chip, subrows);
  const timer = timerInputs && new Timer(chip, timerInputs);
  const [, , abu10] = abusOf(fillsOf(chip, bins, chip.input));
  return {
    chip,
    subrows,
    bins,
    targetDensity: clamp(abu10, USUAL_TARGET, 1),
    timer: timer?.endpointPins.length ? timer : null,
  };
}

export function taskOf(design: PlacementDesign, settings: Settings): PlacementTask {
  const task = entryOf(prepared, design.placed, () => prepare(design));
  const { rowHeight, unitsPerMicron } = design.placed;
  const microns = settings['max-displacement'] as number | null;
  const reach = microns == null ? USUAL_REACH_IN_ROWS * rowHeight : Math.round(microns * unitsPerMicron);
  return {
    ...task,
    maxDisplacement: Math.min(reach, MOST_REACH),
    targetDensity: Number(settings['target-density'] ?? task.targetDensity),
  };
}
