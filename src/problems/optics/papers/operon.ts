/** The stages of OPERON that all methods share. */

import type { Run } from '../../../core/algorithm/run.ts';
import { Random } from '../../../core/random.ts';
import { CM, type OpticsAnswer, type OpticsTask } from '../model/optics.ts';
import { netOf } from './candidates.ts';
import { baselinesOf } from './co-design.ts';
import { hyperNetsOf } from './hyper-nets.ts';
import { findCrossings, Lighting } from './lighting.ts';
import { coDesignSteps } from './preparation-steps.ts';
import { OpticsSteps } from './steps.ts';
import { sharedWaveguides } from './wdm.ts';

const UNSHIFTED = 'Losses are those of the connections where they are drawn, before they move into shared waveguides.';
const NO_ROOM =
  'There are too many connections to keep wdm-spacing within wdm-reach, so each has a waveguide of its own.';

/** The hyper nets with up to `most` candidates besides wire, and all in wire. With 0, no crossing is looked for. */
export async function prepare(
  { groups, rules }: OpticsTask,
  most: number,
  run: Run,
): Promise<{ lighting: Lighting; steps?: OpticsSteps }> {
  const random = new Random(run.seed);
  const hyperNets = groups.flatMap((group) => hyperNetsOf(group, rules['merge-distance'] * CM, random));
  const nets = hyperNets.map((net) => netOf(net, baselinesOf(net), rules, most));
  const lighting = new Lighting(nets, rules['loss-limit']);
  const steps = run.steps ? new OpticsSteps(lighting, run) : undefined;
  steps?.clustered(groups);
  if (most === 0) return { lighting, steps };
  await findCrossings(
    nets.flatMap(({ edges }) => edges),
    run,
  );
  for (const step of steps ? coDesignSteps(nets, rules) : []) run.steps?.add(step);
  return { lighting, steps };
}

export function answerOf({ nets }: Lighting): OpticsAnswer {
  return { hyperNets: nets.map(({ chosen }) => chosen.trees) };
}

export async function withWaveguides(
  answer: OpticsAnswer,
  { rules }: OpticsTask,
  closes: boolean,
  run: Run,
): Promise<OpticsAnswer> {
  const waveguides = await sharedWaveguides(answer.hyperNets.flat(), rules, closes, run);
  return waveguides ? { ...answer, waveguides, notes: [UNSHIFTED] } : { ...answer, notes: [NO_ROOM] };
}
