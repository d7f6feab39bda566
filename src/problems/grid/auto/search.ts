import type { GridAssignment } from '../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../core/algorithm/run.ts';
import type { Evidence } from '../../../core/proof.ts';
import { type Incumbent, ranksBefore } from './incumbent.ts';
import type { Optimiser } from './optimiser.ts';
import { FULL_SHARE } from './relaxation.ts';
import { geometric, type Schedule, stepOf } from './schedules.ts';
import { AutoSteps } from './steps.ts';
import { wholeVias } from './via-bound.ts';

const MAX_ROUND_STEP = 0.5;
/** In tracks per node. */
const RARE_EXCESS = 0.01;
const BOUND_STEPS = [0.07, 0.015] as const;
const BOUND_MOMENTUM = 0.5;
/** A pass counts for the bound only if its prices are copied, which one thread does. It may copy this many, on average. */
const PRICES_PER_PASS = 1 << 17;

/** Puts the wires on layers found elsewhere, which the result must then be no worse than. */
export type Offer = (optimiser: Optimiser) => void;

/** One run of the Lagrangian loop: find prices, negotiate, legalise. */
export class Search {
  best: Incumbent | null = null;
  private readonly steps: AutoSteps | null;
  private done = 0;
  /** A bound that was found after the result, and is higher than that of the price passes. */
  private proof: { lowerBound: number; evidence?: Evidence } | null = null;
  /** The fewest vias whatever the overflow, once that was needed. */
  private uncapacitated: number | null = null;

  constructor(
    readonly optimiser: Optimiser,
    private readonly schedule: Schedule,
    private readonly run: Run,
  ) {
    this.steps = run.steps && optimiser.relaxation.whole.nodes > 0 ? new AutoSteps(this, run) : null;
  }

  private readonly doSideWork = (): void => {
    if (!this.run.sideWork?.()) this.run.sideWork = null;
  };

  /** On vias. Prices prove nothing about a result that wide wires have pushed past the limits. */
  get lowerBound(): number {
    const { relaxation, viaBound, objective } = this.optimiser;
    if (this.proof) return this.proof.lowerBound;
    if (objective.aim || this.best?.isWithinRules !== false) return viaBound.at(this.best?.antennas ?? Infinity);
    this.uncapacitated ??= wholeVias(relaxation.dualValue(relaxation.whole, 0));
    return this.uncapacitated;
  }

  get isProven(): boolean {
    const { best } = this;
    if (!best?.isWithinRules || this.optimiser.objective.aim) return false;
    return best.antennas + best.tileOverflow === 0 && best.vias <= this.lowerBound;
  }

  async solve(offer?: Offer): Promise<GridAssignment> {
    const { optimiser } = this;
    const { relaxation, objective, kernel } = optimiser;
    await this.findPrices();
    // A result from before the further rules were kept served only as a preview.
    if (this.best && this.best.antennas + this.best.tileOverflow === Infinity) this.best = null;
    relaxation.keepAntennas();
    if (relaxation.keepsAntennas) await this.findPricesForAntennas();
    // Negotiation bends the prices; these are the ones that say what a track is worth in vias.
    const prices = objective.aim || !this.run.keepsEvidence ? undefined : kernel.resources.onGrid(kernel.arena.prices);
    optimiser.resume();
    if (kernel.problem.rules?.viaDemand) objective.beginTiles?.();
    relaxation.priceTiles();
    await this.negotiate();
    await this.legaliseAtLast();
    if (offer) {
      offer(optimiser);
      await this.legalise('Legalising', 0, false);
    }
    relaxation.restore(this.best as Incumbent);
    if (this.schedule.finishesExactly && relaxation.isSureToLegalise) await this.finishExactly();
    if (!objective.aim && this.schedule.boundPasses) await this.boundUnderViaDemand(this.schedule.boundPasses);
    const best = this.best as Incumbent;
    const bounds = objective.aim
      ? { aim: objective.aim, delayLowerBound: await this.delayBound(best) }
      : { lowerBound: this.lowerBound, prices, evidence: this.run.keepsEvidence ? this.evidence(best) : undefined };
    this.steps?.result(best, bounds.delayLowerBound);
    const notes =
      best.isWithinRules || objective.aim
        ? []
        : ['Wide wires left more overflow than the 2D demand forces, so the bound ignores capacity.'];
    return { ...kernel.assignment(relaxation.focus.trees.list), ...bounds, notes };
  }

