import type { GridFigures } from '../../../core/faults.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { WireDelays } from '../../../timing/wires/wire-delays.ts';
import { EAST, type Grid, NORTH, trackPitch } from '../model/grid.ts';
import { rounded } from './delay-figures.ts';

/** The ISPD 2025 contest's s, on an edge with tracks and on one without. */
const SLOPE = 0.5;
const BLOCKED_SLOPE = 1.5;

/** Over the edges that run their layer's way, and any other in use: e^(s · (demand − capacity)), in tracks. */
export function exponentialOverflow(grid: Grid, usage: Int32Array): number {
  const { cols, rows, layers, capacity, defaultCapacity } = grid;
  let sum = 0;
  for (let direction = EAST; direction <= NORTH; direction++) {
    // Most edges are empty, and like the one before.
    const [excesses, terms] = [new Float64Array(layers).fill(Number.NaN), new Float64Array(layers)];
    for (let tile = 0; tile < cols * (direction === NORTH ? rows - 1 : rows); tile++) {
      if (direction === EAST && tile % cols === cols - 1) continue;
      for (let layer = 0, slot = (2 * tile + direction) * layers; layer < layers; layer++, slot++) {
        if (defaultCapacity[direction][layer] === 0 && usage[slot] === 0) continue;
        const excess = (capacity[slot] > 0 ? SLOPE : BLOCKED_SLOPE) * (usage[slot] - capacity[slot]);
        if (excess !== excesses[layer]) terms[layer] = Math.exp(excess / trackPitch(grid, layer));
        excesses[layer] = excess;
        sum += terms[layer];
      }
    }
  }
  return Math.min(sum, Number.MAX_SAFE_INTEGER);
}

/** With WNS and that, the parts of the ISPD 2025 score. Their weights belong to each contest design, so they are not summed. */
export function scoreParts(
  { wireFf }: WireDelays,
  slacksPs: number[],
): Pick<GridFigures, 'tnsPerEndpointPs' | 'wireCapacitanceFf'> {
  if (slacksPs.length === 0) return {};
  return {
    tnsPerEndpointPs: rounded(slacksPs.reduce((sum, slack) => sum + Math.min(0, slack), 0) / slacksPs.length),
    wireCapacitanceFf: rounded(sumOf(wireFf)),
  };
}
