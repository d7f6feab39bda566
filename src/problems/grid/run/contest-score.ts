import type { GridFigures } from '../../../core/faults.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { WireDelays } from '../../../timing/wires/wire-delays.ts';
import { gridMaps } from '../check/demand.ts';
import { type Grid, type Nets, type Route, trackPitch } from '../model/grid.ts';
import { rounded } from './delay-figures.ts';

/** The ISPD 2025 contest's s, on an edge with tracks and on one without. */
const SLOPE = 0.5;
const BLOCKED_SLOPE = 1.5;

/** Over the edges that run their layer's way, and any other in use: e^(s · (demand − capacity)), in tracks. */
export function exponentialOverflow(grid: Grid, usage: Int32Array): number {
  const { cols, rows, layers, capacity, defaultCapacity } = grid;
  let sum = 0;
  for (let edge = 0; edge < 2 * cols * rows; edge++) {
    const leavesGrid = edge & 1 ? edge >> 1 >= cols * (rows - 1) : (edge >> 1) % cols === cols - 1;
    for (let layer = 0, slot = edge * layers; layer < layers && !leavesGrid; layer++, slot++) {
      if (defaultCapacity[edge & 1][layer] === 0 && usage[slot] === 0) continue;
      sum += Math.exp(
        ((capacity[slot] > 0 ? SLOPE : BLOCKED_SLOPE) * (usage[slot] - capacity[slot])) / trackPitch(grid, layer),
      );
    }
  }
  return Math.min(sum, Number.MAX_SAFE_INTEGER);
}

/** With WNS, the parts of the ISPD 2025 score. Their weights belong to each contest design, so they are not summed. */
export function scoreParts(
  { grid, nets }: { grid: Grid; nets: Nets },
  route: Route,
  { wireFf }: WireDelays,
  slacksPs: number[],
): Pick<GridFigures, 'tnsPerEndpointPs' | 'wireCapacitanceFf' | 'exponentialOverflow'> {
  if (slacksPs.length === 0) return {};
  return {
    tnsPerEndpointPs: rounded(slacksPs.reduce((sum, slack) => sum + Math.min(0, slack), 0) / slacksPs.length),
    wireCapacitanceFf: rounded(sumOf(wireFf)),
    exponentialOverflow: rounded(exponentialOverflow(grid, gridMaps(grid, nets, route).usage)),
  };
}
