import { groupBy } from '../../../../core/groups.ts';
import { lowestOf } from '../../../../core/layers.ts';
import type { BoardEdits, TrackEdit, Via } from '../../model/board.ts';
import { joinedParts } from '../../model/edits.ts';
import type { Feature } from '../../model/feature.ts';
import type { FeatureIndex } from '../../model/features.ts';
import type { LaidLeg } from './laying.ts';
import type { Chain, Run, Runs, Slide } from './runs.ts';

/** A change in the making. Each step copies it, so a dead end leaves nothing to undo. */
export interface Draft {
  /** The runs that are taken up, and the vias between them. */
  lifted: Run[];
  liftedVias: number[];
  /** Those that must stay as they are, since they meet one of the others at a via. */
  held: Run[];
  /** By junction that changes its layer. */
  layerAt: Map<number, number>;
  /** Of the first chain's end. */
  slide?: Slide;
  /** The vias that chains which are yet to be laid may save. */
  hope: number;
  legs: LaidLeg[];
  /** What further detours may add, in nanometres. */
  spareLength: number;
  /** Of those legs and their vias. */
  copper: Feature[];
  removedVias: number[];
  addedVias: Via[];
}

export const EMPTY_DRAFT: Draft = {
  lifted: [],
  liftedVias: [],
  held: [],
  layerAt: new Map(),
  hope: 0,
  legs: [],
  spareLength: 0,
  copper: [],
  removedVias: [],
  addedVias: [],
};

export const viasSaved = ({ removedVias, addedVias }: Draft): number => removedVias.length - addedVias.length;

export function withLifted(draft: Draft, { runs, viaBefore }: Chain): Draft {
  return { ...draft, lifted: [...draft.lifted, ...runs], liftedVias: [...draft.liftedVias, ...viaBefore.values()] };
}

export function editsOfDraft(index: FeatureIndex, runs: Runs, { legs, removedVias, addedVias }: Draft): BoardEdits {
  const tracks = [...groupBy(legs, ({ leg }) => leg.piece.feature.index)].flatMap(([track, own]): TrackEdit[] => {
    const parts = (runs.piecesOf.get(index.chordsOf(track)[0]) ?? []).flatMap((piece) => {
      const asItIs = { layer: lowestOf(piece.feature.layers), start: piece.start, end: piece.end };
      return own.find(({ leg }) => leg.piece === piece)?.parts ?? asItIs;
    });
    const input = index.board.tracks[track];
    if (own.some(({ isDetour }) => isDetour)) return [{ track, parts: joinedParts(input, parts), isDetour: true }];
    return parts.some(({ layer }) => layer !== input.layer) ? [{ track, parts: joinedParts(input, parts) }] : [];
  });
  return { tracks, removedVias, addedVias };
}
