import { entryOf } from '../../../core/groups.ts';
import { viaSpan } from '../../wires/model/legality.ts';
import type { BoardEdits, TrackPart, Via } from './board.ts';
import type { BoardProblem } from './problem.ts';

/** What a solution changes on the board. A via that is still needed stays as it is, with its size and span. */
export function editsOf(model: BoardProblem, layers: Uint8Array): BoardEdits {
  const { problem, boardLayers, pieces, joints, newVias } = model;
  const moved = new Set<number>();
  for (let piece = 0; piece < pieces.length; piece++)
    if (layers[piece] !== problem.pieces.inputLayer[piece]) moved.add(pieces[piece].feature.index);
  const partsOf = new Map<number, TrackPart[]>();
  pieces.forEach(({ feature: { index: track }, start, end }, piece) => {
    if (!moved.has(track)) return;
    const parts = entryOf(partsOf, track, () => []);
    const last = parts.at(-1);
    const layer = boardLayers[layers[piece]];
    if (last?.layer === layer) last.end = end;
    else parts.push({ layer, start, end });
  });
  const tracks = Array.from(partsOf, ([track, parts]) => ({ track, parts }));
  const needsVia = (joint: number): boolean => viaSpan(problem.joints, layers, joint) !== 0;
  return {
    tracks,
    removedVias: joints
      .filter(({ vias }, joint) => vias.length > 0 && !needsVia(joint))
      .flatMap(({ vias }) => vias)
      .sort((a, b) => a - b),
    addedVias: newVias.filter((via, joint): via is Via => via !== null && needsVia(joint)),
  };
}
