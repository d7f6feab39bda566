import { type Remote, wrap } from 'comlink';
import { isOutOfMemory, UserError } from '../../../core/errors.ts';
import { type Held, unpack } from '../../../problems/grid/view/parcel.ts';
import { type Packed, USER_ERROR } from './messages.ts';
import type { WorkerApi } from './worker.ts';

/** Rejects the calls that were under way when a worker was ended on purpose. */
export class Cancelled extends Error {}

export function unpackAll(message: unknown, held: Held = {}): void {
  for (const drawing of (message as Packed | undefined)?.packed?.splice(0) ?? []) unpack(drawing, held);
}

/** One worker, whose calls all settle even if it dies. */
export class WorkerLink {
  /** In all workers. */
  static callsUnderWay = 0;
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private readonly remote: Remote<WorkerApi>;
  private readonly waiting = new Set<(reason: Error) => void>();
  private endedBy: Error | null = null;

  private held: Held = {};

  constructor() {
    // At once, and whether or not the answer is still wanted: the next drawing may build on this one.
    this.worker.addEventListener('message', ({ data }) => unpackAll(data.value, this.held));
    this.remote = wrap(this.worker);
    this.worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.crash(event.message || 'it could not be started');
    });
  }

  get alive(): boolean {
    return this.endedBy === null;
  }

  get isIdle(): boolean {
    return this.waiting.size === 0;
  }

  call<T>(ask: (remote: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    if (this.endedBy) return Promise.reject(this.endedBy);
    WorkerLink.callsUnderWay++;
    return new Promise<T>((resolve, reject) => {
      this.waiting.add(reject);
      ask(this.remote)
        .then(resolve, (error: Error) =>
          error.name === USER_ERROR ? reject(new UserError(error.message)) : this.crash(error.message),
        )
        .finally(() => this.waiting.delete(reject));
    }).finally(() => WorkerLink.callsUnderWay--);
  }

  end(reason: Error = new Cancelled()): void {
    this.endedBy ??= reason;
    this.worker.terminate();
    // The worker's object, and this with it, may stay for long.
    this.held = {};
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
