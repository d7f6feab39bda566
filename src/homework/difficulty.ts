/** How hard a two-layer puzzle is, measured on every setting of its clusters. */
import { entryOf } from '../core/groups.ts';
import { invertLists } from '../core/lists.ts';
import { candidateHasVia, viasOfBits } from '../problems/wires/model/clusters.ts';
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

/** Per position, which is the set of flipped clusters as a bit mask. In Gray's order, each is one flip from the last. */
function viasByPosition(clusters: Clusters): Uint8Array {
  const { count, candidateArms, candidateJoint } = clusters;
  const bits = clusters.inputBit.slice();
  const { first, items } = invertLists({ ...candidateArms, items: candidateArms.items.map((arm) => arm >> 1) }, count);
  const hasVia = candidateJoint.map((_, candidate) => Number(candidateHasVia(clusters, bits, candidate)));
  const vias = new Uint8Array(2 ** count);
  let total = viasOfBits(clusters, bits);
  vias[0] = total;
  for (let step = 1; step < vias.length; step++) {
    const cluster = 31 - Math.clz32(step & -step);
    bits[cluster] ^= 1;
    for (let i = first[cluster]; i < first[cluster + 1]; i++) {
      const now = candidateHasVia(clusters, bits, items[i]) ? 1 : 0;
      total += now - hasVia[items[i]];
      hasVia[items[i]] = now;
    }
    vias[step ^ (step >> 1)] = total;
  }
  return vias;
}

export function measuresOf(clusters: Clusters): Measures {
  const { count } = clusters;
  const vias = viasByPosition(clusters);
  let [optimum, flips] = [vias[0], 0];
  for (let position = 1; position < vias.length; position++) {
    if (vias[position] > optimum) continue;
    flips = vias[position] < optimum ? sizeOf(position) : Math.min(flips, sizeOf(position));
    optimum = vias[position];
  }

  const known = new Map<number, number>();
  function luckAt(position: number): number {
    if (vias[position] === optimum) return 1;
    return entryOf(known, position, () => {
      const better: number[] = [];
      for (let flip = 1; flip < vias.length; flip *= 2)
        if (vias[position ^ flip] < vias[position]) better.push(position ^ flip);
      return better.reduce((sum, to) => sum + luckAt(to) / better.length, 0);
    });
  }
  return { clusters: count, optimum, flips, luck: luckAt(0) };
}
