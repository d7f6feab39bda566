import type { Random } from '../../../../core/random.ts';
import type { RouterKernel } from '../../../../engine/router.ts';

export interface Draw {
  /** The nets near overflow, and the random number that each must beat. */
  candidates: number[];
  draws: number[];
  /** The nets to reroute, the highest score first. */
  picked: number[];
  /** Per net: its score, from 0.1 to 0.9; 0 for one that was no candidate. */
  chances: Float64Array;
}

/** The paper's ω grows by this much each round. Its β and γ are 1. */
export const VIOLATION_WEIGHT = 10;
const LEAST_CHANCE = 0.1;
const CHANCE_RANGE = 0.8;

/** Equation (6): few overflowed edges, many bends and a long detour each make a net likelier to be ripped up. */
export function scoreOf(
  { violations, halfBends, length, steinerLength, firstPin }: RouterKernel['arrays'],
  net: number,
  round: number,
): number {
  const quality = halfBends[net] / 2 / (firstPin[net + 1] - firstPin[net]) + length[net] / steinerLength[net];
  return violations[net] === 0
    ? quality
    : quality + (VIOLATION_WEIGHT * round) / (violations[net] * Math.log(round + 1));
}

/** Chooses among the nets of the kernel's last survey. */
export function drawNets(kernel: RouterKernel, round: number, random: Random): Draw {
  const { arrays } = kernel;
  const chances = new Float64Array(kernel.netCount);
  const candidates: number[] = [];
  let [least, most] = [Number.POSITIVE_INFINITY, 0];
  for (let net = 0; net < kernel.netCount; net++) {
    if (arrays.violations[net] < 0) continue;
    const score = scoreOf(arrays, net, round);
    [least, most] = [Math.min(least, score), Math.max(most, score)];
    chances[net] = score;
    candidates.push(net);
  }
  for (const net of candidates) {
    chances[net] = LEAST_CHANCE + CHANCE_RANGE * (most > least ? (chances[net] - least) / (most - least) : 1);
  }
  const draws = candidates.map(() => random.next());
  const picked = candidates.filter((net, i) => chances[net] > draws[i]).sort((a, b) => chances[b] - chances[a]);
  return { candidates, draws, picked, chances };
}
