import type { GridProblem } from '../problems/grid/model/grid.ts';

/** What a helper thread needs: it instantiates the module over the shared memory, sets its globals, and serves. */
export interface HelperSetUp {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  globals: Record<string, number>;
}

export interface Helper {
  /** Settles once the helper serves or has failed to start; the work gets done without it either way. */
  ready: Promise<void>;
  end(): void;
}

// Source text rather than a file, so that no bundler has to find a worker's entry.
const SERVE = `function serve({ module, memory, globals }, ready) {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  for (const name in globals) exports[name].value = globals[name];
  ready();
  exports.serve();
}`;

function nodeThreads(): typeof import('node:worker_threads') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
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

export function startHelper(setUp: HelperSetUp): Helper {
  const threads = nodeThreads();
  if (threads) {
    const source = `${SERVE}
      const { workerData, parentPort } = process.getBuiltinModule('node:worker_threads');
      serve(workerData, () => parentPort.postMessage(null));`;
    const worker = new threads.Worker(source, { eval: true, workerData: setUp, execArgv: [] });
    const ready = new Promise<void>((resolve) => worker.once('message', resolve).on('error', () => resolve()));
    return { ready, end: () => void worker.terminate() };
  }
  const source = `${SERVE}\nonmessage = ({ data }) => serve(data, () => postMessage(null));`;
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url);
  const started = new Promise((resolve) => {
    worker.onmessage = resolve;
    worker.onerror = resolve;
  });
  worker.postMessage(setUp);
  return { ready: started.then(() => URL.revokeObjectURL(url)), end: () => worker.terminate() };
}
