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
const STALL = {
  first: { share: 0.7, rounds: 5 },
  second: { share: 0.95, rounds: 24 },
  quick: { share: 0.98, rounds: 20 },
  lastTracks: { share: 1, rounds: 100 },
  overfull: { share: 0.95, rounds: 10 },
};
/** Per round: of the slope, as a share of the first; of the neighbourhood of overflow, in tiles. */
const SLOPE_GROWTH = 0.02;
const RADIUS_GROWTH = 0.1;
/** How far a search may stray from a branch, in tiles. While ripping up, each round adds one. */
const MARGINS = { first: 2, refinement: 6 };
const ROUNDS_PER_REPAIR = 4;
const REFINEMENT_PASSES = 2;
/** Our own schedule. Each of these grows with the rounds: from the first number, by the second, up to the third. */
const QUICK = { rise: [0.6, 0.2, 3], margin: [6, 0.5, 12], wideMargin: [6, 1, Infinity] } as const;
const QUICK_MONOTONIC_ROUNDS = 2;
/** Rounds are cheap with so few tracks of overflow left. */
const LAST_TRACKS = 10;
/** With more overflow than so many tracks and this share of the wire, they are dear, and no detour will do. */
const OVERFULL = { tracks: 1000, share: 0.04 };
/** Repairs go on while they leave less than this share. */
const REPAIR_GAIN = 0.99;
/** Below this share of the first overflow, a repair may well remove the rest. */
const NEARLY_LEGAL = 0.01;
/** Without a cap, prices would drive wires off an edge that must overflow, and onto several that need not. */
const PRICES = { kept: 0.97, most: 64 };
const FIRST_BLOCKAGE_MARGIN = 8;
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

function isOverfull({ overflow, length }: Tally): boolean {
  return overflow > OVERFULL.tracks + OVERFULL.share * length;
}

