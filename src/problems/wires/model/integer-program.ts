import { listAt } from '../../../core/lists.ts';
import { IntegerProgram, type Term, termsOf } from '../../integer-program.ts';
import type { WireProblem } from './problem.ts';

const LEGEND = [
  'The fewest vias of these wires, cut into pieces. Layers count from 1, and all else from 0.',
  'x_PIECE_LAYER: the piece lies on this layer. v_JOINT: the joint has a via. c_JOINT_LAYER: it rises from this layer.',
];

/** `fixedVias` lie outside the problem. */
export function wiresProgram({ pieces, joints, rules }: WireProblem, fixedVias = 0): IntegerProgram {
  const { layerCount, adjacentViasOnly } = rules;
  const program = new IntegerProgram(LEGEND, fixedVias, pieces.net.length * layerCount);
  const choices = Array.from(pieces.allowed, (allowed, piece) =>
    program.choose(`x_${piece}`, layerCount, (layer) => ((allowed >> layer) & 1) === 1),
  );
  for (const [piece, choice] of choices.entries()) {
    for (const rival of listAt(pieces.conflicts, piece).filter((other) => other > piece))
      for (const [layer, own] of choice.entries()) program.add(termsOf(1, [own, choices[rival][layer]]), '<=', 1);
  }
  for (const [joint, isSite] of joints.isSite.entries()) {
    const arms = Array.from(listAt(joints.arms, joint), (piece) => choices[piece]);
    if (arms.length < 2) continue;
    const cuts = program.cuts(`c_${joint}`, arms);
    program.objective.push([1, `v_${joint}`]);
    if (adjacentViasOnly) program.add(termsOf(1, cuts), '<=', 1);
    for (const [layer, name] of cuts.entries()) {
      const cut: Term = [1, name];
      const isOpen = isSite && ((joints.viaLayers[joint] >> layer) & 3) === 3;
      program.add(isOpen ? [cut, [-1, `v_${joint}`]] : [cut], '<=', 0);
      for (const passer of isOpen ? listAt(joints.passing, joint) : [])
        program.add([cut, ...termsOf(1, choices[passer].slice(layer, layer + 2))], '<=', 1);
    }
  }
  return program;
}
