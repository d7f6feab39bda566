import type { BoardChecker } from '../check/check-board.ts';
import { traceBoard } from '../check/connections.ts';
import { isStub, liesWithin } from '../check/edit-rules.ts';
import type { BoardEdits } from '../model/board.ts';
import { applyEdits, isUnedited, netsOf } from '../model/edits.ts';
import { viaFeature } from '../model/features.ts';

/**
 * Also removes the stubs of track that the edits would leave dangling, and those that dangled unseen under a via.
 * A longer loose end of the input may be work in progress, and stays.
 */
export function withoutDanglingStubs(checker: BoardChecker, edits: BoardEdits): BoardEdits {
  if (isUnedited(edits)) return edits;
  const { board, locks, index, connections } = checker;
  const edited = applyEdits(board, edits);
  const cut = new Set(edits.tracks.filter(({ parts }) => parts.length > 1).map(({ track }) => track));
  const gone = edits.removedVias.map((via) => viaFeature(board, board.vias[via], via));
  const mayGo = (track: number): boolean => {
    if (cut.has(track) || locks.tracks[track]) return false;
    const own = board.tracks[track];
    return connections.looseEnds.has(track)
      ? gone.some((via) => liesWithin(own, via))
      : isStub(index, own, edits.removedVias);
  };
  const loose = traceBoard(index.rewired(edited), netsOf(board, edits)).looseEnds.keys();
  const stubs = Array.from(loose, (track) => edited.trackOrigin[track]).filter(mayGo);
  if (stubs.length === 0) return edits;
  const others = edits.tracks.filter(({ track }) => !stubs.includes(track));
  return withoutDanglingStubs(checker, {
    ...edits,
    tracks: [...others, ...stubs.map((track) => ({ track, parts: [] }))],
  });
}
