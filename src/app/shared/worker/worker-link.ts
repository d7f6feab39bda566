import { type Remote, wrap } from 'comlink';
import { isOutOfMemory, UserError } from '../../../core/errors.ts';
import { USER_ERROR } from './messages.ts';
import type { WorkerApi } from './worker.ts';

/** Rejects the calls that were under way when a worker was ended on purpose. */
export class Cancelled extends Error {}

/** One worker, whose calls all settle even if it dies. */
export class WorkerLink {
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private readonly remote = wrap<WorkerApi>(this.worker);
  private readonly waiting = new Set<(reason: Error) => void>();
  private endedBy: Error | null = null;

  constructor() {
    this.worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.crash(event.message || 'it could not be started');
    });
  }

  get alive(): boolean {
    return this.endedBy === null;
  }

  call<T>(ask: (remote: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    if (this.endedBy) return Promise.reject(this.endedBy);
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      ask(this.remote)
        .then(resolve, (error: Error) =>
          error.name === USER_ERROR ? reject(new UserError(error.message)) : this.crash(error.message),
        )
        .finally(() => this.waiting.delete(reject));
    });
  }

  end(reason: Error = new Cancelled()): void {
    this.endedBy ??= reason;
    this.worker.terminate();
    for (const reject of this.waiting) reject(reason);
  }

  /** After an unforeseen failure nothing in the worker can be trusted, its threads least of all. */
  private crash(cause: string): void {
    const what = isOutOfMemory(cause)
      ? 'The solver ran out of memory. Close other tabs, or use the command line'
      : `The solver crashed: ${cause.replace(/\.$/, '')}`;
    this.end(new Error(`${what}. Nothing on screen is lost, and you can try again.`));
  }
}
