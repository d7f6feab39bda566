import { invertLists, listAt } from '../../../../core/lists.ts';
import { type AnnealingParameters, AnnealKernel } from '../../../../engine/anneal.ts';
import { nearest } from '../network.ts';
import type { Search } from './search.ts';

/** A point of the annealing schedule, reached from the one before over this share of the work. */
type Stage = AnnealingParameters & { share: number };

/** Most of the schedule has a low clash penalty. The end raises it to remove the last clashes, then cools. */
const IMPROVE: Stage[] = [
  { temperature: 0.17, clashCost: 0.12, share: 0 },
  { temperature: 0.155, clashCost: 0.35, share: 0.72 },
  { temperature: 0.15, clashCost: 2, share: 0.25 },
  { temperature: 0.05, clashCost: 4, share: 0.03 },
];
/** This schedule removes the clashes while the temperature is still high. */
const REPAIR: Stage[] = [
  { temperature: 0.6, clashCost: 0.5, share: 0 },
  { temperature: 0.4, clashCost: 2, share: 0.6 },
  { temperature: 0.08, clashCost: 4, share: 0.4 },
];
const PATCH_SIZES = [100, 200, 400, 800];
const REPAIR_SWEEPS = 150;
const MAX_REPAIR_WORK = 5e6;
const STEPS_PER_STAGE = 24;
/** A few milliseconds of work. */
const WORK_PER_CALL = 100_000;
/** Pieces in a section, in turn. The first run has no sections. */
const SECTION_SIZES = [1600, 800];

/** Harmonic interpolation, which spends longer at the low values, where a change matters most. */
function interpolate(from: AnnealingParameters, to: AnnealingParameters, fraction: number): AnnealingParameters {
  const between = (a: number, b: number): number => 1 / ((1 - fraction) / a + fraction / b);
  return { temperature: between(from.temperature, to.temperature), clashCost: between(from.clashCost, to.clashCost) };
}

/** Anneals copies of the best answer. */
export class Annealer {
  private constructor(
    private readonly search: Search,
    private readonly kernel: AnnealKernel,
  ) {}

  static async create(search: Search): Promise<Annealer> {
    const { problem, run } = search;
    const passed = invertLists(problem.joints.passing, problem.pieces.net.length);
    return new Annealer(search, await AnnealKernel.create(problem, passed, run.seed));
  }

  /** The layers after one run, which may still clash. */
  anneal(pieces: number[], runIndex: number, work: number): Promise<Uint8Array> {
    const size = runIndex === 0 ? Infinity : SECTION_SIZES[runIndex % SECTION_SIZES.length];
    this.kernel.restart(this.search.best.layers, this.withoutSeparators(pieces, size));
    return this.follow(IMPROVE, work, runIndex === 0);
  }

  /** Reheats ever larger regions round the remaining clashes, so that one of them does not make a whole run illegal. */
  async repair(layers: Uint8Array): Promise<void> {
    const { best, network, run } = this.search;
    for (const size of PATCH_SIZES) {
      const { violators } = best.survey(layers);
      if (violators.length === 0 || run.stopped) break;
      const patches = new Set<number>();
      for (const violator of violators) {
        if (!patches.has(violator)) for (const piece of nearest(network, violator, size)) patches.add(piece);
      }
      this.kernel.restart(layers, Int32Array.from(patches));
      best.fuse(await this.follow(REPAIR, Math.min(REPAIR_SWEEPS * patches.size, MAX_REPAIR_WORK), false), layers);
    }
  }

  private async follow(schedule: Stage[], work: number, isShown: boolean): Promise<Uint8Array> {
    const { run, tracer } = this.search;
    for (let stage = 1; stage < schedule.length; stage++) {
      for (let step = 1; step <= STEPS_PER_STAGE; step++) {
        const parameters = interpolate(schedule[stage - 1], schedule[stage], step / STEPS_PER_STAGE);
        for (let left = (work * schedule[stage].share) / STEPS_PER_STAGE; left > 0; left -= WORK_PER_CALL) {
          if (await run.shouldStop()) return this.kernel.layers;
          this.kernel.heat(Math.ceil(Math.min(left, WORK_PER_CALL)), parameters);
        }
        if (isShown && step % 4 === 0) tracer.annealingStage(parameters, () => this.kernel.layers);
      }
    }
    return this.kernel.layers;
  }

  /** Fixing thin separators of pieces makes the sections independent, so that each can be accepted on its own. */
  private withoutSeparators(pieces: number[], size: number): Int32Array {
    const { cutter, random, network } = this.search;
    const sectionOf = new Int32Array(network.allowed.length);
    cutter.tiles(pieces, size, random).forEach((section, index) => {
      for (const piece of section) sectionOf[piece] = index;
    });
    const isInside = (piece: number): boolean =>
      listAt(network.neighbours, piece).every((other) => sectionOf[other] >= sectionOf[piece]);
    return Int32Array.from(pieces.filter(isInside));
  }
}
