import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { effortOptions } from '../../../core/algorithm/effort-options.ts';
import { PartRun } from '../../../core/algorithm/part-run.ts';
import { RELAXATION_OPTIONS, relaxed } from '../papers/methods.ts';
import { answerOf, withWaveguides } from '../papers/operon.ts';
import { pseudocodeOf } from '../papers/steps.ts';
import { exchange } from './exchange.ts';

const ROUNDS = { fast: 5, normal: 30, high: 200 };

export const opticsAuto = defineAlgorithm({
  id: 'auto',
  kind: 'optics',
  name: 'Auto',
  summary: 'OPERON’s relaxation, and then exchanges in which one hyper net takes more light and others give way.',
  citation: null,
  guarantee: 'Every detector is within the loss limit. It is no worse than operon-lr.',
  movesWires: true,
  usesSeed: true,
  options: {
    effort: { ...effortOptions.effort, help: 'More rounds of exchanges give less energy.' },
    wdm: {
      type: 'switch',
      default: false,
      label: 'Share waveguides',
      help: 'Packs the connections into waveguides at the end, as operon-wdm does.',
    },
    candidates: RELAXATION_OPTIONS.candidates,
  },
  pseudocode: pseudocodeOf(
    [
      'start from operon-lr',
      'in each round, give each hyper net a cheaper candidate; turn to wire what is in its way',
      '  let its neighbours take the room; undo it all unless the energy falls',
    ],
    true,
  ),
  async solve(task, { effort, wdm, candidates }, run) {
    const { lighting, steps } = await relaxed(task, { candidates, rounds: RELAXATION_OPTIONS.rounds.default }, run);
    await exchange(lighting, ROUNDS[effort], new PartRun(run, [0.1, 1], true), steps);
    return wdm ? withWaveguides(answerOf(lighting), task, true, run) : answerOf(lighting);
  },
});
