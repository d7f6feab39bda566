import type { GridPins, PlaneRouting } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { Random } from '../../../../core/random.ts';
import { counted, digits } from '../../../../core/words.ts';
import { type Costs, type Move, RouterKernel, type Tally } from '../../../../engine/router.ts';
import { drawNets } from './evolution.ts';
import type { RouterOptions } from './options.ts';
import { liftRoutes, planeOf } from './plane.ts';
import { RouterSteps } from './router-steps.ts';

const MONOTONIC_ROUNDS = 5;
/** A stage has stalled when overflow has not fallen to this share of its last mark within so many rounds. */
const STALL = { first: { share: 0.7, rounds: 5 }, second: { share: 0.95, rounds: 24 } };
/** Per round: of the slope, as a share of the first; of the neighbourhood of overflow, in tiles. */
const SLOPE_GROWTH = 0.02;
const RADIUS_GROWTH = 0.1;
/** How far A* may stray from a branch, in tiles. While ripping up, each round adds one. */
const MARGINS = { first: 2, refinement: 6 };
const ROUNDS_PER_REPAIR = 4;
const REFINEMENT_PASSES = 2;
/**
 * The quick schedule. History weighs as in round `firstAs` of the first stage, and after `firstRounds` as in round
 * `secondAs` of the second. It gives up once a repair fails to halve more than `few` tracks of overflow.
 */
const QUICK = { rounds: 24, firstRounds: 5, firstAs: 2, secondAs: 20, repairsFrom: 10, marginGrowth: 2, few: 10 };
/** Where each phase ends on the progress bar. */
const ENDS = { trees: 0.05, monotonic: 0.2, evolution: 0.8 };

/** How history weighs in a round, how near to overflow a branch must pass to move, and how far it may stray. */
interface RoundPlan extends Pick<Costs, 'stage' | 'round'> {
  radius: number;
  margin: number;
}

function isLegal({ blocked, overflow }: Tally): boolean {
  return blocked + overflow === 0;
}

function isLessCongested(one: Tally, other: Tally): boolean {
  return (one.blocked - other.blocked || one.overflow - other.overflow) < 0;
}

class GlobalRouter {
  /** On the progress bar. */
  private done = 0;

  constructor(
    private readonly kernel: RouterKernel,
    private readonly options: RouterOptions,
    private readonly run: Run,
    private readonly steps: RouterSteps | null,
  ) {}

  async route(isQuick: boolean): Promise<void> {
    await this.sweep('plant', this.allNets(), 0, 'Steiner trees', ENDS.trees);
    this.steps?.planted();
    await this.routeMonotonic();
    if (!this.run.stopped) await this.avoidBlockages();
    const isDone = isQuick && (await this.evolveQuickly());
    if (!isDone) await this.evolve();
    await this.refine(isDone);
  }

  private async routeMonotonic(): Promise<void> {
    const { kernel } = this;
    const { penalty, slope, 'bend-cost': bendCost } = this.options;
    const { steinerLength } = kernel.arrays;
    const nets = this.allNets().sort((a, b) => steinerLength[b] - steinerLength[a]);
    const share = (ENDS.monotonic - ENDS.trees) / MONOTONIC_ROUNDS;
    for (let round = 1; round <= MONOTONIC_ROUNDS && !this.run.stopped; round++) {
      const bend = bendCost * (1 + (MONOTONIC_ROUNDS - round) / 2);
      kernel.setCosts({ stage: 'first', round, penalty, slope, bend });
      await this.sweep('monotonic', nets, 0, 'monotonic paths', share);
      this.steps?.monotonicRound(round, bend);
    }
  }

  /** A way round a blockage may be far longer than the rounds would ever allow. */
  private async avoidBlockages(): Promise<void> {
    const { kernel } = this;
    if (kernel.tally().blocked === 0) return;
    const { blocked } = kernel.arrays;
    const nets = this.allNets().filter((net) => kernel.edgesOf(net).some((edge) => blocked[edge] > 0));
    kernel.survey(0);
    await this.sweep('maze', nets, kernel.problem.cols + kernel.problem.rows, 'blockages');
    this.steps?.avoidedBlockages(nets.length);
  }

  /** Whether all overflow is gone, or the run was stopped. If neither, all is as before. */
  private async evolveQuickly(): Promise<boolean> {
    const { kernel, run } = this;
    const random = new Random(run.seed);
    const first = kernel.tally();
    let [now, repaired] = [first, first];
    kernel.save();
    for (let round = 1; round <= QUICK.rounds && !isLegal(now) && !run.stopped; round++) {
      const label = `round ${round}, overflow ${digits(now.overflow)}`;
      const margin = MARGINS.first + QUICK.marginGrowth * round;
      const weight =
        round > QUICK.firstRounds
          ? ({ stage: 'second', round: QUICK.secondAs } as const)
          : ({ stage: 'first', round: Math.min(round, QUICK.firstAs) } as const);
      await this.ripUp(round, { ...weight, radius: 0, margin }, random, label);
      const repairs = round >= QUICK.repairsFrom && round % 2 === 0;
      if (repairs) await this.repair('relieve', margin, label);
      now = kernel.tally();
      this.advance(first, now);
      if (!repairs) continue;
      if (now.overflow > Math.max(QUICK.few, repaired.overflow / 2)) break;
      repaired = now;
    }
    if (isLegal(now) || (run.stopped && isLessCongested(now, first))) return true;
    kernel.restore();
    kernel.arrays.history.fill(0);
    return false;
  }

