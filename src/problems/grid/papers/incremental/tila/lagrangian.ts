import { counted } from '../../../../../core/words.ts';
import { shareOfTurn } from '../../passes.ts';
import { assignMovers, BestRound, firstViaPrice, LEAST_GAIN } from '../rounds.ts';
import type { Released } from '../selection.ts';
import type { Context } from '../start.ts';

/** The loop that TILA runs on delay, and TILA-S once more on slew. */
export interface Relaxation {
  name: string;
  released: Released;
  rounds: number;
  byRuns: boolean;
  isGreedy?: boolean;
  /** Sets the weights of the released nets' pins anew, after a round. */
  reweigh?(): void;
  /** What is to fall, under its name on the curve and in words. */
  objective(): number;
  curve: string;
  describe(value: number): string;
  lines: { start: number; assign: number; update: number; keep: number };
  share: [from: number, to: number];
}

function recordViaPrices({ kernel, steps }: Context, phase: string, line: number): void {
  const { viaPrice, passing } = kernel.arrays;
  const { cols, rows, layers } = kernel.problem.grid;
  const values = new Float32Array(cols * rows);
  let priced = 0;
  for (let point = 0; point < viaPrice.length; point++) {
    if (viaPrice[point] === 0 || passing[point] === 0) continue;
    values[(point / layers) | 0] += viaPrice[point];
    priced++;
  }
  if (priced === 0) return;
  const caption = `Vias have used up the room that wires leave them in ${counted(priced, 'place')}. Each via through one pays its multiplier λ.`;
  steps.record({ phase, line, caption, map: { title: 'λ, summed over layers', unit: 'ps', values } }, []);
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

  let isFresh = false;
  for (let round = 1; round <= relaxation.rounds && best.value > 0 && !run.stopped; round++) {
    const phase = `${name} ${round}`;
    exports.priceVias(problem.grid.cols * problem.grid.rows, viaPrice, round - 1);
    if (steps.open && round <= 2) recordViaPrices(context, phase, lines.update);
    if (round > 1) relaxation.reweigh?.();
    for (const net of nets) exports.weighNet(net);
    const before = steps.open && kernel.snapshot();
    await assignMovers(context, { isGreedy, byRuns, isFresh });
    const value = relaxation.objective();
    if (before) {
      if (!isGreedy && !run.stopped) steps.recordFlow(phase, lines.assign, before);
      const moved = steps.moved(before);
      steps.record({
        phase,
        line: lines.assign,
        caption: `${isFresh ? 'One edge at a time' : 'On all edges at once'}, ${counted(moved.length, 'wire')} moved. Now ${describe(value)}.`,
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
