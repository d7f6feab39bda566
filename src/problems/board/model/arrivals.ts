import type { EditedBoard } from './edits.ts';
import type { Feature } from './feature.ts';
import type { FeatureIndex } from './features.ts';

/** Copper that is where it was not. */
export interface Arrival extends Feature {
  /** Of a track: the layer that it left. */
  from?: number;
  /** Of a track on a new path: the tracks that it stands for. */
  replaces?: Feature[];
}

/** The ring that a via or pad grows on these layers. */
export function grownRing(feature: Feature, layers: number): Arrival {
  return { ...feature, layers, bare: undefined };
}

/** Tracks, new vias, and rings that grow where a track now connects. `after` indexes the edited board. */
export function arrivalsOf(before: FeatureIndex, after: FeatureIndex): Arrival[] {
  const { tracks, trackOrigin, viaOrigin, offPath } = after.board as EditedBoard;
  const bareBefore = new Map(
    before.features.flatMap(({ kind, index, bare }) => (bare ? [[`${kind} ${index}`, bare.layers]] : [])),
  );
  return after.features.flatMap((feature): Arrival | [] => {
    const { kind, index, bare } = feature;
    if (kind === 'track') {
      const from = before.board.tracks[trackOrigin[index]].layer;
      const replaces = offPath.get(index)?.replaced;
      return from === tracks[index].layer && !replaces ? [] : { ...feature, from, replaces };
    }
    if (kind === 'via' && viaOrigin[index] < 0) return feature;
    if (bareBefore.size === 0) return [];
    const grown = (bareBefore.get(`${kind} ${kind === 'via' ? viaOrigin[index] : index}`) ?? 0) & ~(bare?.layers ?? 0);
    return grown ? grownRing(feature, grown) : [];
  });
}
