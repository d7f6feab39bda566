import type { GridAssignment, GridTask } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { UsageError } from '../../../../core/errors.ts';
import { counted } from '../../../../core/words.ts';
import { type Cell, rowOf } from '../../../../core/working.ts';
import type { Part } from '../../../../engine/grid/arena.ts';
import { GridKernel } from '../../../../engine/grid/kernel.ts';
import { Passes } from '../passes.ts';
import type { Stage } from '../working/dp-steps.ts';
import { RANKS_SHOWN } from '../working/words.ts';
import { CRITICAL_SHARE, delayScale } from './measures.ts';
import type { NotationOf } from './notation.ts';
import { WideSteps } from './steps.ts';
import { type Weights, WideKernel } from './wide-kernel.ts';

/** One sweep suffices unless nets differ in width. */
const MAX_FORCED_SWEEPS = 4;

/** The growth of history in round i, from 1. */
export const historyStep = (round: number): number => 0.05 * 2 ** round;

interface NetSweep extends Stage {
  /** The share of the whole run that is done before and after it. */
  share: [from: number, to: number];
  /** The first so many nets of the queue; by default all. */
  count?: number;
  only?: 'illegal' | 'cheaper';
  /** Whether it must end even after Stop, to leave a legal result. */
  isNeeded?: boolean;
}

/** The passes that both methods make, over one kernel. */
export class Sweeps {
  /** The weight of a picosecond, where the paper's would be 1. */
  readonly scale: number;
  readonly passes: Passes;
  private readonly recorder: WideSteps | null;

  private constructor(
    readonly kernel: WideKernel,
    readonly run: Run,
    notationOf: NotationOf,
  ) {
    this.scale = delayScale(kernel);
    this.passes = new Passes(kernel.base, kernel.queue, run);
    this.recorder = this.passes.followed && new WideSteps(kernel, this.passes.followed, notationOf);
  }

  /** Only a method that pays for the fill of `tiles` counts their demand. */
  static start(task: GridTask, run: Run, notationOf: NotationOf, ...tiles: Part[]): Promise<Sweeps> {
    if (!task.timing) throw new UsageError('This method needs the resistance and capacitance of wires.');
    const options = { parts: ['papers' as const, ...tiles], electrics: task.timing(), widens: task.rules?.wideWires };
    return GridKernel.run(task, options, async (base) => {
      run.prepared();
      return new Sweeps(new WideKernel(base), run, notationOf);
    });
  }

  /** Null unless there is something to record, so that `sweeps.steps?.move({ … })` builds nothing otherwise. */
  get steps(): WideSteps | null {
    return this.run.steps && this.recorder;
  }

  get mayWiden(): boolean {
    return this.kernel.base.ports.widens;
  }

  get criticalCount(): number {
    return Math.ceil(CRITICAL_SHARE * this.kernel.queue.length);
  }

  weigh(weights: Weights): void {
    this.kernel.weigh({ ...weights, delay: weights.delay * this.scale });
  }

  sortFalling(keys: ArrayLike<number>): void {
    this.kernel.queue.sort((a, b) => keys[b] - keys[a] || a - b);
  }

  /** `merit` names what the nets are sorted by, and `cellsOf` gives a net's entries under `columns`. */
  showOrder(merit: string, columns: string[], cellsOf: (net: number) => Cell[]): void {
    const { queue, base } = this.kernel;
    const { names } = base.problem.nets;
    this.run.steps?.add({
      phase: 'Order',
      line: 0,
      caption: `Of ${counted(queue.length, 'net')}, net ${names[queue[0]]} goes first, with the highest ${merit}.`,
      highlights: [{ tone: 'focus', nets: [queue[0]] }],
      table: {
        title: 'The first nets in the order',
        columns: ['Net', ...columns],
        rows: Array.from(queue.subarray(0, RANKS_SHOWN), (net) =>
          rowOf([names[net], ...cellsOf(net)], { nets: [net] }),
        ),
      },
    });
  }

  /** With coupling, a net's delay changes with its neighbours. */
  retime(): void {
    const { base, queue } = this.kernel;
    if (base.problem.rules?.coupling) for (const net of queue) base.exports.timeTree(net);
  }

  /** Reassigns the nets of the queue, and returns how many it took. */
  async overNets({ only, phase, line, share, isNeeded, count = this.kernel.queue.length }: NetSweep): Promise<number> {
    const { kernel, steps } = this;
    const work = (from: number, to: number): number => {
      let taken = 0;
      for (const net of kernel.queue.subarray(from, to)) {
        if (only === 'illegal' && !kernel.hasOffence(net)) continue;
        kernel.base.exports.reassignTree(net, only === 'cheaper');
        taken++;
      }
      return taken;
    };
    const places = { count, followed: steps && only !== 'illegal' ? kernel.queue.indexOf(steps.followed.tree) : -1 };
    const taken = await this.passes.go({
      phase,
      share,
      work,
      places,
      stoppable: !isNeeded,
      record: (_, take) => steps?.turn({ phase, line }, take),
    });
    this.retime();
    return taken;
  }

  /** Ends what negotiation left: illegal nets choose again, the quickest first, with avoidable overflow barred. */
  async forceLegal(stage: Stage, weights: Weights, fraction: number): Promise<void> {
    const { history, delaysPs } = this.kernel.base.arena;
    history.fill(0);
    this.sortFalling(delaysPs.map((delay) => -delay));
    this.weigh({ ...weights, isStrict: true });
    for (let sweep = 0; sweep < MAX_FORCED_SWEEPS && this.kernel.raiseHistory() > 0; sweep++) {
      const nets = await this.overNets({ ...stage, share: [fraction, fraction], only: 'illegal', isNeeded: true });
      this.steps?.summarise(stage, `With full layers barred, ${counted(nets, 'illegal net')} chose again.`);
    }
  }

  answer(): GridAssignment {
    const notes = this.mayWiden
      ? []
      : ['Only default wires and vias were used; the rule wide-wires=true allows the others.'];
    return { ...this.kernel.base.assignment(), notes };
  }
}
