import type { HeatField } from '../../../render/heat.ts';
import { cellAt, type Lattice } from '../../../render/raster.ts';
import type { Slacks, TimingAnalysis } from '../../../timing/inputs/timing-analysis.ts';
import { type PlacedChip, type Placement, pinPlaces } from '../model/placement.ts';
import type { Survey } from '../model/task.ts';
import type { PlacementDrawing } from './drawing.ts';

/** A density bin is this many squares of the maps across, which gives slack a finer map. */
const SQUARES_PER_BIN = 3;

export function mapsOf(
  chip: PlacedChip,
  placement: Placement,
  { bins, fills }: Survey,
  timing: TimingAnalysis | undefined,
  synthetic: boolean,
): Pick<PlacementDrawing, 'lattice' | 'heat'> {
  const { left, bottom, side } = bins;
  const [cols, rows] = [bins.cols, bins.rows].map((count) => SQUARES_PER_BIN * count);
  const box = { minX: left, minY: bottom, maxX: left + bins.cols * side, maxY: bottom + bins.rows * side };
  const lattice: Lattice = { box, cols, rows };
  const fieldOf = (flat: Float32Array): HeatField => ({ flat, layers: [flat], synthetic });
  const binOf = (square: number): number =>
    Math.floor(square / cols / SQUARES_PER_BIN) * bins.cols + Math.floor((square % cols) / SQUARES_PER_BIN);
  const density = fieldOf(Float32Array.from({ length: cols * rows }, (_, square) => 100 * fills[binOf(square)]));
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
