/** How hard a two-layer puzzle is, measured on every setting of its clusters. */
import { viasOfBits } from '../problems/wires/model/clusters.ts';
import type { Clusters } from '../problems/wires/model/problem.ts';

/** Each one more doubles the time. */
export const MOST_CLUSTERS = 16;

export interface Measures {
  clusters: number;
  optimum: number;
  /** The fewest flips of clusters that lead from the start to an optimum. */
  flips: number;
  /** The chance that a player ends at an optimum who picks at random among the flips that save a via. */
  luck: number;
}

function sizeOf(set: number): number {
  return set === 0 ? 0 : 1 + sizeOf(set & (set - 1));
}

/** A position is the set of flipped clusters, as a bit mask. */
export function measuresOf(clusters: Clusters): Measures {
  const { count, inputBit } = clusters;
  const bits = inputBit.slice();
  const vias = new Uint8Array(2 ** count).map((_, position) => {
    for (let cluster = 0; cluster < count; cluster++) bits[cluster] = inputBit[cluster] ^ ((position >> cluster) & 1);
    return viasOfBits(clusters, bits);
  });
  const optimum = vias.reduce((least, own) => Math.min(least, own));
  const flips = vias.reduce((least, own, at) => (own === optimum ? Math.min(least, sizeOf(at)) : least), count);

  const known = new Map<number, number>();
  function luckAt(position: number): number {
    if (vias[position] === optimum) return 1;
    const better = Array.from(bits, (_, cluster) => position ^ (1 << cluster)).filter(
      (to) => vias[to] < vias[position],
    );
    const luck = known.get(position) ?? better.reduce((sum, to) => sum + luckAt(to) / better.length, 0);
    known.set(position, luck);
    return luck;
  }
  return { clusters: count, optimum, flips, luck: luckAt(0) };
}
