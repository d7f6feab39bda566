import type { Assignment } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { counted, digits } from '../../../../core/words.ts';
import { Cost } from '../../../../engine/grid/constants.ts';
import { GridKernel } from '../../../../engine/grid/kernel.ts';
import type { GridProblem } from '../../model/grid.ts';
import { Passes } from '../passes.ts';
import { TreeSteps } from '../tree-steps.ts';
import { type OrderWeights, orderByScore, scoresOf } from './net-order.ts';

/** The pseudocode lines that both methods share. */
const LINE = { flatten: 0, order: 1, rules: 3, choose: 4, commit: 5 };

const MAX_TREES_IN_DETAIL = 30;
const MAX_TREES_ONE_BY_ONE = 600;
const RANKS_SHOWN = 30;

function showOrder({ kernel, order, run }: Passes, followed: TreeSteps, scores: Float32Array): void {
  const { problem } = kernel;
  const { firstNode } = problem.trees;
  const { names, firstPin } = problem.nets;
  const edges = problem.trees.edge.length - order.length;
  run.steps?.add({
    phase: 'Order',
    line: LINE.flatten,
    caption: `Forget the layers: each net is a flat tree. That makes ${counted(order.length, 'tree')} with ${counted(edges, 'edge')} in all.`,
    layers: followed.showsEveryNet ? kernel.layers() : undefined,
  });
  const rows = Array.from(order.subarray(0, RANKS_SHOWN), (net, place) => {
    const length = firstNode[net + 1] - firstNode[net] - 1;
    return {
      cells: [place + 1, names[net], length, firstPin[net + 1] - firstPin[net], scores[net].toFixed(1)],
      about: { nets: [net] },
    };
  });
  run.steps?.add({
    phase: 'Order',
    line: LINE.order,
    caption: `Net ${rows[0].cells[1]} has the highest score, ${rows[0].cells[4]}, and chooses first.`,
    highlights: [{ tone: 'focus', ...rows[0].about }],
    table: { title: 'The first nets in the order', columns: ['Rank', 'Net', 'Length', 'Pins', 'Score'], rows },
  });
}

/** The same calls as without steps, cut so that there is something to record between them. */
function assignWithSteps({ kernel, order, run }: Passes, followed: TreeSteps, isGreedy: boolean): void {
  const count = order.length;
  const isAllInDetail = run.steps?.followedNet === null && count <= MAX_TREES_IN_DETAIL;
  let done = 0;
  const assignUpTo = (end: number): void => {
    kernel.exports.assignInOrder(done, end, isGreedy);
    done = end;
  };
  const inDetail = (place: number): boolean => order[place] === followed.tree || isAllInDetail;
  const showBatch = (end: number): void => {
    if (end === done) return;
    const caption = `Nets ${digits(done + 1)} to ${digits(end)} of ${digits(count)} take their layers in the same way.`;
    assignUpTo(end);
    run.steps?.add({
      phase: 'Assign',
      line: LINE.commit,
      caption,
      layers: followed.showsEveryNet ? kernel.layers() : undefined,
    });
  };
  const batch = followed.showsEveryNet ? Math.ceil(count / 40) : count;
  for (let place = 0; place < count; place++) {
    if (count > MAX_TREES_ONE_BY_ONE && !inDetail(place)) {
      if (place % batch === 0) showBatch(place);
      continue;
    }
    showBatch(place);
    const steps = new TreeSteps(kernel, order[place], run);
    const phase = inDetail(place) ? `Net ${steps.name}` : 'Assign';
    if (inDetail(place)) steps.showRules(phase, LINE.rules);
    if (inDetail(place) && !isGreedy) steps.showTable(Cost.Rules, 'vias', phase, LINE.choose);
    assignUpTo(place + 1);
    steps.showChoice(phase, LINE.commit, `${digits(place + 1)} of ${digits(count)}`);
  }
  showBatch(count);
}

/** One net after another in COLA's order. No part of the pass is a solution, so Stop lets it finish. */
export function assignInOrder(
  problem: GridProblem,
  weights: OrderWeights,
  isGreedy: boolean,
  run: Run,
): Promise<Assignment> {
  return GridKernel.run(problem, {}, async (kernel) => {
    const passes = new Passes(kernel, orderByScore(kernel, weights), run);
    if (passes.followed) {
      showOrder(passes, passes.followed, scoresOf(kernel, weights));
      assignWithSteps(passes, passes.followed, isGreedy);
    } else {
      await passes.go({
        phase: 'Assigning nets',
        share: [0, 1],
        work: (from, to) => kernel.exports.assignInOrder(from, to, isGreedy),
      });
    }
    return { layers: kernel.layers() };
  });
}