function inRound([first, growth, most]: readonly number[], round: number): number {
  return Math.min(most, first + growth * round);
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
    const nets = this.netsWhere(() => true);
    await this.sweep('plant', nets, 0, 'Steiner trees', ENDS.trees);
    this.steps?.planted();
    await this.routeMonotonic(isQuick ? QUICK_MONOTONIC_ROUNDS : MONOTONIC_ROUNDS);
    if (!this.run.stopped) await this.avoidBlockages();
    await (isQuick ? this.negotiate() : this.evolve());
    await this.refine(isQuick);
  }

  private async routeMonotonic(rounds: number): Promise<void> {
    const { kernel } = this;
    const { penalty, slope, 'bend-cost': bendCost } = this.options;
    const { steinerLength } = kernel.arrays;
    const nets = this.netsWhere(() => true).sort((a, b) => steinerLength[b] - steinerLength[a]);
    const share = (ENDS.monotonic - ENDS.trees) / rounds;
    for (let round = 1; round <= rounds && !this.run.stopped; round++) {
      const bend = bendCost * (1 + (rounds - round) / 2);
      kernel.setCosts({ stage: 'first', round, penalty, slope, bend });
      await this.sweep('monotonic', nets, 0, 'monotonic paths', share);
      this.steps?.monotonicRound(round, bend);
    }
  }

  /** A way round a blockage may be far longer than the rounds would ever allow, so the window doubles until it is found. */
  private async avoidBlockages(): Promise<void> {
    const { kernel } = this;
    if (kernel.tally().blocked === 0) return;
    const { blocked } = kernel.arrays;
    const isBlocked = (net: number): boolean => kernel.edgesOf(net).some((edge) => blocked[edge] > 0);
    const nets = this.netsWhere(isBlocked);
    const whole = 2 * Math.max(kernel.problem.cols, kernel.problem.rows, FIRST_BLOCKAGE_MARGIN);
    for (let margin = FIRST_BLOCKAGE_MARGIN, left = nets; margin < whole && !this.run.stopped; margin *= 2) {
      await this.sweep('relieve', left, margin, 'blockages');
      left = left.filter(isBlocked);
    }
    this.steps?.avoidedBlockages(nets.length);
  }

  /** History is a price that wires pay, and only those that overflow move. Ends on the least congested routing that it met. */
  private async negotiate(): Promise<void> {
    const { kernel, run, options } = this;
    const random = new Random(run.seed);
    const first = kernel.tally();
    let best = first;
    let mark = { overflow: Infinity, round: 0 };
    let margin = 0;
    kernel.save();
    for (let round = 1; !isLegal(best) && !run.stopped; round++) {
      const stall = STALL[isOverfull(best) ? 'overfull' : best.overflow <= LAST_TRACKS ? 'lastTracks' : 'quick'];
      if (round - mark.round > stall.rounds || (round > options.rounds && stall !== STALL.lastTracks)) break;
      if (round % ROUNDS_PER_REPAIR === 1)
        kernel.setCosts({ stage: 'negotiation', round: 1, penalty: 0, slope: 1, bend: options['bend-cost'] });
      kernel.addHistory(inRound(QUICK.rise, round), PRICES.kept, PRICES.most);
      margin = inRound(isOverfull(best) ? QUICK.margin : QUICK.wideMargin, round);
      const isWide = round % ROUNDS_PER_REPAIR === 0;
      const label = `round ${round}, overflow ${digits(best.overflow)}`;
      const nets = random.shuffle(this.overflowedNets());
      await this.sweep('relieve', nets, isWide ? margin : inRound(QUICK.margin, round), label);
      if (isWide && best.overflow < NEARLY_LEGAL * first.overflow) await this.repair('relieve', margin, label);
      const now = kernel.tally();
      if (now.overflow < stall.share * mark.overflow) mark = { overflow: now.overflow, round };
      best = this.keepBetter(best, now, first);
    }
    kernel.restore();
    await this.repairWhileItHelps('relieve', margin);
  }

  /** Ends on the least congested routing that it met. */
  private async evolve(): Promise<void> {
    const { kernel } = this;
    const first = kernel.tally();
    const random = new Random(this.run.seed);
    let best = first;
    let mark = { overflow: first.overflow, round: 0 };
    let stage: 'first' | 'second' = 'first';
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
      best = this.keepBetter(best, now, first);
    }
    kernel.restore();
    // The best round need not be one that ended with a repair.
    if (stage === 'second') await this.repairWhileItHelps('maze', MARGINS.first + mark.round + STALL.second.rounds);
  }

  private async repairWhileItHelps(move: Move, margin: number): Promise<void> {
    let before = Infinity;
    for (let now = this.kernel.tally(); now.overflow < REPAIR_GAIN * before; now = this.kernel.tally()) {
      if (isLegal(now) || this.run.stopped) return;
      before = now.overflow;
      await this.repair(move, margin, `overflow ${digits(before)}`);
    }
  }

  /** Saves the present routing if it beats the best, and moves the progress bar by what it has cleared since the first. */
  private keepBetter(best: Tally, now: Tally, first: Tally): Tally {
    if (!isLessCongested(now, best)) return best;
    this.kernel.save();
    const cleared = 1 - Math.log1p(now.overflow) / Math.log(2 + first.overflow);
    this.done = Math.max(this.done, ENDS.monotonic + (ENDS.evolution - ENDS.monotonic) * cleared);
    return now;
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
    const nets = this.overflowedNets();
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
      const nets = this.netsWhere((net) => !isQuick || pass === 1 || length[net] > steinerLength[net]);
      await this.sweep(isQuick ? 'shorten' : 'refine', nets, MARGINS.refinement, 'shortening', share);
      this.steps?.refined(pass);
    }
  }

  private forbidOverflow(): void {
    this.kernel.setCosts({ stage: 'refinement', round: 1, penalty: 0, slope: 1, bend: this.options['bend-cost'] });
  }

  private overflowedNets(): number[] {
    const { violations } = this.kernel.arrays;
    this.kernel.survey(0);
    return this.netsWhere((net) => violations[net] > 0);
  }

  private netsWhere(holds: (net: number) => boolean): number[] {
    const nets: number[] = [];
    for (let net = 0; net < this.kernel.netCount; net++) if (holds(net)) nets.push(net);
    return nets;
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

/** With `isQuick`, by our own schedule instead of the paper's. */
export async function routeFromPins(
  pins: GridPins,
  options: RouterOptions,
  run: Run,
  isQuick = false,
): Promise<PlaneRouting> {
  const plane = planeOf(pins);
  const kernel = await RouterKernel.open(plane, run.threads);
  const steps = run.steps && new RouterSteps(pins, plane, kernel, run);
  try {
    if (kernel.netCount > 0) await new GlobalRouter(kernel, options, run, steps).route(isQuick);
  } finally {
    kernel.close();
  }
  return { route: liftRoutes(pins, plane, kernel), notes: notesOn(kernel.tally(), run.stopped) };
}
