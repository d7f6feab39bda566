import type { Random } from '../../../../core/random.ts';
import type { RouterKernel } from '../../../../engine/router.ts';

export interface Draw {
  /** The nets near overflow. */
  candidates: number;
  /** The nets to reroute, the highest score first. */
  picked: number[];
  /** Per net: its score, from 0.1 to 0.9; 0 for one that was no candidate. */
  chances: Float64Array;
}

/** The paper's ω grows by this much each round. Its β and γ are 1. */
const VIOLATION_WEIGHT = 10;
const LEAST_CHANCE = 0.1;
const CHANCE_RANGE = 0.8;

/** Equation (6): few overflowed edges, many bends and a long detour each make a net likelier to be ripped up. */
function scoreOf(round: number, violations: number, bends: number, detour: number): number {
  const quality = bends + detour;
  return violations === 0 ? quality : quality + (VIOLATION_WEIGHT * round) / (violations * Math.log(round + 1));
}

/** Chooses among the nets of the kernel's last survey. */
export function drawNets(kernel: RouterKernel, round: number, random: Random): Draw {
  const { violations, bends, length, steinerLength, firstPin } = kernel.arrays;
  const chances = new Float64Array(kernel.netCount);
  const candidates: number[] = [];
  let [least, most] = [Number.POSITIVE_INFINITY, 0];
  for (let net = 0; net < kernel.netCount; net++) {
    if (violations[net] < 0) continue;
    const bendsPerPin = bends[net] / (firstPin[net + 1] - firstPin[net]);
    const score = scoreOf(round, violations[net], bendsPerPin, length[net] / steinerLength[net]);
    [least, most] = [Math.min(least, score), Math.max(most, score)];
    chances[net] = score;
    candidates.push(net);
  }
  for (const net of candidates) {
    chances[net] = LEAST_CHANCE + CHANCE_RANGE * (most > least ? (chances[net] - least) / (most - least) : 1);
  }
  const picked = candidates.filter((net) => chances[net] > random.next()).sort((a, b) => chances[b] - chances[a]);
  return { candidates: candidates.length, picked, chances };
}
