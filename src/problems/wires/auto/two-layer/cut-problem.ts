import { holdsVia } from '../../papers/two-layer/shared/switching.ts';
import { buildNetwork, type Network } from '../network.ts';

/** The vertex whose bit is always 0. It stands for everything that cannot move. */
export const GROUND = 0;

/** Costs its weight when its arms disagree. An arm is 2 * vertex + parity, and lies on layer `bit ^ parity`. */
export interface Term {
  arms: number[];
  weight: number;
}

/**
 * Give each vertex a bit so that the terms cost least: maximum cut, with junctions of any degree. Weights are whole
 * numbers of vias, apart from terms for changes, which together weigh a small fraction of one.
 */
export interface CutProblem {
  vertexCount: number;
  terms: Term[];
}

export function cutCost({ terms }: CutProblem, bits: Uint8Array): number {
  return terms.reduce((sum, term) => (holdsVia(term.arms, bits) ? sum + term.weight : sum), 0);
}

export function cutNetwork({ vertexCount, terms }: CutProblem): Network {
  const allowed = new Uint16Array(vertexCount).fill(0b11);
  allowed[GROUND] = 0b01;
  const [home, changeCost] = [new Uint8Array(vertexCount), new Float64Array(vertexCount)];
  return buildNetwork({ allowed, home, changeCost, adjacentOnly: false }, terms);
}
