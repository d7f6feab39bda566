import type { Assignment } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { Step } from '../../../../core/steps.ts';
import { counted, digits } from '../../../../core/words.ts';
import { Cost, Job } from '../../../../engine/grid/constants.ts';
import { GridKernel, type Work } from '../../../../engine/grid/kernel.ts';
import { assignLongNetsByLabels, type LabelOptions } from '../../../../engine/grid/labels.ts';
import type { GridProblem } from '../../model/grid.ts';
import { type Pass, Passes, setCongestionCurve, shareOfTurn } from '../passes.ts';
import type { TreeSteps } from '../tree-steps.ts';
import { showChoice, showFilling } from '../working/dp-steps.ts';
import { PENALTY_HEIGHT, PENALTY_SLOPE } from './costs.ts';
import { showSeparators, showSolutions, teachingSize } from './label-steps.ts';
import { congestionCosts, nanaTable } from './nana-steps.ts';

/** The lines that the pseudocode of both methods has in the same place. */
const LINE = { start: 0, round: 2, history: 3, solve: 4, finish: 5 };

const ROUNDS_WITHOUT_FALL = 3;
const [ROUNDS_FROM, ROUNDS_TO] = [0.02, 0.8];
const ROWS_PER_TASK = 4096;

/** The three stages of NVM and of AALA, which differ only in the DP for long nets. */
class Negotiation {
  private readonly passes: Passes;
  private readonly contested: Work;

  constructor(
    private readonly kernel: GridKernel,
    private readonly run: Run,
    private readonly labels: LabelOptions | null,
  ) {
    setCongestionCurve(kernel, PENALTY_HEIGHT, PENALTY_SLOPE);
    this.contested = kernel.work(kernel.resources.contestedRows(), ROWS_PER_TASK);
    const order = kernel.trees.byKeys(kernel.problem.trees, new Int32Array(kernel.trees.nets.length));
    this.passes = new Passes(kernel, order, run, labels ? teachingSize(kernel) : undefined);
  }

  async solve(): Promise<Assignment> {
    const { kernel, passes, labels } = this;
    await this.reassign(Cost.Prices, { phase: 'Fewest vias', share: [0, ROUNDS_FROM] });
    if (passes.steps)
      this.record('Initial assignment', LINE.start, 'NANA gives every net its fewest vias, as if alone');
    if (labels) assignLongNetsByLabels(kernel, labels);
    await this.reduceOverflow();
    // Only the whole of this pass makes the result legal, so Stop lets it finish.
    await this.reassign(Cost.Rules, {
      phase: 'Final pass',
      share: [ROUNDS_TO, 1],
      record: (followed, take) => this.recordTurn(followed, take),
    });
    if (passes.steps) this.record('Post optimization', LINE.finish, 'Every net has chosen again under the hard rules');
    return { layers: kernel.layers() };
  }

  private reassign(cost: Cost, pass: Omit<Pass, 'work'>): Promise<number> {
    return this.passes.go({ ...pass, work: (from, to) => this.kernel.exports.negotiateTrees(from, to, cost, 0) });
  }

  private async reduceOverflow(): Promise<void> {
    const { kernel, contested } = this;
    let least = kernel.share(Job.Overflow, contested);
    for (let round = 0, stalled = 0; stalled < ROUNDS_WITHOUT_FALL && !this.run.stopped; round++) {
      const share = shareOfTurn(round / 2, ROUNDS_FROM, ROUNDS_TO);
      share[1] = (share[0] + share[1]) / 2;
      const moved = await this.reassign(Cost.History, { phase: 'Negotiating', share, stoppable: true });
      this.addHistory();
      const lead = `Round ${round + 1} reassigns ${counted(moved, 'net')}`;
      const map = this.passes.steps?.followed?.mapOf(
        kernel.arena.history,
        round,
        'Highest history',
        'rounds of overflow',
      );
      if (this.passes.steps) {
        const phase = `Overflow reduction ${round + 1}`;
        this.record(phase, LINE.round, lead, map);
        const costs = congestionCosts(kernel, contested.list);
        if (costs) this.passes.add({ phase, line: LINE.history, ...costs });
      }
      if (kernel.share(Job.Excess, contested) === 0) return;
      const overflow = kernel.share(Job.Overflow, contested);
      stalled = overflow < least ? 0 : stalled + 1;
      least = Math.min(least, overflow);
    }
  }

  private addHistory(): void {
    const { rooms, history } = this.kernel.arena;
    for (const row of this.contested.list) {
      for (let slot = row; slot < row + this.kernel.ports.plainLanes; slot++) if (rooms[slot] < 0) history[slot]++;
    }
  }

  private recordTurn(followed: TreeSteps, take: () => number): void {
    const phase = `Net ${followed.name}`;
    const isLong = this.labels !== null && followed.nodes.length > (this.kernel.problem.rules?.antennaLimit ?? 0);
    const solver = isLong ? 'is long, so AS-SLA' : `${this.labels ? 'is short, so' : 'has its turn, and'} NANA`;
    const caption = `In post optimization, net ${followed.name} of ${counted(followed.nodes.length - 1, 'edge')} ${solver} assigns it.`;
    this.passes.add({ phase, line: LINE.solve, caption, highlights: [{ tone: 'focus', nets: [followed.net] }] });
    const [solve, finish] = [LINE.solve, LINE.finish].map((line) => ({ phase, line }));
    const isSafe = isLong && showSolutions(followed, solve, this.labels?.separatorCost ?? 0);
    const dp = isSafe ? null : nanaTable(followed, Cost.Rules);
    if (dp) showFilling(followed, dp, solve);
    take();
    showChoice(followed, dp, finish, 'Top down');
    if (isSafe) showSeparators(followed, finish);
  }

  private record(phase: string, line: number, lead: string, map?: Step['map']): void {
    const { kernel, passes } = this;
    const vias = passes.vias();
    const overflow = kernel.share(Job.Overflow, this.contested);
    const violations = this.labels && kernel.exports.countViolations(passes.order.length);
    const antennas = violations === null ? '' : `, ${counted(violations, 'antenna violation')}`;
    const caption = `${lead}: ${counted(vias, 'via')}${antennas} and an overflow of ${digits(overflow)}.`;
    passes.add({ phase, line, caption, map, curve: { Vias: vias } });
  }
}

export function negotiate(problem: GridProblem, labels: LabelOptions | null, run: Run): Promise<Assignment> {
  const work = (kernel: GridKernel): Promise<Assignment> => {
    run.prepared();
    return new Negotiation(kernel, run, labels).solve();
  };
  return GridKernel.run(problem, { parts: labels ? ['papers', 'labels'] : ['papers'] }, work);
}