  /** Ends on the least congested routing that it met. */
  private async evolve(): Promise<void> {
    const { kernel } = this;
    const first = kernel.tally();
    const random = new Random(this.run.seed);
    let best = first;
    let mark = { overflow: first.overflow, round: 0 };
    let stage: keyof typeof STALL = 'first';
    kernel.save();
    for (let round = 1; round <= this.options.rounds && !isLegal(best) && !this.run.stopped; round++) {
      if (round - mark.round > STALL[stage].rounds) {
        if (stage === 'second') break;
        [stage, mark] = ['second', { ...mark, round: round - 1 }];
        this.steps?.secondStage();
      }
      const label = `round ${round}, overflow ${digits(best.overflow)}`;
      const margin = MARGINS.first + round;
      await this.ripUp(round, { stage, round, radius: Math.floor(RADIUS_GROWTH * round), margin }, random, label);
      if (stage === 'second' && round % ROUNDS_PER_REPAIR === 0) await this.repair('maze', margin, label);
      const now = kernel.tally();
      if (now.overflow < STALL[stage].share * mark.overflow) mark = { overflow: now.overflow, round };
      if (!isLessCongested(now, best)) continue;
      best = now;
      kernel.save();
      this.advance(first, best);
    }
    kernel.restore();
    // The best round need not be one that ended with a repair.
    if (stage === 'second') await this.repairWhileItHelps(MARGINS.first + mark.round + STALL.second.rounds);
  }

  private async repairWhileItHelps(margin: number): Promise<void> {
    let before = Infinity;
    for (let now = this.kernel.tally(); now.overflow < before; now = this.kernel.tally()) {
      if (isLegal(now) || this.run.stopped) return;
      before = now.overflow;
      await this.repair('maze', margin, `overflow ${digits(before)}`);
    }
  }

  private advance(first: Tally, now: Tally): void {
    const cleared = 1 - Math.log1p(now.overflow) / Math.log(2 + first.overflow);
    this.done = Math.max(this.done, ENDS.monotonic + (ENDS.evolution - ENDS.monotonic) * cleared);
  }

  private async ripUp(
    round: number,
    { radius, margin, ...weight }: RoundPlan,
    random: Random,
    label: string,
  ): Promise<void> {
    const { kernel, options } = this;
    const slope = options.slope * (1 + SLOPE_GROWTH * round);
    kernel.addHistory();
    kernel.survey(radius);
    const costs = { ...weight, penalty: options.penalty, slope, bend: options['bend-cost'] };
    kernel.setCosts(costs);
    this.steps?.priced(round, costs);
    const draw = drawNets(kernel, round, random);
    this.steps?.drawn(round, draw);
    await this.sweep('maze', draw.picked, margin, label);
    this.steps?.rerouted(round, margin);
  }

  /** Heavy history drives wires off edges that have room and onto full ones. This takes back such needless overflow. */
  private async repair(move: Move, margin: number, label: string): Promise<void> {
    this.forbidOverflow();
    this.kernel.survey(0);
    const { violations } = this.kernel.arrays;
    const nets = this.allNets().filter((net) => violations[net] > 0);
    await this.sweep(move, nets, margin, label);
    this.steps?.repaired(nets.length);
  }

  /** If it `isQuick`, only the nets with a detour get more than one pass. */
  private async refine(isQuick: boolean): Promise<void> {
    this.done = ENDS.evolution;
    this.kernel.arrays.region.fill(1);
    this.forbidOverflow();
    for (let pass = 1; pass <= REFINEMENT_PASSES && !this.run.stopped; pass++) {
      const share = (1 - ENDS.evolution) / REFINEMENT_PASSES;
      const { length, steinerLength } = this.kernel.arrays;
      const nets = this.allNets().filter((net) => !isQuick || pass === 1 || length[net] > steinerLength[net]);
      await this.sweep('refine', nets, MARGINS.refinement, 'shortening', share);
      this.steps?.refined(pass);
    }
  }

  private forbidOverflow(): void {
    this.kernel.setCosts({ stage: 'refinement', round: 1, penalty: 0, slope: 1, bend: this.options['bend-cost'] });
  }

  private allNets(): number[] {
    return Array.from({ length: this.kernel.netCount }, (_, net) => net);
  }

  /** Moves the nets in turn, and the progress bar by `span`. Stop must wait until every net has its first tree. */
  private async sweep(move: Move, nets: number[], margin: number, label: string, span = 0): Promise<void> {
    const start = this.done;
    for (const share of this.kernel.move(move, nets, margin)) {
      this.done = start + share * span;
      this.run.progress({ phase: `Routing: ${label}`, fraction: this.done });
      if ((await this.run.shouldStop()) && move !== 'plant') return;
    }
  }
}

function notesOn({ blocked, overflow }: Tally, stopped: boolean): string[] {
  const cause = stopped ? 'The router was stopped with' : 'The router could not remove';
  return [
    ...(overflow > 0 ? [`${cause} ${counted(overflow, 'track')} of overflow; the congestion map shows where.`] : []),
    ...(blocked > 0
      ? [`In ${counted(blocked, 'place')}, a wire crosses a GCell edge on which no layer is wide enough for it.`]
      : []),
  ];
}

/** With `isQuick`, the paper's schedule serves only where a far shorter one leaves overflow. */
export async function routeFromPins(
  pins: GridPins,
  options: RouterOptions,
  run: Run,
  isQuick = false,
): Promise<PlaneRouting> {
  const plane = planeOf(pins);
  const kernel = await RouterKernel.open(plane);
  if (kernel.netCount > 0) {
    const steps = run.steps && new RouterSteps(pins, plane, kernel, run);
    await new GlobalRouter(kernel, options, run, steps).route(isQuick);
  }
  return { route: liftRoutes(pins, plane, kernel), notes: notesOn(kernel.tally(), run.stopped) };
}
