import type { ClusterModel } from '../shared/cluster-model.ts';
import { candidatesByCluster, holdsVia, independentGroups, type SwitchingProblem } from '../shared/switching.ts';

/** The same bits, but with every fixed cluster in its place. */
export function withFixedRestored({ isFixed, start }: SwitchingProblem, bits: Uint8Array): Uint8Array {
  return bits.map((bit, cluster) => (isFixed[cluster] ? start[cluster] : bit));
}

/**
 * A cut does not say which of its sides switches. For each connected group of clusters this chooses the side that
 * leaves fewer vias once the fixed clusters are restored, then restores fewer of them, then switches fewer pieces.
 */
export function orient(model: ClusterModel, sideOf: (cluster: number) => number): Uint8Array {
  const { start, isFixed, members, candidates } = model;
  const choices = [0, 1].map((side) => start.map((bit, cluster) => bit ^ side ^ sideOf(cluster)));
  const restored = choices.map((bits) => withFixedRestored(model, bits));
  const reached = candidatesByCluster(model);
  const bits = start.slice();
  for (const group of independentGroups(model, [...start.keys()])) {
    const own = [...new Set(group.flatMap((cluster) => reached[cluster]))];
    const [first, second] = choices.map((choice, side) => {
      const switched = group.filter((cluster) => choice[cluster] !== start[cluster]);
      return {
        vias: own.filter((candidate) => holdsVia(candidates[candidate], restored[side])).length,
        misplaced: switched.filter((cluster) => isFixed[cluster]).length,
        pieces: switched.reduce((sum, cluster) => sum + members[cluster].length, 0),
      };
    });
    const excess = first.vias - second.vias || first.misplaced - second.misplaced || first.pieces - second.pieces;
    for (const cluster of group) bits[cluster] = choices[Number(excess > 0)][cluster];
  }
  return bits;
}
