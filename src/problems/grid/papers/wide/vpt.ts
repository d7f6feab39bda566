import type { GridAssignment, GridTask } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { sumOf } from '../../../../core/numbers.ts';
import { counted, digits } from '../../../../core/words.ts';
import { rowOf, summed } from '../../../../core/working.ts';
import { shareOfTurn } from '../passes.ts';
import { TreeSteps, vertexName } from '../tree-steps.ts';
import { rounded } from '../working/words.ts';
import { CRITICAL_SHARE, characteristicValues, depthsOf, pathSums } from './measures.ts';
import { vptNotation } from './notation.ts';
import type { VptOptions } from './options.ts';
import { Scalpel } from './scalpel.ts';
import { historyStep, Sweeps } from './sweeps.ts';
import type { Weights } from './wide-kernel.ts';

const MAX_SCALPEL_ROUNDS = 2000;

async function negotiate(sweeps: Sweeps, weights: Weights, rounds: number): Promise<void> {
  const stage = { phase: 'Negotiation', line: 2 };
  for (let round = 1; round <= rounds && !sweeps.run.stopped; round++) {
    if (sweeps.kernel.raiseHistory(historyStep(round), true) === 0) break;
    const nets = await sweeps.overNets({ ...stage, share: shareOfTurn(round - 1, 0.15, 0.7), only: 'illegal' });
    const lead = `Round ${round}: h_{e} grows by ρ · 2^{${round}} = ${rounded(historyStep(round))} on each overflowed edge, and ${counted(nets, 'illegal net')} chose again.`;
    sweeps.steps?.summarise(stage, lead, true);
  }
  await sweeps.forceLegal({ ...stage, line: 3 }, weights, 0.7);
}

async function cut(sweeps: Sweeps, weights: Weights): Promise<void> {
  const phase = 'Scalpel';
  const scalpel = new Scalpel(sweeps, weights, {
    seize: { phase, line: 4 },
    evict: { phase, line: 5 },
    undo: { phase, line: 6 },
  });
  let rounds = 0;
  while (rounds < MAX_SCALPEL_ROUNDS && !(await sweeps.run.shouldStop()) && scalpel.round()) rounds++;
  sweeps.retime();
  sweeps.steps?.summarise({ phase, line: 6 }, `The scalpel gained in ${counted(rounds, 'round')}.`);
}

/** Lets the wires near the drivers of the slowest nets be widened. The queue holds the slowest first. */
export function markCriticalWires(sweeps: Sweeps): void {
  const { kernel, steps } = sweeps;
  const { queue } = kernel;
  const { marks: mayWiden, firstNodes } = kernel.base.arena;
  const values = characteristicValues(sweeps.kernel);
  const limitAt = (rank: number): number => 0.5 - rank / (CRITICAL_SHARE * queue.length);
  queue.subarray(0, sweeps.criticalCount).forEach((net, rank) => {
    for (const wire of kernel.wiresOf(net)) mayWiden[wire] = Number(values[wire] < limitAt(rank));
  });
  if (!steps) return;
  const slowest = new TreeSteps(kernel.base, queue[0], sweeps.run);
  const depths = depthsOf(kernel);
  const vertices = slowest.verticesFrom(0);
  const rows = vertices.slice(1).map((i) => {
    const wire = firstNodes[queue[0]] + i;
    const text = rounded(values[wire]);
    const working = [
      `The wire may be widened if cv < limit(n) = b − order(n) / k = ${rounded(limitAt(0))}`,
      `cv = dist(${vertexName(i)}) / dist(the deepest sink beyond it) = ${depths[wire]} / ${Math.round(depths[wire] / values[wire])} = ${text}`,
    ];
    return rowOf([vertexName(i), depths[wire], { text, working, tone: mayWiden[wire] ? 'good' : null }], {
      wires: steps.shown([wire]),
    });
  });
  steps.followed.add({
    phase: 'NDR wires',
    line: 7,
    caption: `Of the slowest ${counted(sweeps.criticalCount, 'net')}, ${counted(sumOf(mayWiden), 'wire')} may be widened: those with cv < limit(n). The table is for the slowest, net ${slowest.name}.`,
    highlights: steps.lit('focus', 'May be widened', (wire) => mayWiden[wire] !== 0),
    graph: slowest.inView(vertices).graph,
    table: { title: 'The characteristic value cv', columns: ['Wire to', 'dist', 'cv'], rows },
  });
}

/** A net's total path length, sink by sink. */
function showOrder(sweeps: Sweeps, sums: Float64Array): void {
  const { base } = sweeps.kernel;
  const { firstPin } = base.problem.nets;
  const depths = depthsOf(sweeps.kernel);
  sweeps.showOrder('total path length, TPL', ['Length', 'TPL'], (net) => {
    const taps = base.sinks.tapOf.subarray(firstPin[net], firstPin[net + 1]).filter((tap) => tap >= 0);
    const paths = Array.from(taps, (tap) => depths[base.sinks.tapNode[tap]]);
    const working = ['TPL sums the lengths of the paths from the source to each sink', `= ${summed(paths)}`];
    return [base.trees.sizeOf(net) - 1, { text: digits(sums[net]), working }];
  });
}

export async function solveVpt(task: GridTask, options: VptOptions, run: Run): Promise<GridAssignment> {
  const sweeps = await Sweeps.start(task, run, vptNotation, 'tiles');
  const { queue } = sweeps.kernel;
  const { delaysPs } = sweeps.kernel.base.arena;
  if (queue.length === 0) return sweeps.answer();
  const weights = { delay: options['delay-weight'], via: 1, fill: 1, overflow: 1 };
  const sums = pathSums(sweeps.kernel);
  sweeps.sortFalling(sums);
  if (sweeps.steps) showOrder(sweeps, sums);
  sweeps.weigh(weights);
  const first = { phase: 'Initial assignment', line: 1 };
  await sweeps.overNets({ ...first, share: [0, 0.15], isNeeded: true });
  sweeps.steps?.summarise(first, 'Every net has layers.');
  await negotiate(sweeps, weights, options.rounds);
  if (options.scalpel) await cut(sweeps, weights);

  sweeps.sortFalling(delaysPs);
  if (sweeps.mayWiden) markCriticalWires(sweeps);
  if (sweeps.mayWiden && options['widening-pass']) {
    const stage = { phase: 'NDR wires', line: 8 };
    sweeps.weigh({ ...weights, isStrict: true });
    await sweeps.overNets({ ...stage, share: [0.75, 0.85], count: sweeps.criticalCount });
    sweeps.steps?.summarise(stage, 'The slowest nets chose again.');
    sweeps.sortFalling(delaysPs);
  }
  const last = { phase: 'Via pillars', line: 9 };
  if (sweeps.mayWiden && options.pillars) sweeps.kernel.usePillars(true);
  sweeps.weigh({ ...weights, isStrict: true });
  await sweeps.overNets({ ...last, share: [0.85, 1] });
  sweeps.steps?.summarise(last, 'All nets chose again, the slowest first.');
  return sweeps.answer();
}
