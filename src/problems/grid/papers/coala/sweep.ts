import type { Run } from '../../../../core/algorithm/run.ts';
import { type CoalaKernel, UNLIMITED, WORK_PER_CALL } from '../../../../engine/coala.ts';
import { CoalaSteps } from './coala-steps.ts';

export interface Retries {
  retries: number;
  /** The tiles by which each retry widens a box on every side. */
  widening: number;
}

const SWEEP_SHARE = 0.3;

/** Places what fits, from the bottom layer up. No part of that is a solution, so Stop lets it finish. */
export function sweepLayers(kernel: CoalaKernel, run: Run, steps: CoalaSteps | null): void {
  const { exports } = kernel;
  const { layers } = kernel.problem.grid;
  for (let layer = 0; layer < layers; layer++) {
    const vias = exports.openLayer(layer);
    steps?.opened(layer, vias);
    for (let round = 1, placed = 1; placed > 0; round++) {
      placed = exports.placeWhole();
      steps?.placedWhole(layer, round, placed);
    }
    const fragments = exports.placeFragments();
    steps?.placedFragments(layer, fragments);
    exports.carryOver(layer);
    run.progress({ phase: 'Filling layers', fraction: (SWEEP_SHARE * (layer + 1)) / layers });
  }
}

/** The last try tolerates any overflow, and so joins all that is left. Stop skips to it. */
async function joinLooseEnds(kernel: CoalaKernel, limits: Retries, run: Run, steps: CoalaSteps | null): Promise<void> {
  const { exports } = kernel;
  const total = kernel.connections().length;
  for (let retry = 0; kernel.connections().length > 0; retry++) {
    const isLast = retry >= limits.retries || run.stopped;
    const margin = limits.widening * retry;
    const before = kernel.connections().slice();
    for (let at = 0; 3 * at < before.length && (!(await run.shouldStop()) || isLast); ) {
      at = exports.joinEnds(at, margin, isLast ? UNLIMITED : retry, WORK_PER_CALL);
      run.progress({ phase: 'Rerouting', fraction: 1 - ((1 - SWEEP_SHARE) * before.length) / total });
    }
    const after = kernel.connections();
    const joined = steps ? [...before.filter((_, at) => at % 3 === 0 && after[at] < 0)] : [];
    exports.dropJoined();
    steps?.joined(joined, margin, isLast ? null : retry);
  }
  exports.tidyMoved();
}

export async function assignConcurrently(kernel: CoalaKernel, limits: Retries, run: Run): Promise<void> {
  const segments = kernel.exports.startSweep();
  const steps = run.steps && segments > 0 ? new CoalaSteps(kernel, run) : null;
  steps?.cut(segments);
  sweepLayers(kernel, run, steps);
  const unplaced = kernel.exports.strip();
  steps?.stripped(unplaced, segments);
  await joinLooseEnds(kernel, limits, run, steps);
  steps?.finished();
}
