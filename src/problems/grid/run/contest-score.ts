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
  // Per direction and layer: the last excess and its term. Most edges are empty, and like the one before.
  const [excesses, terms] = [new Float64Array(2 * layers).fill(Number.NaN), new Float64Array(2 * layers)];
  const sumOver = (firstTile: number, endTile: number, direction: number): number => {
    const open = defaultCapacity[direction];
    let sum = 0;
    for (let tile = firstTile; tile < endTile; tile++) {
      for (let layer = 0, slot = (2 * tile + direction) * layers; layer < layers; layer++, slot++) {
        if (open[layer] === 0 && usage[slot] === 0) continue;
        const excess = (capacity[slot] > 0 ? SLOPE : BLOCKED_SLOPE) * (usage[slot] - capacity[slot]);
        const kind = direction * layers + layer;
        if (excess !== excesses[kind]) terms[kind] = Math.exp(excess / trackPitch(grid, layer));
        excesses[kind] = excess;
        sum += terms[kind];
      }
    }
    return sum;
  };
  let sum = 0;
  for (let row = 0; row < rows; row++) {
    sum += sumOver(row * cols, (row + 1) * cols - 1, EAST);
    if (row < rows - 1) sum += sumOver(row * cols, (row + 1) * cols, NORTH);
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
