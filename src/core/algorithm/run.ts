import { beforeDeadline } from '../deadline.ts';
import type { StepRecorder } from './step-recorder.ts';
import { WarmStart } from './warm-start.ts';

/** What a solver says while it works. */
export interface SolverProgress {
  phase: string;
  /** Of the whole run, from 0 to 1. */
  fraction: number;
  lowerBound?: number;
  /** The layers of the best legal solution so far. Called at once or not at all, so it may be costly. */
  best?: () => Uint8Array;
}

export interface RunOptions {
  seed?: number;
  threads?: number;
  /** Seconds. */
  timeLimit?: number;
  signal?: AbortSignal;
  recorder?: StepRecorder;
  warm?: WarmStart;
  evidence?: boolean;
  onProgress?: (progress: SolverProgress) => void;
  onPrepared?: (secondsAgo: number) => void;
}

const MS_BETWEEN_YIELDS = 40;

/** Unlike a timer, a message is not throttled in a background tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** A solver's line to the outside during one run. */
export class Run {
  readonly seed: number;
  readonly threads: number;
  /** Whether the solver was told to stop. */
  stopped = false;
  /** Work that is not the solver's, in slices for its own thread to do while helpers solve. False says that none is left. */
  sideWork: (() => boolean) | null = null;
  private readonly deadline: number;
  private lastYield = performance.now();

  constructor(private readonly options: RunOptions = {}) {
    this.seed = options.seed ?? 1;
    this.threads = options.threads ?? 1;
    this.deadline = performance.now() + 1000 * (options.timeLimit ?? Number.POSITIVE_INFINITY);
  }

  /** What an earlier run on this design left, and where this one may leave something for the next. */
  get warm(): WarmStart | undefined {
    return this.options.warm;
  }

  /** Whether anyone will read the evidence for a bound, or the prices behind it. */
  get keepsEvidence(): boolean {
    return this.options.evidence !== false;
  }

  /** For work that cannot ask `shouldStop`, or has a run of its own: what makes it end with this one. */
  get limits(): Pick<RunOptions, 'seed' | 'threads' | 'signal'> & { timeLimit: number } {
    const { seed, threads, deadline, options } = this;
    return { seed, threads, signal: options.signal, timeLimit: Math.max(0, deadline - performance.now()) / 1000 };
  }

  /** Has this run leave something for a next one, even if nobody outside has asked for that. */
  keepWarm(warm = new WarmStart()): void {
    this.options.warm ??= warm;
  }

  /** Null unless recording, so `run.steps?.add({ … })` builds nothing when off or full. */
  get steps(): StepRecorder | null {
    return this.options.recorder?.whileOpen() ?? null;
  }

  /** See `StepRecorder.moveWires`; this reaches a full recorder too. */
  rebaseSteps(initial: Uint8Array): void {
    this.options.recorder?.moveWires(initial);
  }

  /** Says that the problem now lies in a kernel, as any method would need it, and that the method itself begins. */
  prepared(secondsAgo = 0): void {
    this.options.onPrepared?.(secondsAgo);
  }

  /** Derives a problem, or gives null and counts as stopped if the time limit passes first. */
  derive<Problem>(work: () => Problem): Problem | null {
    const problem = beforeDeadline(this.deadline, work);
    this.stopped ||= problem === null;
    return problem;
  }

  progress(progress: SolverProgress): void {
    this.options.onProgress?.(progress);
  }

  /** Lets a Stop arrive. Ask every few milliseconds of work; on true, return the best legal solution soon. */
  async shouldStop(): Promise<boolean> {
    if (this.options.signal && performance.now() - this.lastYield > MS_BETWEEN_YIELDS) {
      await nextTask();
      this.lastYield = performance.now();
    }
    this.stopped ||= this.options.signal?.aborted === true || performance.now() >= this.deadline;
    return this.stopped;
  }
}
