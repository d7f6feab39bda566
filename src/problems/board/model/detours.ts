import { distanceToPoint } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Board, BoardEdits, Track, TrackEdit, TrackPart } from './board.ts';
import type { Feature } from './feature.ts';
import { trackFeatures } from './features.ts';
import { distanceOf, gapBetween, lineBetween, trackLength } from './shapes.ts';

/** In nanometres: a cut in a slanted track is rounded. */
export const CUT_ROUNDING = 2;

/** In nanometres: how far a junction may slide along a track, to the next pad or via. */
export const LONGEST_SLIDE = 10e6;

/** A stretch of a net that takes another path. */
export interface Detour {
  edits: TrackEdit[];
  /** The input's tracks that it takes the place of, wholly or in part. */
  replaced: Feature[];
  /** In nanometres; negative for a short cut. */
  addedLength: number;
}

export function liesOn({ start, end }: Pick<Track, 'start' | 'end'>, part: TrackPart): boolean {
  const line = lineBetween(start, end);
  return [part.start, part.end].every(([x, y]) => distanceToPoint(line, x, y) <= CUT_ROUNDING);
}

export const isTooNarrow = ({ leastTrackWidth = 0 }: Board, { width }: Track): boolean => width < leastTrackWidth;

export function hasDetours({ tracks }: BoardEdits): boolean {
  return tracks.some(({ isDetour }) => isDetour);
}

/** The same for two sets of edits if the same tracks leave their paths. */
export function detouredTracks({ tracks }: BoardEdits): string {
  return String(tracks.flatMap(({ track, isDetour }) => (isDetour ? track : [])));
}

/** Tracks of one net that leave their paths make one detour where they meet, seen from above. */
export function detoursOf(board: Board, { tracks }: BoardEdits): Detour[] {
  const detoured = tracks.filter(({ isDetour }) => isDetour);
  return [...groupBy(detoured, ({ track }) => board.tracks[track].net).values()].flatMap((own) => {
    const features = own.map(({ track }) => trackFeatures(board, board.tracks[track], track));
    const sets = new ParityUnionFind(own.length);
    for (let a = 0; a < own.length; a++)
      for (let b = 0; b < a; b++) if (gapBetween(features[a][0], features[b][0]) <= 0) sets.union(a, b);
    const addedBy = ({ track, parts }: TrackEdit): number =>
      parts.reduce((sum, { start, end }) => sum + distanceOf(start, end), -trackLength(board.tracks[track]));
    return sets.sets().map((members) => ({
      edits: members.map((i) => own[i]),
      replaced: members.flatMap((i) => features[i]),
      addedLength: members.reduce((sum, i) => sum + addedBy(own[i]), 0),
    }));
  });
}

/** By part that lies off its track's path: its detour. */
export function partsOffPath(board: Board, edits: BoardEdits): Map<TrackPart, Detour> {
  const offPath = new Map<TrackPart, Detour>();
  for (const detour of detoursOf(board, edits))
    for (const { track, parts } of detour.edits)
      for (const part of parts) if (!liesOn(board.tracks[track], part)) offPath.set(part, detour);
  return offPath;
}
