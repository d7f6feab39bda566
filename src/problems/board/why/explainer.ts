/** What a board adds to the reasons for wires: its pads, barriers and locks, and the checker's word on a change. */

import type { Fault } from '../../../core/faults.ts';
import { boundsOf, type Point, pointAt } from '../../../core/geometry/geometry.ts';
import { lowestOf } from '../../../core/layers.ts';
import type { Settings } from '../../../core/settings.ts';
import { type Explainer, type Explanation, inWordsAlone } from '../../../core/why.ts';
import type { BoardDesign } from '../../design.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import { viaSpan } from '../../wires/model/legality.ts';
import { layersOn } from '../../wires/why/assignment.ts';
import { sceneExplainer } from '../../wires/why/explainer.ts';
import type { Bar } from '../../wires/why/scene.ts';
import { hasDetours } from '../model/detours.ts';
import { applyEdits } from '../model/edits.ts';
import { editsOf } from '../model/edits-of.ts';
import type { Feature } from '../model/feature.ts';
import { isCopper, isTooNear, viaFeature } from '../model/features.ts';
import { KEPT_BECAUSE } from '../model/kept-vias.ts';
import { type BoardProblem, deriveBoardProblem } from '../model/problem.ts';
import { bodyOf, distanceOf, gapBetween } from '../model/shapes.ts';
import { describeFeature, describeLayer } from '../model/words.ts';
import { withoutDanglingStubs } from '../run/dangling-stubs.ts';
import { checkerFor } from '../run/review.ts';

/** What the board might lose with the via, by the reason for which it is kept. */
const AT_STAKE: Partial<Record<NonNullable<BoardProblem['kept'][number]>, string>> = {
  pair: 'A change to one half would skew the pair.',
  tuned: 'Without the via, the net would be shorter than it was tuned to be.',
  coil: 'A change of layer would alter its inductance.',
  impedance: 'On another layer its tracks would have another impedance.',
  shunt: 'A change could alter what the shunt measures.',
  mains: 'A change could shorten a creepage distance.',
  plane: 'No track enters or leaves a plane.',
  pour: 'It may carry that pour’s current, heat or return path.',
  'in-pad': 'It may carry that pad’s heat or current.',
  parallel: 'Its neighbour alone would carry all of it.',
};

const middleOf = ({ outline }: Feature): Point => pointAt(boundsOf(outline), 0.5);

function barOf(
  { index, locks, barriers, pieces, boardLayers, kept }: BoardProblem,
  number: number,
  layer: number,
): Bar {
  const { board } = index;
  const piece = pieces[number].feature;
  const moved = { ...piece, layers: 1 << boardLayers[layer] };
  const isFixed = (other: Feature): boolean =>
    other.kind !== 'track' && (other.kind !== 'via' || kept[other.index] !== null);
  const end = index.touching(piece).find((other) => isFixed(other) && !(other.layers & moved.layers));
  if (end) return { text: `ends on ${describeFeature(board, end).replace(/ of net .*/, '')}`, at: middleOf(end) };
  const lock = locks.tracks[piece.index];
  if (lock) return { text: `has a track that ${KEPT_BECAUSE[lock]}` };
  const rival = index.offendedBy(moved).find((other) => other.kind !== 'track' || other.net < 0);
  const where = describeLayer(board, moved.layers);
  if (rival)
    return {
      text: `would hit ${describeFeature(board, rival)} on ${where}`,
      at: isCopper(rival) ? middleOf(rival) : undefined,
    };
  const barrier = barriers.against(moved, lowestOf(piece.layers));
  if (barrier) return { text: `would move ${barrier}` };
  if (index.near(piece).some((other) => isTooNear(board, piece, other)))
    return { text: 'already breaks a clearance, and is left as it is' };
  return { text: `would come too near other copper on ${where}, or lose a contact with its own` };
}

function heldVia({ index, kept }: BoardProblem, number: number): Explanation | null {
  const { board } = index;
  const reason = kept[number];
  if (!reason) return null;
  const via = viaFeature(board, board.vias[number], number);
  const touched = index
    .touching(via)
    .flatMap(({ outline, layers }) =>
      outline.map((line) => ({ ...line, low: lowestOf(layers), high: lowestOf(layers) })),
    );
  const pours = board.zones.flatMap(({ net, layer, outline: [points] }) => {
    const body = bodyOf({ points, radius: 0 });
    const isJoined = reason === 'pour' && net === via.net && via.layers & (1 << layer) && gapBetween(via, body) <= 0;
    return isJoined ? body.outline.map((line) => ({ ...line, low: layer, high: layer })) : [];
  });
  const lines = [...touched, ...pours];
  return {
    ...inWordsAlone('This via stays.', `It ${KEPT_BECAUSE[reason]}. ${AT_STAKE[reason] ?? ''}`.trim()),
    highlights: lines.length > 0 ? [{ tone: 'focus', label: 'what it joins', lines }] : [],
  };
}

export function boardExplainer(
  { boardFile: { board: input } }: BoardDesign,
  given: WireLayout,
  settings: Settings,
): Explainer {
  // Rerouted tracks are no pieces of the input, so the reasons are those of the board as it is written.
  const rerouted = given.boardEdits && hasDetours(given.boardEdits) && applyEdits(input, given.boardEdits);
  const [board, layout] = rerouted ? [rerouted, { ...given, boardEdits: undefined }] : [input, given];
  const checker = checkerFor(board, settings);
  const model = deriveBoardProblem(checker);
  const { problem, boardLayers, joints } = model;
  const layers = layout.boardEdits ? layersOn(problem, layout, boardLayers) : problem.pieces.inputLayer;
  // Vias that the layout keeps although their tracks agree.
  const idle = joints
    .flatMap(({ vias }, joint) => (viaSpan(problem.joints, layers, joint) ? [] : vias))
    .filter((via) => !layout.boardEdits?.removedVias.includes(via));
  const objection = (tried: Uint8Array, joint = -1): Fault | undefined => {
    const edits = editsOf(model, tried);
    const removedVias = edits.removedVias.filter((via) => !idle.includes(via) || joints[joint]?.vias.includes(via));
    return checker.check(withoutDanglingStubs(checker, { ...edits, removedVias })).faults[0];
  };
  return sceneExplainer({
    problem,
    layers,
    layout,
    shownLayers: boardLayers,
    barOf: (piece, layer) => barOf(model, piece, layer),
    heldVia: ({ x, y }) =>
      heldVia(
        model,
        board.vias.findIndex(({ at }) => distanceOf(at, [x, y]) < 2),
      ),
    objection,
  });
}
