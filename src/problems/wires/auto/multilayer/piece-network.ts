import { listAt } from '../../../../core/lists.ts';
import type { WireProblem } from '../../model/problem.ts';
import { changeCosts } from '../change-costs.ts';
import { buildNetwork, type Factor, type Network } from '../network.ts';

export interface PieceNetwork extends Network {
  /** Per factor: its joint, or -1 for a conflict. */
  jointOf: number[];
}

/** A variable per piece. Each passing piece has a factor of its own, so that they do not all become neighbours. */
export function pieceNetwork(problem: WireProblem): PieceNetwork {
  const { pieces, joints, rules } = problem;
  const factors: Factor[] = [];
  const jointOf: number[] = [];
  for (const joint of joints.x.keys()) {
    const arms = Array.from(listAt(joints.arms, joint), (piece) => 2 * piece);
    if (arms.length < 2) continue;
    const viaLayers = joints.isSite[joint] ? joints.viaLayers[joint] : 0;
    factors.push({ arms, weight: 1, viaLayers });
    if (viaLayers) for (const rival of listAt(joints.passing, joint)) factors.push({ arms, weight: 0, rival });
    while (jointOf.length < factors.length) jointOf.push(joint);
  }
  for (const piece of pieces.net.keys()) {
    for (const rival of listAt(pieces.conflicts, piece)) {
      if (rival < piece) factors.push({ arms: [2 * piece], weight: 0, rival });
    }
  }
  while (jointOf.length < factors.length) jointOf.push(-1);
  const { allowed, inputLayer: home } = pieces;
  const variables = { allowed, home, changeCost: changeCosts(problem), adjacentOnly: rules.adjacentViasOnly };
  return { ...buildNetwork(variables, factors), jointOf };
}
