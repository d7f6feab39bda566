import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { PartRun } from '../../../core/algorithm/part-run.ts';
import type { Run } from '../../../core/algorithm/run.ts';
import type { SettingSpecs } from '../../../core/settings.ts';
import { PART_OPTIONS } from '../../../engine/choice-program.ts';
import type { OpticsTask } from '../model/optics.ts';
import { integerProgram } from './ilp.ts';
import { answerOf, prepare, withWaveguides } from './operon.ts';
import { relax } from './relaxation.ts';
import { LINE, pseudocodeOf } from './steps.ts';

const OPERON = {
  kind: 'optics',
  citation:
    'Liu, Zhao, Wang, Ying, Chen and Pan, “OPERON: Optical-Electrical Power-Efficient Route Synthesis for On-Chip Signals”, 2018, as in chapter 5 of Liu’s dissertation',
  movesWires: true,
  usesSeed: true,
} as const;

const LEGAL = 'Every detector is within the loss limit.';

export const RELAXATION_OPTIONS = {
  candidates: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: 8,
    label: 'Candidates',
    help: 'The cheapest labellings that a hyper net keeps, besides all light and all wire.',
  },
  rounds: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: 10,
    label: 'Rounds',
    help: 'The most rounds of the relaxation.',
  },
} as const satisfies SettingSpecs;

/** For a method that begins with the relaxation, which is then one step. */
export async function relaxed(
  task: OpticsTask,
  options: { candidates: number; rounds: number },
  run: Run,
): ReturnType<typeof prepare> {
  const prepared = await prepare(task, options.candidates, run);
  await relax(prepared.lighting, options.rounds, new PartRun(run, [0, 0.1], false));
  prepared.steps?.summary('Start', LINE.own, 'The Lagrangian relaxation chooses first');
  return prepared;
}

const operonLr = defineAlgorithm({
  ...OPERON,
  id: 'operon-lr',
  name: 'OPERON, Lagrangian relaxation',
  summary: 'Chooses light or wire for each edge, with a multiplier on the loss of each path.',
  guarantee: `${LEGAL} It takes no more energy than all wire.`,
  options: RELAXATION_OPTIONS,
  pseudocode: pseudocodeOf([
    'in each round, each hyper net takes the a_{ij} of least power + Σ λ_{p}·loss',
    '  move each λ_{p} by its path’s violation, and make a copy legal',
    'take the best copy, and then any cheaper candidate that stays legal',
  ]),
  async solve(task, { candidates, rounds }, run) {
    const { lighting, steps } = await prepare(task, candidates, run);
    await relax(lighting, rounds, run, steps);
    return answerOf(lighting);
  },
});

const operonIlp = defineAlgorithm({
  ...OPERON,
  id: 'operon-ilp',
  name: 'OPERON, integer program',
  summary: 'Chooses the candidates of all hyper nets together, with HiGHS.',
  guarantee: `${LEGAL} It is no worse than operon-lr, and its bound holds among its candidates.`,
  options: { ...RELAXATION_OPTIONS, ...PART_OPTIONS },
  pseudocode: pseudocodeOf([
    'start from operon-lr',
    'for each part, minimise Σ power·a_{ij}, with the loss of every chosen path ≤ l_{m}',
    'solve each window of a large component alone, for the bound',
  ]),
  async solve(task, options, run) {
    const { lighting, steps } = await relaxed(task, options, run);
    const lowerBound = await integerProgram(lighting, options, new PartRun(run, [0.1, 1], true), steps);
    return { ...answerOf(lighting), lowerBound };
  },
});

const operonWdm = defineAlgorithm({
  ...OPERON,
  id: 'operon-wdm',
  name: 'OPERON with shared waveguides',
  summary: 'After the relaxation, packs the optical connections into few waveguides of 32 channels.',
  guarantee: 'The energy and losses of operon-lr, with no more waveguides than the sweep places.',
  options: {
    flow: {
      type: 'switch',
      default: true,
      label: 'Flow',
      help: 'After the sweep, closes waveguides and assigns the bits anew by min-cost flow.',
    },
    ...RELAXATION_OPTIONS,
  },
  pseudocode: pseudocodeOf(
    [
      'choose light and wire by operon-lr',
      '  (that method shows its own steps)',
      'for the horizontal and the vertical connections apart:',
    ],
    true,
  ),
  async solve(task, options, run) {
    return withWaveguides(answerOf((await relaxed(task, options, run)).lighting), task, options.flow, run);
  },
});

const operonElectrical = defineAlgorithm({
  ...OPERON,
  id: 'operon-electrical',
  name: 'All-electrical baseline',
  summary: 'No light at all: every bit is a rectilinear Steiner tree of wire.',
  guarantee: 'It is the input.',
  pseudocode: [pseudocodeOf([])[LINE.hyperNets], 'lay every bit in wire'],
  async solve(task, _, run) {
    const { lighting, steps } = await prepare(task, 0, run);
    for (const net of lighting.nets) steps?.wired(net, task.rules['wire-energy']);
    steps?.summary('Result', 1, 'Every bit keeps its wire');
    return answerOf(lighting);
  },
});

const operonOptical = defineAlgorithm({
  ...OPERON,
  id: 'operon-optical',
  name: 'All-optical baseline',
  summary: 'Stands in for GLOW: each hyper net in turn becomes all light if it can.',
  guarantee: `${LEGAL} It may take more energy than wire.`,
  sensitivity: 'How it compares with wire follows from wire-energy and loss-limit, which the thesis does not give.',
  pseudocode: pseudocodeOf([
    'each hyper net in turn becomes all light if every path stays within l_{m}',
    '  or else stays all wire',
  ]),
  async solve(task, _, run) {
    const { lighting, steps } = await prepare(task, 1, run);
    for (const net of run.stopped ? [] : lighting.nets) {
      if (net.allLight) lighting.tryToChoose(net, net.allLight);
      steps?.tried(net);
    }
    steps?.summary('Result', LINE.own + 1, 'Every hyper net has had its turn');
    return answerOf(lighting);
  },
});

export const operonMethods = [operonLr, operonIlp, operonWdm];
export const operonBaselines = [operonElectrical, operonOptical];
