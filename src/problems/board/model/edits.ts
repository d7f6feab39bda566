import type { Board, BoardEdits, Track } from './board.ts';

export const NO_EDITS: BoardEdits = { tracks: [], removedVias: [], addedVias: [] };

export interface EditedBoard extends Board {
  /** Per track and via: its index in the board that was edited; -1 for a new via. */
  trackOrigin: number[];
  viaOrigin: number[];
}

export function applyEdits(board: Board, edits: BoardEdits): EditedBoard {
  const partsOf = new Map(edits.tracks.map(({ track, parts }) => [track, parts]));
  const tracks: Track[] = [];
  const trackOrigin: number[] = [];
  board.tracks.forEach((track, i) => {
    for (const part of partsOf.get(i) ?? [null]) {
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
    vias: [...kept.map((via) => board.vias[via]), ...edits.addedVias],
    viaOrigin: [...kept, ...edits.addedVias.map(() => -1)],
  };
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
