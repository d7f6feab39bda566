import { type EdgeCost, GridKernel, type ScoreWeights } from '../../../engine/grid/kernel.ts';
import type { GridProblem } from '../../../model/grid/grid.ts';
import { counted, digits } from '../../../model/words.ts';
import type { Assignment } from '../../algorithm.ts';
import type { Run } from '../../run.ts';
import { netToFollow, showsEveryNet, TreeSteps } from '../tree-steps.ts';
import type { OrderWeights } from './net-order.ts';

/** The pseudocode lines that both methods share. */
const LINE = { flatten: 0, order: 1, rules: 3, choose: 4, commit: 5 };

const TREES_PER_CALL = 4096;
const MAX_TREES_IN_DETAIL = 30;
const MAX_TREES_ONE_BY_ONE = 600;
const RANKS_SHOWN = 30;

function showOrder(kernel: GridKernel, weights: ScoreWeights, run: Run): void {
  const { problem, order } = kernel;
  const { firstNode } = problem.trees;
  const { names, firstPin } = problem.nets;
  const edges = problem.trees.edge.length - order.length;
  run.steps?.add({
    phase: 'Order',
    line: LINE.flatten,
    caption: `Forget the layers: each net is a flat tree. That makes ${counted(order.length, 'tree')} with ${counted(edges, 'edge')} in all.`,
    layers: showsEveryNet(kernel) ? kernel.layers() : undefined,
  });
  const rows = Array.from(order.subarray(0, RANKS_SHOWN), (net, place) => {
    const length = firstNode[net + 1] - firstNode[net] - 1;
    return {
      cells: [
        place + 1,
        names[net],
        length,
        firstPin[net + 1] - firstPin[net],
        kernel.scoreOf(net, weights).toFixed(1),
      ],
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

/** The same calls as without steps, cut so that there is something to tell between them. */
function assignWithSteps(kernel: GridKernel, cost: EdgeCost, run: Run, followedNet: number | null): void {
  const count = kernel.order.length;
  const followed = netToFollow(kernel, followedNet);
  const range = kernel.store([0, 0]);
  const assignUpTo = (end: number): void => {
    range.set([range[1], end]);
    kernel.assign(range, cost);
  };
  const inDetail = (place: number): boolean =>
    kernel.order[place] === followed || (followedNet === null && count <= MAX_TREES_IN_DETAIL);
  const showBatch = (end: number): void => {
    if (end === range[1]) return;
    assignUpTo(end);
    const caption = `Nets ${digits(range[0] + 1)} to ${digits(end)} of ${digits(count)} take their layers in the same way.`;
    if (!showsEveryNet(kernel)) run.steps?.abridge();
    run.steps?.add({
      phase: 'Assign',
      line: LINE.commit,
      caption,
      layers: showsEveryNet(kernel) ? kernel.layers() : undefined,
    });
  };
  const batch = showsEveryNet(kernel) ? Math.ceil(count / 40) : count;
  for (let place = 0; place < count; place++) {
    if (count > MAX_TREES_ONE_BY_ONE && !inDetail(place)) {
      if (place % batch === 0) showBatch(place);
      continue;
    }
    showBatch(place);
    const steps = new TreeSteps(kernel, kernel.order[place], run);
    const phase = inDetail(place) ? `Net ${steps.name}` : 'Assign';
    if (inDetail(place)) steps.showRules(phase, LINE.rules);
    if (inDetail(place) && cost.by === 'rules') steps.showTable(cost, phase, LINE.choose);
    assignUpTo(place + 1);
    steps.showChoice(phase, LINE.commit, `${digits(place + 1)} of ${digits(count)}`);
  }
  showBatch(count);
}

/** One net after another in COLA's order. No part of the pass is a solution, so Stop lets it finish. */
export function assignInOrder(
  problem: GridProblem,
  { alpha, beta, gamma, delta }: OrderWeights,
  cost: EdgeCost,
  run: Run,
): Promise<Assignment> {
  return GridKernel.run(problem, 1, async (kernel) => {
    const weights: ScoreWeights = [alpha, beta, gamma, delta];
    kernel.orderByScore(weights);
    const { order } = kernel;
    if (run.steps && order.length > 0) {
      showOrder(kernel, weights, run);
      assignWithSteps(kernel, cost, run, run.steps.followedNet);
    } else {
      const chunks = kernel.chunks(order.length, TREES_PER_CALL);
      for (let i = 1; i < chunks.length; i++) {
        kernel.assign(chunks.subarray(i - 1, i + 1), cost);
        run.progress({ phase: 'Assigning nets', fraction: chunks[i] / order.length });
      }
    }
    return { layers: kernel.layers() };
  });
}
