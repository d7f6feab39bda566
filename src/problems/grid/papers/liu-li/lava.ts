import type { Assignment } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { counted } from '../../../../core/words.ts';
import { GridKernel } from '../../../../engine/grid/kernel.ts';
import type { GridProblem } from '../../model/grid.ts';
import { orderByScore, orderOptions } from '../cola/net-order.ts';
import { Passes } from '../passes.ts';
import type { TreeSteps } from '../tree-steps.ts';
import { showApec } from '../working/apec.ts';
import { showChoice } from '../working/dp-steps.ts';
import { showSeparators, teachingSize } from './label-steps.ts';

/** Of the pseudocode in methods.ts. */
const LINE = { nets: 0, rules: 1, cut: 2, solve: 3, giveUp: 4 };

/** No part of the pass is a solution, so Stop lets it finish. */
async function assignInOrder(passes: Passes, perGate: boolean): Promise<Assignment> {
  const { exports } = passes.kernel;
  const { firstNode } = passes.kernel.problem.trees;
  const { firstPin } = passes.kernel.problem.nets;
  const limit = passes.kernel.problem.rules?.antennaLimit ?? 0;
  // A net that is too long for its gates is sure to be cut.
  passes.prefer((net) => firstNode[net + 1] - firstNode[net] - 1 > limit * (firstPin[net + 1] - firstPin[net] - 1));
  const record = (followed: TreeSteps, take: () => number): void => {
    const phase = `Net ${followed.name}`;
    passes.add({
      phase,
      line: LINE.nets,
      caption: `Forget the layers of net ${followed.name} and the nets after it; any before it have their new ones.`,
    });
    showApec(followed, { phase, line: LINE.rules });
    const hasFailed = take() > 0;
    showSeparators(followed, { phase, line: LINE.cut }, perGate);
    if (hasFailed) showChoice(followed, null, { phase, line: LINE.giveUp }, 'No layers suit these separators');
    else showChoice(followed, null, { phase, line: LINE.solve }, 'With the pieces below their separators');
  };
  const work = (from: number, to: number): number => exports.separateTrees(from, to, perGate);
  const failures = await passes.go({ phase: 'Assigning nets', share: [0, 1], work, record });
  passes.steps?.add({
    phase: 'Result',
    line: LINE.nets,
    caption: `All nets have layers, with ${counted(passes.vias(), 'via')}. The separators of ${counted(failures, 'net')} found none, and the strict rule is broken by ${counted(exports.countViolations(passes.order.length), 'net')}.`,
  });
  return { layers: passes.kernel.layers() };
}

export function assignWithSeparators(problem: GridProblem, perGate: boolean, run: Run): Promise<Assignment> {
  const { alpha, beta, gamma } = orderOptions;
  const work = (kernel: GridKernel): Promise<Assignment> => {
    run.prepared();
    const order = orderByScore(kernel, { alpha: alpha.default, beta: beta.default, gamma: gamma.default, delta: 0 });
    return assignInOrder(new Passes(kernel, order, run, teachingSize(kernel)), perGate);
  };
  return GridKernel.run(problem, { parts: ['papers', 'labels'] }, work);
}
