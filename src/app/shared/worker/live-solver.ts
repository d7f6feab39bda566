import type { DesignSource, Solution, SolveRequest } from './messages.ts';
import { atOnce } from './queue.ts';
import { received } from './received.ts';
import { takeWorker } from './spare-worker.ts';
import type { WorkerLink } from './worker-link.ts';

/** Solves one small design after another in a single worker, which starts on first use and again after a crash. */
export class LiveSolver {
  private link: WorkerLink | null = null;
  private queue: Promise<unknown> = Promise.resolve();

  /** Aborting `signal` stops the run, or skips it if it still waits; the answer is then null. */
  solve(source: DesignSource, request: SolveRequest, signal: AbortSignal): Promise<Solution | null> {
    const answer = this.queue.then(() => (signal.aborted ? null : atOnce(this.run(source, request, signal))));
    this.queue = answer.catch(() => null);
    return answer;
  }

  private run(source: DesignSource, request: SolveRequest, signal: AbortSignal): Promise<Solution | null> {
    if (!this.link?.alive) this.link = takeWorker();
    return this.link.call(async (remote) => {
      await remote.load(source);
      if (signal.aborted) return null;
      const stop = (): void => void remote.stop();
      signal.addEventListener('abort', stop);
      const solution = await remote.solve(request).finally(() => signal.removeEventListener('abort', stop));
      return signal.aborted ? null : received(solution);
    });
  }
}
