/** The one queue of the page's runs: they take turns, so that each has the cores, and a time that can be compared. */
import type { DesignSession } from './design-session.ts';
import type { Solution, SolveProgress, SolveRequest } from './messages.ts';
import { Cancelled } from './worker-link.ts';

/** A cancelled solver that has not ended by then loses its worker. */
const GRACE_MS = 5000;

let last: Promise<unknown> = Promise.resolve();
const outOfTurn = new Set<Promise<unknown>>();
let begunOutOfTurn = 0;

/** For the small solves behind a drawing, a puzzle or a lesson, which answer a gesture and cannot wait for a chip. */
export function atOnce<T>(solving: Promise<T>): Promise<T> {
  begunOutOfTurn++;
  outOfTurn.add(solving);
  return solving.finally(() => outOfTurn.delete(solving));
}

export interface Finished {
  solution: Solution;
  /** The user asked it to stop. */
  wasStopped: boolean;
  /** A small solve ran meanwhile. */
  sharedCores: boolean;
}

/** A run, from the moment that it joins the queue. */
export class Run {
  /** Rejects with `Cancelled` if the run ends without a result on purpose. */
  readonly finished: Promise<Finished>;
  private state: 'waiting' | 'solving' | 'over' = 'waiting';
  private readonly stopper = new AbortController();
  private readonly canceller = new AbortController();

  constructor(
    private readonly session: Pick<DesignSession, 'solve' | 'close'>,
    readonly request: SolveRequest,
    private readonly onProgress?: (progress: SolveProgress) => void,
  ) {
    const turn = last.then(() => this.solve());
    last = turn.then(
      () => null,
      () => null,
    );
    this.finished = new Promise((resolve, reject) => {
      this.canceller.signal.addEventListener('abort', () => reject(new Cancelled()));
      turn.then(resolve, reject);
    });
  }

  get isStopping(): boolean {
    return this.stopper.signal.aborted;
  }

  /** Ends it with its best result so far; one that has yet to begin has none. */
  stop(): void {
    if (this.state === 'waiting') this.canceller.abort();
    this.stopper.abort();
  }

  /** Nobody wants its result. */
  cancel(): void {
    this.canceller.abort();
    this.stopper.abort();
    setTimeout(() => this.abandon(), GRACE_MS);
  }

  /** Ends it at once, with its worker. */
  abandon(): void {
    this.canceller.abort();
    if (this.state === 'solving') this.session.close();
  }

  private async solve(): Promise<Finished> {
    const { onProgress, canceller, stopper } = this;
    while (outOfTurn.size > 0) await Promise.allSettled(outOfTurn);
    if (canceller.signal.aborted) throw new Cancelled();
    this.state = 'solving';
    const before = begunOutOfTurn;
    const report = (progress: SolveProgress): unknown =>
      this.state === 'solving' && !canceller.signal.aborted && onProgress?.(progress);
    report({ ...WAITING, phase: 'Starting' });
    try {
      const solution = await this.session.solve(this.request, onProgress && report, stopper.signal);
      return { solution, wasStopped: this.isStopping, sharedCores: begunOutOfTurn > before };
    } finally {
      this.state = 'over';
    }
  }
}

/** What a run shows until it begins. */
export const WAITING: SolveProgress = { phase: 'Waiting for its turn', fraction: 0, curve: [], drawing: null };
