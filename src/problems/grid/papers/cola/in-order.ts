import type { Assignment } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { counted, digits } from '../../../../core/words.ts';
import { rowOf } from '../../../../core/working.ts';
import { GridKernel } from '../../../../engine/grid/kernel.ts';
import type { GridProblem } from '../../model/grid.ts';
import { Passes } from '../passes.ts';
import { TreeSteps } from '../tree-steps.ts';
import { showApec } from '../working/apec.ts';
import { showChoice, showFilling } from '../working/dp-steps.ts';
import { RANKS_SHOWN, rounded } from '../working/words.ts';
import { type OrderWeights, orderByScore, scoresOf } from './net-order.ts';
import { solaTable } from './sola.ts';

/** The pseudocode lines that both methods share. */
const LINE = { flatten: 0, order: 1, rules: 3, choose: 4, commit: 5 };

const MAX_TREES_IN_DETAIL = 30;
const MAX_TREES_ONE_BY_ONE = 600;

function showOrder({ kernel, order, run }: Passes, followed: TreeSteps, weights: OrderWeights): void {
  const { problem } = kernel;
  const { firstNode } = problem.trees;
  const { names, firstPin } = problem.nets;
  const edges = problem.trees.edge.length - order.length;
  run.steps?.add({
    phase: 'Order',
    line: LINE.flatten,
    caption: `Forget the layers: each net is a one-layer tree. That makes ${counted(order.length, 'tree')} with ${counted(edges, 'edge')} in all.`,
    layers: followed.showsEveryNet ? kernel.layers() : undefined,
  });
  const scores = scoresOf(kernel, weights);
  const densities = scoresOf(kernel, { alpha: 0, beta: 0, gamma: 1, delta: 0 });
  const { alpha, beta, gamma, delta } = weights;
  const rows = Array.from(order.subarray(0, RANKS_SHOWN), (net) => {
    const [length, pins] = [firstNode[net + 1] - firstNode[net] - 1, firstPin[net + 1] - firstPin[net]];
    const [density, text, divisor] = [rounded(densities[net]), rounded(scores[net]), Math.max(1, length)];
    const working = [
      `Score = α / Length + β · PinNum + γ · AvgDensity${delta ? ' + δ · PinNum / Length' : ''}`,
      `= ${alpha} / ${divisor} + ${beta} · ${pins} + ${gamma} · ${density}${delta ? ` + ${delta} · ${pins} / ${divisor}` : ''} = ${text}`,
    ];
    return rowOf([names[net], length, pins, { text, working }], { nets: [net] });
  });
  run.steps?.add({
    phase: 'Order',
    line: LINE.order,
    caption: `Net ${names[order[0]]} has the highest Score, ${rounded(scores[order[0]])}, and chooses first.`,
    highlights: [{ tone: 'focus', nets: [order[0]] }],
    table: {
      title: 'The first nets in the order',
      note: 'AvgDensity is the demand on a net’s edges over their capacity, both summed in the plane.',
      columns: ['Net', 'Length', 'PinNum', 'Score'],
      rows,
    },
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
    if (inDetail(place)) showApec(steps, { phase, line: LINE.rules });
    const dp = inDetail(place) && !isGreedy ? solaTable(steps) : null;
    if (dp) showFilling(steps, dp, { phase, line: LINE.choose });
    assignUpTo(place + 1);
    const how = dp ? ', traced back from the root by al(v_{j}, r)' : '';
    showChoice(steps, dp, { phase, line: LINE.commit }, `${digits(place + 1)} of ${digits(count)}${how}`);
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
      showOrder(passes, passes.followed, weights);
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
