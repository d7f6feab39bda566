import type { HeatField } from '../../../render/heat.ts';
import { cellAt, type Lattice } from '../../../render/raster.ts';
import type { Slacks, TimingAnalysis } from '../../../timing/inputs/timing-analysis.ts';
import { binsOf, fillsOf } from '../model/density.ts';
import { type PlacedChip, type Placement, pinPlaces } from '../model/placement.ts';
import { subrowsOf } from '../model/subrows.ts';
import type { PlacementDrawing } from './drawing.ts';

/** The maps are finer than the bins that the figures count in. */
const ROWS_PER_SQUARE = 3;

export function mapsOf(
  chip: PlacedChip,
  placement: Placement,
  timing: TimingAnalysis | undefined,
  synthetic: boolean,
): Pick<PlacementDrawing, 'lattice' | 'heat'> {
  const bins = binsOf(chip, subrowsOf(chip), ROWS_PER_SQUARE);
  const { left, bottom, side, cols, rows } = bins;
  const box = { minX: left, minY: bottom, maxX: left + cols * side, maxY: bottom + rows * side };
  const lattice: Lattice = { box, cols, rows };
  const fieldOf = (flat: Float32Array): HeatField => ({ flat, layers: [flat], synthetic });
  const density = fieldOf(Float32Array.from(fillsOf(chip, bins, placement), (fill) => 100 * fill));
  if (!timing) return { lattice, heat: { density } };

  const { x, y } = pinPlaces(chip, placement);
  function slackMap({ pinSlackPs }: Slacks): HeatField {
    const worst = new Float32Array(cols * rows).fill(Number.NaN);
    pinSlackPs.forEach((slack, pin) => {
      const square = slack < Infinity ? cellAt(lattice, x[pin], y[pin]) : -1;
      if (square >= 0 && !(worst[square] <= slack)) worst[square] = slack;
    });
    return fieldOf(worst);
  }
  const hold = timing.hold.endpoints.length > 0 && { hold: slackMap(timing.hold) };
  return { lattice, heat: { density, slack: slackMap(timing), ...hold } };
}
