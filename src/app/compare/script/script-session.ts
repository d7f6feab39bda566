import type { Ask } from '../../../run/entrants/entrant.ts';
import type { DesignSession } from '../../shared/worker/design-session.ts';
import type { Order, ScriptError } from './sandbox.ts';

export interface Watcher extends Pick<Order, 'onLog'> {
  onError?: (error: ScriptError) => void;
}

/** For the queue: a session that has `text` solve the problems that its worker poses. Stop ends the script at once. */
export function withScript(
  session: DesignSession,
  text: string,
  { onLog, onError }: Watcher = {},
): Pick<DesignSession, 'solve' | 'close'> {
  const closer = new AbortController();
  return {
    async solve(request, onProgress, stopped = closer.signal) {
      const { runSandboxed } = await import('./sandbox.ts');
      const signal = AbortSignal.any([stopped, closer.signal]);
      const order = { text, timeLimit: request.timeLimit, records: request.record !== undefined, signal, onLog };
      const ask: Ask = async (problem, seed) => {
        onProgress?.({ phase: 'Running', fraction: 0, curve: [], drawing: null });
        const ending = await runSandboxed({ ...order, problem, seed });
        if ('seconds' in ending) return ending;
        onError?.(ending);
        return { trouble: ending.line === null ? ending.message : `Line ${ending.line}: ${ending.message}` };
      };
      return session.solve(request, onProgress, stopped, ask);
    },
    close() {
      closer.abort();
      session.close();
    },
  };
}
