import { Run, type SolverProgress } from './run.ts';
import type { StepRecorder } from './step-recorder.ts';

/** A run within a run: it stops with the whole, and fills the share of its progress from `start` to `end`. */
export class PartRun extends Run {
  constructor(
    private readonly whole: Run,
    private readonly share: [start: number, end: number],
    private readonly recorded: boolean,
  ) {
    super({ seed: whole.seed, threads: whole.threads });
  }

  override get steps(): StepRecorder | null {
    return this.recorded ? this.whole.steps : null;
  }

  override get limits(): Run['limits'] {
    return this.whole.limits;
  }

  /** Passes on no layers: they may belong to wires that the whole run does not know. */
  override progress({ phase, fraction }: SolverProgress): void {
    const [start, end] = this.share;
    this.whole.progress({ phase, fraction: start + fraction * (end - start) });
  }

  override async shouldStop(): Promise<boolean> {
    this.stopped = await this.whole.shouldStop();
    return this.stopped;
  }
}
