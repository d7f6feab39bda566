import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { PartRun } from '../../../core/algorithm/part-run.ts';
import type { SettingSpecs } from '../../../core/settings.ts';
import { PART_OPTIONS } from '../../../engine/choice-program.ts';
import { clusterBits } from './clustering.ts';
import { integerProgram } from './ilp.ts';
import { primalDual } from './primal-dual.ts';
import { startStep } from './selection-steps.ts';
import { pseudocodeOf } from './step-parts.ts';
import { finish, prepare, unrecorded } from './streak.ts';

const STREAK = {
  kind: 'buses',
  citation:
    'Liu et al., “Synergistic Topology Generation and Route Synthesis for On-Chip Performance-Critical Signal Groups”, 2018, as in chapter 4 of Liu’s dissertation',
  movesWires: true,
} as const;

export const BACKBONES = {
  backbones: {
    type: 'integer',
    min: 1,
    max: 64,
    default: 8,
    label: 'Backbones',
    help: 'The most trees from which an object chooses.',
  },
} as const satisfies SettingSpecs;

export const MATCHING = {
  type: 'switch',
  default: true,
  label: 'Match distances',
  help: 'Adds detours to sinks that are much nearer to their driver than those of other bits.',
} as const;

const streakPd = defineAlgorithm({
  ...STREAK,
  id: 'streak-pd',
  name: 'Streak, primal-dual',
  summary: 'Lays whole objects of like bits, always the candidate that is cheapest with its group.',
  guarantee: 'The bits cause no overflow. It is greedy, and may leave objects unrouted.',
  options: BACKBONES,
  pseudocode: pseudocodeOf([
    'price each x_{ij} that fits at c + c′, its own and its least pair costs',
    'lay the cheapest of all, and take its tracks',
    'remove what no longer fits; an object with nothing left has s_{i} = 1',
  ]),
  async solve(task, { backbones }, run) {
    const selection = await prepare(task, backbones, run);
    await primalDual(selection, run);
    return { route: selection.tracks.routeOf(selection.ribbons) };
  },
});

const streakIlp = defineAlgorithm({
  ...STREAK,
  id: 'streak-ilp',
  name: 'Streak, integer program',
  summary: 'Chooses the candidates of all objects together, with HiGHS.',
  guarantee: 'No worse than streak-pd. Its bound holds among its candidates, for the objects that it routes.',
  options: { ...BACKBONES, ...PART_OPTIONS },
  pseudocode: pseudocodeOf([
    'start from streak-pd',
    'for each part, minimise Σ c(i,j)·x_{ij} + M·Σ s_{i} + Σ c(i,j,p,q)·x_{ij}·x_{pq} within the capacities',
    'solve each window of a large component alone, for the bound',
  ]),
  async solve(task, options, run) {
    const selection = await prepare(task, options.backbones, run);
    await primalDual(selection, unrecorded(run, 0, 0.05));
    run.steps?.add(startStep(selection, 'The primal-dual method'));
    const lowerBound = await integerProgram(selection, options, new PartRun(run, [0.05, 1], true));
    const isWhole = selection.groups.length === task.buses.length;
    return { route: selection.tracks.routeOf(selection.ribbons), ...(isWhole && { lowerBound }) };
  },
});

const streakPost = defineAlgorithm({
  ...STREAK,
  id: 'streak-post',
  name: 'Streak with post optimisation',
  summary: 'After either solver, routes the bits of unrouted objects singly, and evens out the distances of sinks.',
  guarantee: 'The bits cause no overflow. Nothing is ripped up, so it routes at least the bits of its solver.',
  options: {
    solver: {
      type: 'choice',
      choices: ['pd', 'ilp'],
      default: 'pd',
      label: 'Solver',
      help: 'The method that lays whole objects first.',
    },
    clustering: {
      type: 'switch',
      default: true,
      label: 'Clustering',
      help: 'Routes the bits of unrouted objects singly.',
    },
    matching: MATCHING,
    ...BACKBONES,
    nodes: { ...PART_OPTIONS.nodes, shownWith: ['solver', 'ilp'] },
    'part-size': { ...PART_OPTIONS['part-size'], shownWith: ['solver', 'ilp'] },
  },
  pseudocode: pseudocodeOf(
    ['lay whole objects by streak-pd or streak-ilp', '  (those methods show their own steps)', 'keep all that is laid'],
    true,
  ),
  async solve(task, options, run) {
    const selection = await prepare(task, options.backbones, run);
    await primalDual(selection, unrecorded(run, 0, 0.1));
    if (options.solver === 'ilp') await integerProgram(selection, options, unrecorded(run, 0.1, 0.7));
    run.steps?.add(startStep(selection, options.solver === 'ilp' ? 'The integer program' : 'The primal-dual method'));
    const split = options.clustering ? await clusterBits(selection, true, new PartRun(run, [0.7, 1], true)) : [];
    return finish(task, selection.tracks, [...selection.ribbons, ...split], options.matching, run);
  },
});

export const streakMethods = [streakPd, streakIlp, streakPost];