  private evidence({ isWithinRules, antennas }: Incumbent): Evidence | undefined {
    if (this.proof) return this.proof.evidence;
    return isWithinRules ? this.optimiser.viaBound.evidence(antennas) : { unit: Int32Array.of(1) };
  }

  private async findPrices(): Promise<void> {
    const { relaxation, viaBound, kernel, rest } = this.optimiser;
    const { passes, steps, freshShares, checkpoints } = this.schedule;
    const passesPerBound = Math.ceil(kernel.arena.prices.length / PRICES_PER_PASS);
    for (let pass = 0; pass < passes; pass++) {
      // The last pass leaves the prices whose bound it has found.
      const step = pass < passes - 1 ? stepOf(steps, pass, passes - 1) : 0;
      const prices = (pass % passesPerBound === 0 || step === 0) && viaBound.copyPrices();
      const dualValue =
        rest.dualValue +
        relaxation.solveSubproblems(step, 1 - geometric(freshShares, pass, passes), true, this.doSideWork);
      if (prices) viaBound.add({ prices, dualValue });
      this.steps?.pricePass(pass, dualValue);
      const isCheckpoint =
        checkpoints > 0 ? pass % Math.ceil(passes / checkpoints) === 0 : pass === 0 && this.mayBeProven();
      if (isCheckpoint) await this.legalise('Prices', FULL_SHARE);
      if (await this.isOver('Finding prices')) return;
    }
  }

  /** Where few tracks are fought over, one sweep may meet the bound. */
  private mayBeProven(): boolean {
    const { relaxation } = this.optimiser;
    return relaxation.focus === relaxation.whole && relaxation.excess() < RARE_EXCESS * relaxation.whole.nodes;
  }

  /** Goes on from the plain prices. Only the first and the last pass solve every net afresh, as a proof needs. */
  private async findPricesForAntennas(): Promise<void> {
    const { relaxation, viaBound, rest } = this.optimiser;
    const { antennaPasses, antennaSteps, freshShares } = this.schedule;
    for (let pass = 0; pass < antennaPasses && !this.run.stopped; pass++) {
      const isLast = pass === antennaPasses - 1;
      const isExact = isLast || pass === 0;
      const step = isLast ? 0 : geometric(antennaSteps, pass, antennaPasses - 1);
      const prices = isExact && viaBound.copyPrices();
      const dualValue = rest.dualValue + relaxation.solveSubproblems(step, 1 - freshShares[0], isExact);
      if (prices) viaBound.addPremiums({ prices, dualValue }, relaxation.focus.trees.list, isLast);
      this.steps?.antennaPass(pass);
      await this.isOver('Pricing antennas');
    }
  }

  private async negotiate(): Promise<void> {
    const { relaxation, objective } = this.optimiser;
    const { rounds, penalties, roundSteps, momentum, mostSkips, roundsPerTiming, roundCheckpoints } = this.schedule;
    const { staggersTurns, tilePriceFactor = 1 } = this.schedule;
    if (staggersTurns) relaxation.staggerTurns(mostSkips);
    for (let round = 0; round < rounds && !(await this.isOver('Negotiating')); round++) {
      const penalty = geometric(penalties, round, rounds);
      relaxation.negotiate(penalty, mostSkips);
      const step = Math.min(geometric(roundSteps, round, rounds), MAX_ROUND_STEP);
      relaxation.updatePrices(step, momentum, tilePriceFactor ** Math.min(1, (2 * round + 2) / rounds));
      this.steps?.round(round, penalty);
      if (objective.learn && round % roundsPerTiming === 0) {
        const lateness = objective.measure();
        objective.learn(round / Math.max(1, rounds - 1));
        this.steps?.timed(lateness);
      }
      if (roundCheckpoints > 0 && round % Math.ceil(rounds / roundCheckpoints) === 1) {
        // Negotiation goes on from its own state, which is nearer the optimum than the legal one.
        const state = relaxation.snapshot();
        await this.legalise('Negotiation', FULL_SHARE);
        relaxation.restore(state);
      }
    }
  }

  private async legaliseAtLast(): Promise<void> {
    const { relaxation, objective } = this.optimiser;
    this.steps?.oneNet();
    if (this.isProven) return;
    if (objective.aim) await relaxation.repair(1, this.run);
    for (const [sweep, share] of this.schedule.priceShares.entries()) {
      if (sweep > 0) objective.learn?.(1);
      await this.legalise('Legalising', share, sweep < this.schedule.insistingSweeps);
      if (await this.isOver('Legalising')) return;
    }
  }

