import type { Algorithm, AnswerOf, Kind, ProblemOf, WireAssignment } from '../core/algorithm/algorithm.ts';
import { Run, type SolverProgress } from '../core/algorithm/run.ts';
import { StepRecorder } from '../core/algorithm/step-recorder.ts';
import { UsageError } from '../core/errors.ts';
import { scoreOf } from '../core/figures.ts';
import { mix } from '../core/numbers.ts';
import type { Evidence } from '../core/proof.ts';
import { resolveSettings, type Settings } from '../core/settings.ts';
import type { Trace } from '../core/steps.ts';
import type { Design } from '../problems/design.ts';
import type { AssignOptions, CurvePoint, Progress, Result } from './result.ts';

/** How a problem lets the pipeline watch its solver. */
export interface Watch {
  /** The layers from which recorded steps start. */
  initialLayers: Uint8Array;
  /** Checks a solver's best layers so far. Undefined drops them, as when they are illegal. */
  measure?: (layers: Uint8Array) => Progress['best'];
  /** About how long `measure` takes, where no check of the input has shown that. */
  measureMs?: number;
  /** Vias outside the solver's problem, to add to the bounds that it reports on the way. */
  fixedVias?: number;
  /** The problem forbids more than the rules do, so its bounds are not passed on. */
  isRestricted?: boolean;
}

/** Measuring streamed solutions may take this much time freely, if each is quick, and beyond that a quarter of the whole. */
const FREE_STREAM_MS = 500;
const QUICK_MS = 100;
const SOLVE_TO_STREAM_RATIO = 3;
/** A time limit must be positive. */
const LEAST_SECONDS = 0.001;

function refusalOf<K extends Kind>(algorithm: Algorithm<K>, problem: ProblemOf<K>, settings: Settings): string | null {
  return algorithm.refusal?.(problem, resolveSettings(algorithm.options, settings)) ?? null;
}

/** By algorithm id; whatever is left out has its default. */
export type OptionsById = Record<string, Settings>;

/** Asks every algorithm of a kind whether it covers the problem. */
export function refusalsOf<K extends Kind>(
  algorithms: readonly Algorithm<K>[],
  problem: ProblemOf<K>,
  options: OptionsById,
): Record<string, string | null> {
  return Object.fromEntries(
    algorithms.map((algorithm) => [algorithm.id, refusalOf(algorithm, problem, options[algorithm.id] ?? {})]),
  );
}

/** Ends a run that is only made for its time. */
class Timed extends Error {}

/** One call of `assign`: it runs the solver, and keeps the clock, the curve and the trace. */
export class Session {
  readonly curve: CurvePoint[] = [];
  trace: Trace | null = null;
  /** Shared by the solver and a router that runs before it, as are the deadline and the steps. */
  readonly run: Run;
  private readonly recorder?: StepRecorder;
  private watch: Watch = { initialLayers: new Uint8Array(0) };
  /** Where the time of preparing begins. */
  solvedMs = 0;
  /** How often the solver has run, and after how often a run that is only timed ends. */
  solves = 0;
  private lastSolve = Infinity;
  private readonly start = performance.now();
  /** What another run spent on work that this one took over. */
  private borrowedMs = 0;
  private prepareMs = 0;
  private checkMs = 0;
  private streamMs = 0;
  private lastStreamMs = 0;

  constructor(
    readonly algorithm: Algorithm,
    /** The rules and the algorithm's options, defaults included. */
    readonly settings: Settings,
    private readonly options: AssignOptions,
    private readonly assign: (design: Design, options: AssignOptions) => Promise<Result>,
    /** By name, what other runs on this design under these rules have worked out. */
    readonly shared = new Map<string, unknown>(),
  ) {
    const { seed, threads, timeLimit, signal, record, warm } = options;
    this.recorder = record && new StepRecorder(this.watch.initialLayers, record.net ?? null);
    const onProgress = (progress: SolverProgress): void => this.relay(progress, this.watch);
    const onPrepared = (secondsAgo: number): void => {
      this.prepareMs += Math.max(0, 1000 * (this.seconds.assign - secondsAgo) - this.solvedMs);
    };
    this.run = new Run({
      seed,
      threads,
      timeLimit,
      signal,
      warm,
      evidence: options.evidence,
      recorder: this.recorder,
      onProgress,
      onPrepared,
    });
  }

  get algorithmId(): string {
    return this.algorithm.id;
  }

  /** The chosen algorithm, to a problem that knows its kind. */
  chosen<K extends Kind>(kind: K): Algorithm<K> {
    if (this.algorithm.kind !== kind) throw new Error(`${this.algorithm.id} was given a ${kind} problem.`);
    return this.algorithm as Algorithm<K>;
  }

  /** Whether Stop or the time limit cut the solver short. */
  get stopped(): boolean {
    return this.run.stopped;
  }

  /** Runs a router before the solver. Its time counts as solving, also for later runs that share it by its `name`. */
  async routing<T>(work: (run: Run) => Promise<T>, name?: string): Promise<T> {
    const { run, shared } = this;
    run.prepared();
    const key = name && this.options.timeLimit === undefined ? `${name} ${run.seed}` : '';
    const known = shared.get(key) as { value: T; ms: number } | undefined;
    const start = performance.now();
    const value = known ? known.value : await work(run);
    if (known) this.borrowedMs += known.ms;
    else if (key && !run.stopped) shared.set(key, { value, ms: performance.now() - start });
    this.solvedMs = 1000 * this.seconds.assign;
    return value;
  }

