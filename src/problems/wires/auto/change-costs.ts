import { NO_LAYER } from '../../../core/layers.ts';
import type { WireProblem } from '../model/problem.ts';

/** Moving every wire costs less than this many vias, so a change only ever breaks a tie. */
const ALL_CHANGES = 1 / 64;
/** Costs are whole multiples of a power of two, so that their sums are exact. */
const UNIT = 2 ** -28;

/** Per piece: what it costs to leave its input layer, in proportion to its length. */
export function changeCosts({ pieces, joints }: WireProblem): Float64Array {
  const lengths = new Float64Array(pieces.net.length).map((_, piece) => {
    const from = pieces.from[piece];
    const to = pieces.to[piece];
    if (pieces.inputLayer[piece] === NO_LAYER) return 0;
    return Math.max(1, Math.hypot(joints.x[from] - joints.x[to], joints.y[from] - joints.y[to]));
  });
  const total = lengths.reduce((sum, length) => sum + length, 1);
  const unitsPerLength = 2 ** Math.floor(Math.log2(ALL_CHANGES / UNIT / 2 / total));
  return lengths.map((length) => Math.ceil(length * unitsPerLength) * UNIT);
}

/** A cost without its share for changes. Reductions leave halves of vias. */
export function viasIn(cost: number): number {
  return Math.round(2 * cost) / 2 + 0;
}
