import { viaSpan } from '../../wires/model/legality.ts';
import type { BoardEdits, TrackPart } from './board.ts';
import type { BoardProblem } from './problem.ts';

/** What a solution changes on the board. A via that is still needed stays as it is, with its size and span. */
export function editsOf(model: BoardProblem, layers: Uint8Array): BoardEdits {
  const { index, problem, boardLayers, pieces, joints, newVias } = model;
  const partsOf = new Map<number, TrackPart[]>();
  pieces.forEach(({ feature: { index: track }, start, end }, piece) => {
    const parts = partsOf.get(track) ?? [];
    partsOf.set(track, parts);
    const last = parts.at(-1);
    const layer = boardLayers[layers[piece]];
    if (last?.layer === layer) last.end = end;
    else parts.push({ layer, start, end });
  });
  const tracks = Array.from(partsOf, ([track, parts]) => ({ track, parts })).filter(
    ({ track, parts }) => parts.length > 1 || parts[0].layer !== index.board.tracks[track].layer,
  );
  const needsVia = (joint: number): boolean => viaSpan(problem.joints, layers, joint) !== 0;
  return {
    tracks,
    removedVias: joints.flatMap(({ vias }, joint) => (needsVia(joint) ? [] : vias)).sort((a, b) => a - b),
    addedVias: newVias.flatMap((via, joint) => (via && needsVia(joint) ? [via] : [])),
  };
}
