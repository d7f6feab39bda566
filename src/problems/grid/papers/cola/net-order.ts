import type { SettingSpecs, ValuesOf } from '../../../../core/settings.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';

const weight = { type: 'number', min: 0, max: 1e6 } as const;

export const orderOptions = {
  alpha: { ...weight, default: 1000, label: 'α, shortness', help: 'The weight of 1 / length in a net’s score.' },
  beta: { ...weight, default: 1000, label: 'β, pins', help: 'The weight of the number of pins.' },
  gamma: { ...weight, default: 1, label: 'γ, congestion', help: 'The weight of demand over capacity along the net.' },
  delta: {
    ...weight,
    default: 0,
    label: 'δ, pins per length',
    help: 'The weight of pins / length. Not in the paper; with α = β = 0 it gives far fewer vias on nets of many pins.',
  },
} as const satisfies SettingSpecs;

export type OrderWeights = ValuesOf<typeof orderOptions>;

/** Per net: COLA's score, with one more term, pins per unit of length. */
export function scoresOf({ problem, arena, resources, ports }: GridKernel, weights: OrderWeights): Float32Array {
  const { alpha, beta, gamma, delta } = weights;
  const { firstNode } = problem.trees;
  const { firstPin } = problem.nets;
  const { demand, flatCapacity } = resources.limits;
  const { nodeSlots } = arena;
  const { plainLanes } = ports;
  const scores = new Float32Array(firstNode.length - 1);
  for (let net = 0; net < scores.length; net++) {
    let asked = 0;
    let given = 0;
    for (let node = firstNode[net] + 1, end = firstNode[net + 1]; node < end; node++) {
      const row = (nodeSlots[node] / plainLanes) | 0;
      asked += demand[row];
      given += flatCapacity[row];
    }
    const pins = firstPin[net + 1] - firstPin[net];
    const length = Math.max(1, firstNode[net + 1] - firstNode[net] - 1);
    scores[net] = (alpha + delta * pins) / length + beta * pins + (gamma * asked) / Math.max(1, given);
  }
  return scores;
}

/** The nets that have a tree, by falling score. Floats that are not negative sort as their bits do. */
export function orderByScore(kernel: GridKernel, weights: OrderWeights): Int32Array {
  const keys = new Int32Array(scoresOf(kernel, weights).buffer).map((bits) => 0x7fffffff - bits);
  return kernel.trees.byKeys(kernel.problem.trees, keys);
}