  private async finishExactly(): Promise<void> {
    const { relaxation, viaBound, kernel } = this.optimiser;
    const best = this.best as Incumbent;
    if (!viaBound.highest || (await this.isOver('Branching'))) return;
    const { finishExactly } = await import('./exact/finish.ts');
    const { vias, cases, ...proof } = await finishExactly(kernel, best.vias, viaBound.highest.prices, this.run);
    this.best = { ...best, ...relaxation.snapshot(), vias, cost: vias };
    this.proof = proof;
    this.steps?.finished(cases);
  }

  /** The kernel's DP is exact for narrow nets, and knows nothing of the vias of nets that are set aside. */
  private async boundUnderViaDemand(passes: number): Promise<void> {
    const { relaxation, kernel } = this.optimiser;
    if (kernel.widths.partsPerTrack > 1 || kernel.problem.kept?.from.length || this.isProven) return;
    const { boundUnderViaDemand } = await import('./tile-bound.ts');
    const isOver = (): Promise<boolean> => this.isOver('Pricing GCells');
    const proof = await relaxation.forBound(() =>
      boundUnderViaDemand(relaxation, this.best as Incumbent, passes, this.run.keepsEvidence, isOver),
    );
    if (proof.lowerBound > this.lowerBound && this.best?.isWithinRules) this.proof = proof;
  }

  /** Makes the present state legal, and keeps it if it is the best so far. */
  private async legalise(phase: string, priceShare: number, insists = true): Promise<void> {
    const { relaxation, objective, kernel, rest } = this.optimiser;
    const vias = rest.vias + (await relaxation.legalise(priceShare, this.run, insists));
    const measured = objective.measure();
    const solution = {
      ...relaxation.violations(),
      vias,
      measured,
      cost: measured + (objective.aim?.psPerVia ?? 1) * vias,
    };
    const isBest = ranksBefore(solution, this.best);
    if (isBest) {
      const isWithinRules = relaxation.isSureToLegalise || relaxation.excess() === 0;
      this.best = { ...solution, ...relaxation.snapshot(), isWithinRules, verdicts: kernel.arena.verdicts.slice() };
    }
    this.steps?.legalised(phase, solution, isBest);
    if (isBest && !objective.aim) this.report('Legalising', () => kernel.layers());
  }

  /** Prices that are in part those of vias or tiles, or not yet settled, may prove less than none at all. */
  private async delayBound({ isWithinRules }: Incumbent): Promise<number | undefined> {
    const { relaxation, objective, request, kernel, isTimedExactly } = this.optimiser;
    if (!objective.bound || !isTimedExactly) return undefined;
    const isPure = request.weight === 1 && !this.run.stopped && !kernel.problem.rules?.viaDemand;
    const shares = !isWithinRules ? [0] : isPure ? [1] : [0, 0.5, 1];
    const highest = (): number => Math.max(0, ...shares.map((share) => objective.bound?.(share) ?? 0));
    const { boundPasses = 0 } = this.schedule;
    if (!isPure || !isWithinRules || boundPasses === 0) return highest();
    // Negotiation leaves the prices of lumpy wires far from the best for a bound.
    return relaxation.forBound(async () => {
      for (let pass = 0; pass < boundPasses && !(await this.isOver('Finding prices')); pass++) {
        relaxation.negotiate(0);
        relaxation.updatePrices(geometric(BOUND_STEPS, pass, boundPasses), BOUND_MOMENTUM);
      }
      return highest();
    });
  }

  private report(phase: string, best?: () => Uint8Array): void {
    const { objective, kernel } = this.optimiser;
    const { passes, antennaPasses, boundPasses = 0, rounds, priceShares } = this.schedule;
    const all =
      passes +
      boundPasses +
      (kernel.problem.rules?.antennaLimit == null ? 0 : antennaPasses) +
      rounds +
      priceShares.length;
    const lowerBound = objective.aim ? undefined : this.lowerBound;
    this.run.progress({ phase, fraction: Math.min(1, this.done / all), lowerBound, best });
  }

  private async isOver(phase: string): Promise<boolean> {
    this.done++;
    this.report(phase);
    return this.isProven || (await this.run.shouldStop());
  }
}
