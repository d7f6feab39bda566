import type { GridProblem } from '../problems/grid/model/grid.ts';

/** What a helper thread needs: it instantiates the module over the shared memory, sets its globals, and serves. */
export interface HelperSetUp {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  globals: Record<string, number>;
}

export interface Helper {
  /** Settles once the helper needs this thread no more to start, or has failed to; the work gets done without it either way. */
  ready: Promise<void>;
  end(): void;
}

const SERVE = `({ module, memory, globals }, reply) => {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  for (const name in globals) exports[name].value = globals[name];
  reply(null);
  exports.serve();
}`;

function nodeThreads(): typeof import('node:worker_threads') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}

/** Node 20 has no `navigator`. */
export function coreCount(): number {
  return (
    globalThis.navigator?.hardwareConcurrency ?? globalThis.process?.getBuiltinModule('node:os').availableParallelism()
  );
}

/** False on a page that is not cross-origin isolated. */
export function canShareMemory(): boolean {
  return nodeThreads() !== undefined || globalThis.crossOriginIsolated === true;
}

/** Starting a thread takes longer than it saves below so many nodes, and a sweep has work for only so many. */
const NODES_PER_THREAD = 20_000;
const MAX_THREADS = 16;

export function usefulThreads({ trees }: GridProblem, allowed: number): number {
  return canShareMemory() ? Math.min(allowed, Math.ceil((trees.edge.length + 1) / NODES_PER_THREAD), MAX_THREADS) : 1;
}

export interface Thread<Reply> {
  /** Gives the thread its one job. Null if it failed, or could not start. */
  ask(job: unknown, transfer?: ArrayBuffer[]): Promise<Reply | null>;
  end(): void;
}

/** `work` is a function of a job and of `reply(value, transfer)`, as text, so that no bundler has to find a worker's entry. */
export function startThread<Reply>(work: string): Thread<Reply> {
  const threads = nodeThreads();
  if (threads) {
    const source = `const { parentPort } = process.getBuiltinModule('node:worker_threads');
      parentPort.once('message', (job) => (${work})(job, (value, transfer) => parentPort.postMessage(value, transfer)));`;
    const worker = new threads.Worker(source, { eval: true, execArgv: [] });
    const reply = new Promise<Reply | null>((resolve) =>
      worker.once('message', resolve).on('error', () => resolve(null)),
    );
    const ask: Thread<Reply>['ask'] = (job, transfer) => {
      worker.postMessage(job, transfer);
      return reply;
    };
    return { ask, end: () => void worker.terminate() };
  }
  const source = `onmessage = ({ data }) => (${work})(data, (value, transfer) => postMessage(value, { transfer }));`;
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url);
  const reply = new Promise<Reply | null>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = () => resolve(null);
  }).finally(() => URL.revokeObjectURL(url));
  const ask: Thread<Reply>['ask'] = (job, transfer) => {
    worker.postMessage(job, { transfer });
    return reply;
  };
  return { ask, end: () => worker.terminate() };
}

export function startHelper(setUp: HelperSetUp): Helper {
  const { ask, end } = startThread(SERVE);
  const serving = ask(setUp).then(() => {});
  // Node starts a worker while its parent is busy, and the helper joins in when it can.
  return { ready: nodeThreads() ? Promise.resolve() : serving, end };
}
