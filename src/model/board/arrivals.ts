import type { EditedBoard } from './edits.ts';
import type { Feature } from './feature.ts';
import type { FeatureIndex } from './features.ts';

/**
 * The copper that is on a layer where it was not: tracks, new vias, and rings that grow where a track now connects.
 * `after` indexes the edited board.
 */
export function arrivalsOf(before: FeatureIndex, after: FeatureIndex): Feature[] {
  const { tracks, trackOrigin, viaOrigin } = after.board as EditedBoard;
  return after.features.filter(({ kind, index }) =>
    kind === 'track'
      ? tracks[index].layer !== before.board.tracks[trackOrigin[index]].layer
      : kind === 'via' && viaOrigin[index] < 0,
  );
}