  /** Runs `assign`, which is to use this session, only until the solver has run so often. */
  async timeOnly(solves: number, assign: () => Promise<unknown>): Promise<void> {
    this.lastSolve = solves;
    await assign().catch((error) => {
      if (!(error instanceof Timed)) throw error;
    });
  }

  /** A run that stops with this one, but has the default seed and tells nothing. */
  plainRun(): Run {
    const { run } = this;
    return new (class extends Run {
      override async shouldStop(): Promise<boolean> {
        this.stopped = await run.shouldStop();
        return this.stopped;
      }
    })();
  }

  /** Runs `auto` on the design of a later stage of the flow. It stops with this run, and shows as a phase of it. */
  followUp(design: Design, settings: Settings, phase: string, [from, to]: [number, number]): Promise<Result> {
    const { seed, threads, signal, timeLimit } = this.options;
    const timeLeft = timeLimit && Math.max(LEAST_SECONDS, timeLimit - (performance.now() - this.start) / 1000);
    const onProgress = ({ fraction }: Progress): void =>
      this.run.progress({ phase, fraction: mix(from, to, fraction) });
    return this.assign(design, { settings, seed, threads, signal, timeLimit: timeLeft, onProgress });
  }

  /** For an algorithm that is in no catalogue. It stops with this run, and tells nothing. */
  beside(algorithm: Algorithm, settings: Settings): Session {
    return new Session(algorithm, settings, this.run.limits, this.assign);
  }

  get seconds(): { prepare: number; assign: number; check: number } {
    const assignMs = performance.now() - this.start + this.borrowedMs - this.prepareMs - this.checkMs;
    return { prepare: this.prepareMs / 1000, assign: assignMs / 1000, check: this.checkMs / 1000 };
  }

  /** Counts `work` as checking, not as solving. */
  checking<T>(work: () => T): T {
    const start = performance.now();
    const value = work();
    this.checkMs += performance.now() - start;
    return value;
  }

  /** Runs the chosen algorithm. Throws a UsageError if it does not cover the problem. */
  async solve<K extends Kind>(kind: K, problem: ProblemOf<K>, watch: Watch): Promise<AnswerOf<K>> {
    const algorithm = this.chosen(kind);
    const refusal = refusalOf(algorithm, problem, this.settings);
    if (refusal) throw new UsageError(`${algorithm.id} does not apply here. ${refusal} Choose another algorithm.`);
    const { run, recorder } = this;
    this.watch = watch;
    // Measuring a solution takes about as long as measuring the input did.
    this.lastStreamMs ||= Math.max(this.checkMs, watch.measureMs ?? 0);
    recorder?.rebase(watch.initialLayers);
    run.prepared();
    const answer = await algorithm.solve(problem, resolveSettings(algorithm.options, this.settings), run);
    this.solvedMs = 1000 * this.seconds.assign;
    if (++this.solves === this.lastSolve) throw new Timed();
    this.trace = recorder?.finish('layers' in answer ? answer.layers : null) ?? null;
    return answer;
  }

  /** The evidence for an answer's bound, unless none is wanted. */
  async evidenceOf({ prove }: Pick<WireAssignment, 'prove'>): Promise<Evidence | undefined> {
    return this.run.keepsEvidence ? prove?.() : undefined;
  }

  /** Before the algorithm is run once more: only its last run is told. */
  restartSteps(): void {
    this.recorder?.restart();
  }

  private relay(progress: SolverProgress, watch: Watch): void {
    const best = this.measureBest(progress, watch);
    const lowerBound =
      progress.lowerBound === undefined || watch.isRestricted ? null : progress.lowerBound + (watch.fixedVias ?? 0);
    const point = { seconds: this.seconds.assign, vias: best ? scoreOf(best.figures) : null, lowerBound };
    if (best || lowerBound !== null) this.curve.push(point);
    const report = { phase: progress.phase, fraction: progress.fraction, point, ...(best && { best }) };
    // Whatever the listener does, such as preparing a picture, is not solving.
    this.checking(() => this.options.onProgress?.(report));
  }

  private canAffordStream(fraction: number): boolean {
    const totalMs = this.streamMs + this.lastStreamMs;
    if (totalMs <= FREE_STREAM_MS && this.lastStreamMs <= QUICK_MS) return true;
    const solvingMs = 1000 * this.seconds.assign;
    const isResultSooner = solvingMs * (1 - fraction) < this.lastStreamMs * fraction;
    return totalMs * SOLVE_TO_STREAM_RATIO <= solvingMs && !isResultSooner;
  }

  private measureBest({ best, fraction }: SolverProgress, { measure }: Watch): Progress['best'] {
    if (!best || !measure || !this.options.streamBest || !this.canAffordStream(fraction)) return undefined;
    const before = this.checkMs;
    const measured = this.checking(() => measure(best()));
    this.lastStreamMs = this.checkMs - before;
    this.streamMs += this.lastStreamMs;
    return measured;
  }
}
