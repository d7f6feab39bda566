import { viaSpan } from '../../wires/model/legality.ts';
import type { WireProblem } from '../../wires/model/problem.ts';
import { type Arrival, grownRing } from '../model/arrivals.ts';
import type { BoardChange } from '../model/changes.ts';
import { viaFeature } from '../model/features.ts';
import { type BoardProblem, withClusters } from '../model/problem.ts';

/** Something that a solution does, and that can be banned. */
export type Move = { piece: number; layer: number } | { viaAt: number } | { viaGoneFrom: number };

/** A move with the copper that it brings, and the change that it is part of. */
export interface MadeMove {
  move: Move;
  copper: Arrival[];
  change: BoardChange;
}

export function makes({ problem }: BoardProblem, layers: Uint8Array, move: Move): boolean {
  if ('piece' in move) return layers[move.piece] === move.layer;
  const hasVia = viaSpan(problem.joints, layers, 'viaAt' in move ? move.viaAt : move.viaGoneFrom) !== 0;
  return hasVia === 'viaAt' in move;
}

/** A via that is banned from going is no matter for the problem: it just stays in the edits. */
export function withBans({ problem }: BoardProblem, bans: Move[]): WireProblem {
  if (bans.length === 0) return problem;
  const [allowed, isSite] = [problem.pieces.allowed.slice(), problem.joints.isSite.slice()];
  for (const ban of bans) {
    if ('piece' in ban) allowed[ban.piece] &= ~(1 << ban.layer);
    if ('viaAt' in ban) isSite[ban.viaAt] = 0;
  }
  return withClusters({ ...problem, pieces: { ...problem.pieces, allowed }, joints: { ...problem.joints, isSite } });
}

/** The moves that bring copper. On two layers a cluster moves as one, and its first piece stands for it. */
export function movesMade(model: BoardProblem, layers: Uint8Array, changes: BoardChange[]): MadeMove[] {
  const { clusters, pieces } = model.problem;
  const changeOfTrack = new Map(changes.flatMap((change) => change.edits.tracks.map(({ track }) => [track, change])));
  const changeOfVia = new Map(changes.flatMap((change) => change.edits.addedVias.map((via) => [via, change])));
  const tracks = new Map<number, MadeMove>();
  model.pieces.forEach(({ feature: own }, piece) => {
    const change = changeOfTrack.get(own.index);
    const layer = layers[piece];
    if (!change || layer === pieces.inputLayer[piece]) return;
    const key = clusters ? clusters.clusterOf[piece] : piece;
    if (!tracks.has(key)) tracks.set(key, { move: { piece, layer }, copper: [], change });
    const onto = 1 << model.boardLayers[layer];
    const rings = model.index.touching(own).filter(({ bare }) => bare && bare.layers & onto);
    const from = model.boardLayers[pieces.inputLayer[piece]];
    tracks.get(key)?.copper.push({ ...own, layers: onto, from }, ...rings.map((ring) => grownRing(ring, onto)));
  });
  const vias = model.newVias.flatMap((via, joint): MadeMove[] => {
    const change = via && changeOfVia.get(via);
    return change ? [{ move: { viaAt: joint }, copper: [viaFeature(model.index.board, via, -1 - joint)], change }] : [];
  });
  return [...tracks.values(), ...vias];
}
