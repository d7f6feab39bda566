/** A row of cells as a real placement, timed by the checker. */

import { sumOf } from '../../../../core/numbers.ts';
import { type CellRow, cellRowFiles, type RowMetal } from '../../../../examples/timed/cell-row.ts';
import { SITE } from '../../../../examples/timed/technology.ts';
import { lefDefFormat } from '../../../../formats/lefdef/lefdef-format.ts';
import { copyOf, type Placement } from '../../../../problems/placement/model/placement.ts';
import { measureAlone } from '../../../../problems/placement/run/measure.ts';
import { taskOf } from '../../../../problems/placement/run/rules.ts';
import type { PlacementDesign } from '../../../../problems/placement/types.ts';
import { type TimingAnalysis, worstPath } from '../../../../timing/inputs/timing-analysis.ts';
import type { TimedPath } from '../timing/paths.ts';

export function rowDesign(row: CellRow, metal?: RowMetal): PlacementDesign {
  return {
    ...(lefDefFormat.read(cellRowFiles(row, metal), { kind: 'placement' }) as PlacementDesign),
    synthetic: true,
  };
}

const movingCell = ({ positions, moves = 'g' }: CellRow): number => Object.keys(positions).indexOf(moves);

/** That of the cell which moves. */
export function positionIn(row: CellRow, { x }: Placement): number {
  return x[movingCell(row)] / SITE;
}

/** The free positions of that cell, up to its neighbours. */
export function rangeOf(row: CellRow): { min: number; max: number } {
  const positions = Object.values(row.positions);
  const own = positions[movingCell(row)];
  return {
    min: Math.max(-1, ...positions.filter((other) => other < own)) + 1,
    max: Math.min(...positions.filter((other) => other > own)) - 1,
  };
}

export function timeRow(
  row: CellRow,
  design: PlacementDesign,
  position = positionIn(row, design.placed.input),
): TimedPath {
  const placement = copyOf(design.placed.input);
  placement.x[movingCell(row)] = position * SITE;
  const timing = measureAlone(design, taskOf(design, {}), placement).timing as TimingAnalysis;
  const [endpoint] = timing.endpoints;
  const stages = worstPath(design.placed, timing, endpoint);
  const round = (ps: number): number => Number(ps.toFixed(2)) + 0;
  return {
    cellsPs: stages.filter(({ cellDelayPs }) => cellDelayPs > 0).map(({ cellDelayPs }) => round(cellDelayPs)),
    wirePs: round(sumOf(stages.map(({ wireDelayPs }) => wireDelayPs))),
    arrivalPs: round(endpoint.arrivalPs),
    requiredPs: round(endpoint.requiredPs),
    slackPs: round(endpoint.slackPs),
  };
}

/** Tries every position, on thin metal. */
export function fastestPosition(row: CellRow): number {
  const design = rowDesign(row);
  const { min, max } = rangeOf(row);
  const slacks = Array.from({ length: max - min + 1 }, (_, i) => timeRow(row, design, min + i).slackPs);
  return min + slacks.indexOf(Math.max(...slacks));
}
