import { groupBy } from '../../../core/groups.ts';
import { listAt } from '../../../core/lists.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import { viaSpan } from '../../wires/model/legality.ts';
import type { WireProblem } from '../../wires/model/problem.ts';

/** Pieces that have left their input layer together. One group can go back without any effect on the others. */
export interface ChangeGroup {
  pieces: number[];
  savedVias: number;
}

export function changeGroups({ pieces, joints }: WireProblem, layers: Uint8Array): ChangeGroup[] {
  const isChanged = (piece: number): boolean => layers[piece] !== pieces.inputLayer[piece];
  const changed: number[] = [];
  for (let piece = 0; piece < layers.length; piece++) if (isChanged(piece)) changed.push(piece);
  const ends = (piece: number): number[] => [pieces.from[piece], pieces.to[piece]];
  const ties = new ParityUnionFind(layers.length);
  for (const piece of changed) {
    for (const others of [listAt(pieces.conflicts, piece), ...ends(piece).map((joint) => listAt(joints.arms, joint))])
      for (const other of others) if (isChanged(other)) ties.union(piece, other);
  }
  return Array.from(groupBy(changed, (piece) => ties.find(piece)).values(), (own) => {
    const viasUnder = (some: Uint8Array): number =>
      [...new Set(own.flatMap(ends))].filter((joint) => viaSpan(joints, some, joint)).length;
    return { pieces: own, savedVias: viasUnder(pieces.inputLayer) - viasUnder(layers) };
  });
}
