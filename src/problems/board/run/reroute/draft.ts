import { groupBy } from '../../../../core/groups.ts';
import { lowestOf } from '../../../../core/layers.ts';
import type { BoardEdits, TrackEdit } from '../../model/board.ts';
import { joinedParts } from '../../model/edits.ts';
import type { Feature } from '../../model/feature.ts';
import type { FeatureIndex } from '../../model/features.ts';
import type { LaidPiece } from './route.ts';
import type { Run, Runs } from './runs.ts';

/** A change in the making. Each step copies it, so a dead end leaves nothing to undo. */
export interface Draft {
  /** The runs that are taken up, and those of them that are laid again. */
  lifted: Run[];
  relaid: Run[];
  /** Those that must stay as they are, since they meet one of the others at a via. */
  held: Run[];
  pieces: LaidPiece[];
  /** Of those pieces. */
  copper: Feature[];
  removedVias: number[];
}

export const EMPTY_DRAFT: Draft = { lifted: [], relaid: [], held: [], pieces: [], copper: [], removedVias: [] };

export function editsOfDraft(index: FeatureIndex, runs: Runs, { pieces, removedVias }: Draft): BoardEdits {
  const tracks = [...groupBy(pieces, ({ piece }) => piece.feature.index)].flatMap(([track, own]): TrackEdit[] => {
    const parts = (runs.piecesOf.get(index.chordsOf(track)[0]) ?? []).flatMap((piece) => {
      const asItIs = { layer: lowestOf(piece.feature.layers), start: piece.start, end: piece.end };
      return own.find((laid) => laid.piece === piece)?.parts ?? asItIs;
    });
    const input = index.board.tracks[track];
    if (own.some(({ isDetour }) => isDetour)) return [{ track, parts: joinedParts(input, parts), isDetour: true }];
    return parts.some(({ layer }) => layer !== input.layer) ? [{ track, parts: joinedParts(input, parts) }] : [];
  });
  return { tracks, removedVias, addedVias: [] };
}
