import { counted } from '../../../../../core/words.ts';
import { shareOfTurn } from '../../passes.ts';
import { FlowSteps, type Pricing } from '../flow-steps.ts';
import { assignMovers, BestRound, firstViaPrice, LEAST_GAIN } from '../rounds.ts';
import type { Released } from '../selection.ts';
import type { Context } from '../start.ts';
import { recordLoads, recordMultipliers } from './tila-steps.ts';

/** The multipliers are shown in so many rounds. */
const ROUNDS_IN_FULL = 3;

/** The loop that TILA runs on delay, and TILA-S once more on slew. */
export interface Relaxation {
  name: string;
  released: Released;
  rounds: number;
  byRuns: boolean;
  isGreedy?: boolean;
  showsLoads?: boolean;
  /** Sets the weights of the released nets' pins anew, after a round. */
  reweigh?(phase: string): void;
  pricing: Pricing;
  /** What is to fall, under its name on the curve and in words. */
  objective(): number;
  curve: string;
  describe(value: number): string;
  lines: { start: number; price: number; assign: number; update: number; keep: number };
  share: [from: number, to: number];
}

/** Leaves the kernel on the best round. */
export async function relax(context: Context, relaxation: Relaxation): Promise<void> {
  const { kernel, run, steps } = context;
  const { exports, problem } = kernel;
  const { name, released, byRuns, isGreedy, curve, describe, lines, share } = relaxation;
  const nets = [...released.critical, ...released.partners];
  kernel.release(kernel.wiresOf(nets));
  exports.findOptions(kernel.moverCount);
  const viaPrice = firstViaPrice(kernel);
  const best = new BestRound(kernel, relaxation.objective());
  steps.open?.record({
    phase: 'Release',
    line: lines.start,
    caption: `At the start, ${describe(best.value)}.`,
    curve: { [curve]: best.value },
  });

  const followed = nets.find((net) => net === run.steps?.followedNet) ?? nets.at(0);
  if (steps.open && followed !== undefined && relaxation.showsLoads)
    recordLoads(context, { phase: 'Release', line: lines.start }, followed);
  const flow = steps.open && new FlowSteps(context, relaxation.pricing, byRuns);

  let isFresh = false;
  for (let round = 1; round <= relaxation.rounds && best.value > 0 && !run.stopped; round++) {
    const phase = `${name} ${round}`;
    const multipliers = steps.open && round <= ROUNDS_IN_FULL && kernel.arrays.viaPrice.slice();
    exports.priceVias(problem.grid.cols * problem.grid.rows, viaPrice, round - 1);
    if (multipliers) recordMultipliers(context, { phase, line: lines.update }, viaPrice, round - 1, multipliers);
    if (round > 1) relaxation.reweigh?.(phase);
    for (const net of nets) exports.weighNet(net);
    const before = steps.open && kernel.snapshot();
    const onPriced = (): void => flow?.priced({ phase, line: lines.price });
    await assignMovers(context, { isGreedy, byRuns, isFresh, onPriced });
    const value = relaxation.objective();
    if (before) {
      if (!isGreedy && !run.stopped) flow?.solved({ phase, line: lines.assign });
      const moved = steps.moved(before);
      steps.record({
        phase,
        line: lines.assign,
        caption: `${isFresh ? 'One edge at a time' : 'On all edges at once'}, ${counted(moved.length, 'segment')} moved. Now ${describe(value)}.`,
        highlights: [{ tone: 'focus', label: 'Moved', wires: steps.wires(moved) }],
        curve: { [curve]: value },
      });
    }
    const gain = best.offer(value);
    run.progress({ phase, fraction: shareOfTurn(round - 1, ...share)[1], best: best.layers });
    if (gain >= LEAST_GAIN) continue;
    if (isFresh) break;
    // Moves made at once undo each other's gains.
    isFresh = true;
    best.restore();
  }
  best.restore();
  steps.open?.record({
    phase: `${name}s done`,
    line: lines.keep,
    caption: `Keep the best round, in which ${describe(best.value)}.`,
  });
}
