import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import { effortOptions } from '../../../core/algorithm/effort-options.ts';
import { EliminationKernel } from '../../../engine/elimination.ts';
import { countVias } from '../model/legality.ts';
import { EFFORTS } from './effort.ts';
import { solveMultilayer } from './multilayer/solve-multilayer.ts';
import { PSEUDOCODE } from './pseudocode.ts';
import { recordResult } from './steps.ts';
import { solveTwoLayers } from './two-layer/solve-two-layers.ts';

const UNPROVEN = 'The effort ran out before the bound met the answer; a higher one searches for longer.';

export const wiresAuto = defineAlgorithm({
  id: 'auto',
  kind: 'wires',
  name: 'Auto',
  summary:
    'Solves two layers exactly, by reductions and then elimination, planar matching or branch and cut. On more layers, overlapping strips exchange costs to give a lower bound and to guide a sweep, and annealing improves what is left.',
  citation: null,
  guarantee:
    'Optimal on two layers and on small problems, unless its effort runs out. Always gives a lower bound, and is never worse than a legal input.',
  usesSeed: true,
  options: effortOptions,
  pseudocode: PSEUDOCODE,
  async solve(problem, { effort }, run) {
    const { obstruction, clusters } = problem;
    if (obstruction) return { failure: obstruction.message, obstruction };
    const context = { run, effort: EFFORTS[effort], kernel: await EliminationKernel.create() };
    const answer = await (clusters ? solveTwoLayers(problem, clusters, context) : solveMultilayer(problem, context));
    if ('failure' in answer) return answer;
    recordResult(problem, answer.layers, answer.lowerBound, run);
    const gaveUp =
      clusters && !run.stopped && effort !== 'high' && answer.lowerBound < countVias(problem, answer.layers);
    return gaveUp ? { ...answer, notes: [UNPROVEN] } : answer;
  },
});
