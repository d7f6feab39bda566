import { NO_LAYER } from '../../../core/layers.ts';
import type { WireProblem } from '../model/problem.ts';

/** Moving every wire costs less than this many vias, so a change only ever breaks a tie. */
const ALL_CHANGES = 1 / 64;
/** Costs are whole multiples of a power of two, so that their sums are exact. */
const UNIT = 2 ** -28;

/** Per piece: what it costs to leave its input layer, in proportion to its length. */
export function changeCosts({ pieces, joints }: WireProblem): Float64Array {
  const { from, to, inputLayer } = pieces;
  const costs = new Float64Array(from.length);
  let total = 1;
  for (let piece = 0; piece < costs.length; piece++) {
    if (inputLayer[piece] === NO_LAYER) continue;
    const dx = joints.x[from[piece]] - joints.x[to[piece]];
    const dy = joints.y[from[piece]] - joints.y[to[piece]];
    costs[piece] = Math.max(1, Math.sqrt(dx * dx + dy * dy));
    total += costs[piece];
  }
  const unitsPerLength = 2 ** Math.floor(Math.log2(ALL_CHANGES / UNIT / 2 / total));
  for (let piece = 0; piece < costs.length; piece++) costs[piece] = Math.ceil(costs[piece] * unitsPerLength) * UNIT;
  return costs;
}

/** A cost without its share for changes. Reductions leave halves of vias. */
export function viasIn(cost: number): number {
  return Math.round(2 * cost) / 2 + 0;
}
