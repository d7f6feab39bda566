/** Local search on a legal choice: one hyper net takes more light, and those that it crosses give way. */

import type { Run } from '../../../core/algorithm/run.ts';
import { sumOf } from '../../../core/numbers.ts';
import { Random } from '../../../core/random.ts';
import { CROSSING_LOSS } from '../model/optics.ts';
import { allWire, type Candidate, type Net } from '../papers/candidates.ts';
import { type Choices, type Lighting, worstLossOf } from '../papers/lighting.ts';
import type { OpticsSteps } from '../papers/steps.ts';

/** A move turns at most so many other hyper nets to wire. */
const MOST_EVICTED = 4;
/** So many of those that the evicted had crossed may then take the room. */
const MOST_REFILLED = 24;
const LEAST_GAIN = 1e-9;

const savingOf = (net: Net): number => allWire(net).energy - net.chosen.energy;

/** Leaves in `before` what all that it touches had, and says whether the outcome is legal. */
function tryWish(lighting: Lighting, net: Net, wish: Candidate, before: Choices, random: Random): boolean {
  const freed = new Set<Net>();
  const change = (own: Net, candidate: Candidate): void => {
    before.set(own, own.chosen);
    for (const { crossers } of own.chosen.edges) for (const { owner } of crossers) freed.add(owner);
    lighting.choose(own, candidate);
  };
  change(net, wish);
  for (;;) {
    const dark = [net, ...lighting.crossedBy(wish)].find((own) => lighting.isDark(own));
    if (!dark) break;
    if (before.size > MOST_EVICTED) return false;
    // Of a few that would help, the one that saves least goes.
    const helpful = [dark, ...lighting.crossedBy(dark.chosen)].filter((own) => own !== net);
    const evicted = [0, 1, 2].map(() => random.pick(helpful)).reduce((a, b) => (savingOf(b) < savingOf(a) ? b : a));
    change(evicted, allWire(evicted));
  }
  const isHopeful = ({ candidates, chosen }: Net): boolean =>
    candidates.some((own) => own.energy < chosen.energy && worstLossOf(own) <= lighting.limit);
  const hopeful = random.shuffle([...new Set([...freed, ...before.keys()])].filter(isHopeful)).slice(0, MOST_REFILLED);
  for (const own of hopeful) if (!before.has(own)) before.set(own, own.chosen);
  lighting.cheapen(
    hopeful.sort((a, b) => b.chosen.energy - b.candidates[0].energy - (a.chosen.energy - a.candidates[0].energy)),
  );
  return true;
}

/** In each round, every hyper net that could take less energy tries one such candidate. A move that gains is kept. */
export async function exchange(lighting: Lighting, rounds: number, run: Run, steps?: OpticsSteps): Promise<void> {
  const random = new Random(run.seed);
  const reach = lighting.limit + MOST_EVICTED * CROSSING_LOSS;
  for (let round = 0; round < rounds; round++) {
    run.progress({ phase: 'Exchange', fraction: round / rounds });
    for (const net of random.shuffle([...lighting.nets])) {
      const wishes = net.candidates.filter((own) => own.energy < net.chosen.energy && worstLossOf(own) <= reach);
      if (wishes.length === 0) continue;
      if (await run.shouldStop()) return;
      const before: Choices = new Map();
      const isLegal = tryWish(lighting, net, random.pick(wishes), before, random);
      const gain = sumOf(Array.from(before, ([own, old]) => old.energy - own.chosen.energy));
      if (isLegal && gain > LEAST_GAIN) steps?.exchanged(net, gain);
      else lighting.restore(before);
    }
  }
}
