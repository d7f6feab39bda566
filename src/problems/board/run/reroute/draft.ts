import { lengthOf } from '../../../../core/geometry/geometry.ts';
import { groupBy } from '../../../../core/groups.ts';
import { lowestOf } from '../../../../core/layers.ts';
import type { BoardEdits, TrackEdit, Via } from '../../model/board.ts';
import { joinedParts } from '../../model/edits.ts';
import type { Feature } from '../../model/feature.ts';
import { type FeatureIndex, variantOf } from '../../model/features.ts';
import { distanceOf, lineBetween } from '../../model/shapes.ts';
import type { LaidLeg } from './route.ts';
import { lengthOfLegs, type Run, type Runs } from './runs.ts';

/** A change in the making. Each step copies it, so a dead end leaves nothing to undo. */
export interface Draft {
  /** The runs that are taken up, and those of them that are laid again. */
  lifted: Run[];
  relaid: Run[];
  /** Those that must stay as they are, since they meet one of the others at a via. */
  held: Run[];
  legs: LaidLeg[];
  addedLength: number;
  /** Of those legs, and of the new vias. */
  copper: Feature[];
  removedVias: number[];
  addedVias: Via[];
}

export const EMPTY_DRAFT: Draft = {
  lifted: [],
  relaid: [],
  held: [],
  legs: [],
  addedLength: 0,
  copper: [],
  removedVias: [],
  addedVias: [],
};

export function withLegs(draft: Draft, legs: LaidLeg[]): Draft {
  const copper = legs.flatMap(({ leg, parts }) =>
    parts.map(({ layer, start, end }) => variantOf(leg.piece.feature, 1 << layer, [lineBetween(start, end)])),
  );
  const added = copper.reduce(
    (sum, { outline }) => sum + lengthOf(outline[0]),
    -lengthOfLegs(legs.map(({ leg }) => leg)),
  );
  return {
    ...draft,
    legs: [...draft.legs, ...legs],
    copper: [...draft.copper, ...copper],
    addedLength: draft.addedLength + added,
  };
}

export function editsOfDraft(index: FeatureIndex, runs: Runs, { legs, removedVias, addedVias }: Draft): BoardEdits {
  const place = ({ leg: { piece, from, to } }: LaidLeg): number =>
    distanceOf(piece.start, from) + distanceOf(piece.start, to);
  const tracks = [...groupBy(legs, ({ leg }) => leg.piece.feature.index)].flatMap(([track, own]): TrackEdit[] => {
    const parts = (runs.piecesOf.get(index.chordsOf(track)[0]) ?? []).flatMap((piece) => {
      const laid = own.filter(({ leg }) => leg.piece === piece).sort((a, b) => place(a) - place(b));
      const asItIs = { layer: lowestOf(piece.feature.layers), start: piece.start, end: piece.end };
      return laid.length > 0 ? laid.flatMap(({ parts }) => parts) : asItIs;
    });
    const input = index.board.tracks[track];
    if (own.some(({ isDetour }) => isDetour)) return [{ track, parts: joinedParts(input, parts), isDetour: true }];
    return parts.some(({ layer }) => layer !== input.layer) ? [{ track, parts: joinedParts(input, parts) }] : [];
  });
  return { tracks, removedVias, addedVias };
}
