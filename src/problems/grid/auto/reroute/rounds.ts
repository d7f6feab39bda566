import type { Run } from '../../../../core/algorithm/run.ts';
import { Job } from '../../../../engine/reroute/constants.ts';
import type { Overflow, RerouteKernel } from '../../../../engine/reroute/kernel.ts';
import { type Effort, geometric, NODES_FOR_BRIEF_SLACK, type Range } from '../schedules.ts';

export interface RerouteSchedule {
  rounds: number;
  /** In vias per track. Prices move by a share of the penalty. */
  penalties: Range;
  stepShare: number;
  /** In GCells. */
  margin: number;
  mostSkips: number;
  /** Where weights follow the routes. */
  roundsPerTiming: number;
  /** The rounds for the nets on overflow end after so many without a gain. */
  patience: number;
  /** The share of the prices that nets pay in each of the last sweeps. */
  priceShares: number[];
}

const USUAL = { stepShare: 1, margin: 3, mostSkips: 7, roundsPerTiming: 2, patience: 15, priceShares: [0.02, 0] };

/** Tuned on the benchmark's designs. */
const SCHEDULES: Record<Effort, RerouteSchedule> = {
  fast: { ...USUAL, rounds: 10, penalties: [0.2, 2], margin: 2, patience: 5, priceShares: [0] },
  normal: { ...USUAL, rounds: 36, penalties: [0.08, 2] },
  high: { ...USUAL, rounds: 200, penalties: [0.04, 1.5], margin: 5, patience: 50 },
};

/** Up to this many nodes, a round takes so little time that normal effort affords more. */
const SMALL_DESIGN = { nodes: 250_000, rounds: 44, patience: 40 };

/** For slack on a large chip, more rounds and timings than these do not lower the TNS. */
const BRIEF_FOR_SLACK = { rounds: 24, roundsPerTiming: 6 };

export function rerouteSchedule(effort: Effort, nodes: number, isForSlack: boolean): RerouteSchedule {
  if (effort === 'normal' && isForSlack && nodes > NODES_FOR_BRIEF_SLACK)
    return { ...SCHEDULES.normal, ...BRIEF_FOR_SLACK };
  const { nodes: most, ...more } = SMALL_DESIGN;
  return effort === 'normal' && nodes <= most ? { ...SCHEDULES.normal, ...more } : SCHEDULES[effort];
}

/** The windows on overflow hold at most `tiles` GCells in all. Prices fade, or all in a crowded region would reach the cap. */
const DRAINING = { tiles: 2e6, doublings: 5, reach: 4, mostSkips: 3, step: 4, fade: 0.03 };
const ROUNDS_PER_PATIENCE = 8;
const STRICT_MARGIN = 2;

export interface Round extends Overflow {
  phase: 'Negotiation' | 'Draining' | 'Legalising';
  /** Within its phase, from 0. */
  number: number;
  penalty?: number;
}

/**
 * The rounds in which nets choose their routes. Layers may overflow in them, but no net may add to the overflow of whole
 * edges, so at any time the routes can be given layers with no more overflow than the first.
 */
export class Rounds {
  constructor(
    private readonly kernel: RerouteKernel,
    private readonly schedule: RerouteSchedule,
    private readonly run: Run,
    private readonly afterRound: (round: Round) => void,
  ) {}

  /** Every net pays the prices and a rising penalty, as it does on fixed routes. */
  async negotiate(): Promise<void> {
    const { kernel } = this;
    const { rounds, penalties, stepShare, margin, mostSkips } = this.schedule;
    kernel.updatePrices(0, { penalty: penalties[0], mostSkips });
    for (let number = 0; number < rounds && !this.run.stopped; number++) {
      const penalty = geometric(penalties, number, rounds);
      await this.sweep(margin);
      const overflow = kernel.updatePrices(stepShare * penalty, { penalty: geometric(penalties, number + 1, rounds) });
      this.afterRound({ phase: 'Negotiation', number, penalty, ...overflow });
    }
  }

  /**
   * While whole edges overflow, the nets on overflow go on, in windows that double after each round without a gain. Rising
   * prices drive the overflow from one full edge to the next, until it meets a net that can give way. That takes turns
   * for the `others` too.
   */
  async drain(others: boolean): Promise<void> {
    const { kernel } = this;
    const { penalties, margin, patience } = this.schedule;
    let overflow = kernel.updatePrices(0, { penalty: penalties[1], mostSkips: DRAINING.mostSkips });
    for (let number = 0, misses = 0; number < ROUNDS_PER_PATIENCE * patience && misses < patience; number++) {
      const before = overflow.onEdges;
      if (before === 0 || this.run.stopped) return;
      const widest = Math.max(margin, Math.floor(Math.sqrt(DRAINING.tiles / before)));
      const isWidening = !others || misses < DRAINING.doublings;
      kernel.set({ drains: true });
      if (isWidening) await this.sweep(Math.min(widest, margin << (1 + (misses % DRAINING.doublings))));
      kernel.set({ drains: false });
      if (others) await this.sweep(Math.min(widest, DRAINING.reach * margin));
      overflow = kernel.updatePrices(DRAINING.step, { fade: DRAINING.fade });
      misses = overflow.onEdges < before ? 0 : misses + 1;
      this.afterRound({ phase: 'Draining', number, ...overflow });
    }
  }

  /** Now no net may add overflow on a layer either. After Stop, those that lie on some still get their turn. */
  async legalise(): Promise<void> {
    const { kernel } = this;
    kernel.arena.skips.fill(0);
    for (const [number, priceShare] of this.schedule.priceShares.entries()) {
      const drains = this.run.stopped;
      kernel.updatePrices(0, { isStrict: true, drains, priceShare, mostSkips: 0 });
      await this.sweep(STRICT_MARGIN, !drains);
      this.afterRound({ phase: 'Legalising', number, ...kernel.updatePrices(0) });
    }
  }

  /** Net after net takes its turn. A net belongs to the finest region that holds all that its searches can touch. */
  private async sweep(margin: number, heedsStop = true): Promise<void> {
    const { kernel } = this;
    kernel.set({ margin });
    for (const bounds of kernel.stages(margin + 1))
      if (!(heedsStop && (await this.run.shouldStop()))) kernel.share(Job.Reroute, bounds);
  }
}
