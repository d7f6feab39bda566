import { groupBy } from '../../../core/groups.ts';
import type { Board, BoardEdits, Track, TrackEdit, TrackPart } from './board.ts';
import { type Detour, liesOn, partsOffPath } from './detours.ts';
import { distanceOf } from './shapes.ts';

export const NO_EDITS: BoardEdits = { tracks: [], removedVias: [], addedVias: [] };

export interface EditedBoard extends Board {
  /** Per track and via: its index in the board that was edited; -1 for a new via. */
  trackOrigin: number[];
  viaOrigin: number[];
  /** By track that lies off the path of its origin. */
  offPath: Map<number, Detour>;
}

export function applyEdits(board: Board, edits: BoardEdits): EditedBoard {
  const partsOf = new Map(edits.tracks.map(({ track, parts }) => [track, parts]));
  const tracks: Track[] = [];
  const trackOrigin: number[] = [];
  const detourOf = partsOffPath(board, edits);
  const offPath = new Map<number, Detour>();
  board.tracks.forEach((track, i) => {
    for (const part of partsOf.get(i) ?? [null]) {
      const detour = part && detourOf.get(part);
      if (detour) offPath.set(tracks.length, detour);
      tracks.push(part ? { ...track, ...part } : track);
      trackOrigin.push(i);
    }
  });
  const removed = new Set(edits.removedVias);
  const kept = [...board.vias.keys()].filter((via) => !removed.has(via));
  return {
    ...board,
    tracks,
    trackOrigin,
    offPath,
    vias: [...kept.map((via) => board.vias[via]), ...edits.addedVias],
    viaOrigin: [...kept, ...edits.addedVias.map(() => -1)],
  };
}

/** Parts that follow each other along a track, on one layer, become one. */
export function joinedParts(track: Track, parts: TrackPart[]): TrackPart[] {
  const joined: TrackPart[] = [];
  for (const { layer, start, end } of parts) {
    const last = joined.at(-1);
    const continues = last?.layer === layer && distanceOf(last.end, start) === 0;
    if (continues && liesOn(track, last) && liesOn(track, { layer, start, end })) last.end = end;
    else joined.push({ layer, start, end });
  }
  return joined;
}

/** Some edits, and further ones to the board that they leave, as edits to the input. */
export function followedBy(board: Board, first: BoardEdits, further: BoardEdits): BoardEdits {
  const { tracks, trackOrigin, vias, viaOrigin } = applyEdits(board, first);
  const [earlier, later] = [first, further].map((edits) => new Map(edits.tracks.map((edit) => [edit.track, edit])));
  const successors = groupBy(trackOrigin.keys(), (track) => trackOrigin[track]);
  const again = new Set(further.tracks.map(({ track }) => trackOrigin[track]));
  const redone = [...again].flatMap((track): TrackEdit[] => {
    const own = successors.get(track) as number[];
    const input = board.tracks[track];
    const parts = joinedParts(
      input,
      own.flatMap((part) => later.get(part)?.parts ?? tracks[part]),
    );
    if (earlier.get(track)?.isDetour || own.some((part) => later.get(part)?.isDetour))
      return [{ track, parts, isDetour: true }];
    const isAsGiven = parts.length === 1 && parts[0].layer === input.layer && liesOn(parts[0], input);
    return isAsGiven ? [] : [{ track, parts }];
  });
  const gone = further.removedVias.map((via) => vias[via]);
  const kept = {
    tracks: first.tracks.filter(({ track }) => !again.has(track)),
    removedVias: first.removedVias,
    addedVias: first.addedVias.filter((via) => !gone.includes(via)),
  };
  const removedVias = further.removedVias.map((via) => viaOrigin[via]).filter((via) => via >= 0);
  return joinEdits([kept, { tracks: redone, removedVias, addedVias: further.addedVias }]);
}

/** Edits that concern different tracks and vias, as one. */
export function joinEdits(all: BoardEdits[]): BoardEdits {
  return {
    tracks: all.flatMap(({ tracks }) => tracks).sort((a, b) => a.track - b.track),
    removedVias: all.flatMap(({ removedVias }) => removedVias).sort((a, b) => a - b),
    addedVias: all.flatMap(({ addedVias }) => addedVias),
  };
}

export function isUnedited({ tracks, removedVias, addedVias }: BoardEdits): boolean {
  return tracks.length + removedVias.length + addedVias.length === 0;
}

export function netsOf({ tracks, vias }: Board, edits: BoardEdits): Set<number> {
  const items = [...edits.tracks.map(({ track }) => tracks[track]), ...edits.removedVias.map((via) => vias[via])];
  return new Set([...items, ...edits.addedVias].map(({ net }) => net));
}

/** Whether edits from a file name only what the board has, and nothing twice. */
export function editsFit({ tracks, vias, layerNames, netNames }: Board, given: BoardEdits): boolean {
  const edits = joinEdits([given, given.rejected ?? NO_EDITS]);
  const fit = (indices: number[], count: number): boolean =>
    new Set(indices).size === indices.length && indices.every((index) => index < count);
  const edited = edits.tracks.map(({ track }) => track);
  return (
    fit(edited, tracks.length) &&
    fit(edits.removedVias, vias.length) &&
    edits.tracks.every(({ parts }) => parts.every(({ layer }) => layer < layerNames.length)) &&
    edits.addedVias.every(({ net, low, high }) => net < netNames.length && low < high && high < layerNames.length)
  );
}
