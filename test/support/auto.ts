import { Run } from '../../src/core/algorithm/run.ts';
import { EliminationKernel } from '../../src/engine/elimination.ts';
import { EFFORTS } from '../../src/problems/wires/auto/effort.ts';

const kernel = await EliminationKernel.create();

/** What the stages of auto need for a run. `effort` overrides budgets of the normal effort. */
export const solverContext = (effort = {}, run = new Run()) => ({
  run,
  kernel,
  effort: { ...EFFORTS.normal, ...effort },
});

/** Budgets under which nothing counts as narrow, so that small problems go the way of large ones. */
export const NOTHING_NARROW = { exactEntries: -Infinity };

/** A run that is told to stop from the given question on. */
export function runStoppingAt(questions, options = {}) {
  const run = new Run(options);
  let asked = 0;
  run.shouldStop = async () => {
    run.stopped ||= asked++ >= questions;
    return run.stopped;
  };
  return run;
}

/** Maximum cut as a cut problem: the cut weighs `most` less the cost. Vertices count from 1, as 0 is the ground. */
export function maxCutProblem(vertexCount, edges) {
  return {
    vertexCount: vertexCount + 1,
    terms: edges.map(([u, v, weight]) => ({ arms: [2 * u, 2 * v + Number(weight > 0)], weight: Math.abs(weight) })),
    most: edges.reduce((sum, [, , weight]) => sum + Math.max(0, weight), 0),
  };
}
