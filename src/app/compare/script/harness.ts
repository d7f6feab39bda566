import type { OwnProblem } from '../../../problems/own-problem.ts';
import type { OwnStep } from '../../../run/entrants/entrant.ts';

export interface Job {
  problem: OwnProblem;
  seed: number;
  /** Seconds. */
  timeLimit: number;
  records: boolean;
  /** Of the worker's script, before the user's text. */
  linesBefore: number;
  mostSteps: number;
}

type Solve = (problem: OwnProblem, options: object, run: object) => Promise<Record<string, unknown> | undefined>;

/**
 * Calls the user's function. It travels to the sandbox as text, and so may use nothing from outside itself. It guards
 * nothing: the user's code shares its worker, and the page checks whatever comes from there.
 */
export function harness(solveOf: () => Solve | undefined, mostLogs: number): void {
  /** Counted in wires compared; one that is kept counts as many. */
  const MOST_WORK = 40_000_000;
  const WORK_PER_KEPT = 20;
  const post: (message: object) => void = self.postMessage.bind(self);
  let logs = 0;

  function textOf(value: unknown): string {
    const plain = (_: string, own: unknown): unknown =>
      ArrayBuffer.isView(own) || own instanceof Set || own instanceof Map ? Array.from(own as Set<unknown>) : own;
    try {
      return typeof value === 'object' && !(value instanceof Error) ? JSON.stringify(value, plain) : String(value);
    } catch {
      return String(value);
    }
  }

  for (const name of ['log', 'info', 'warn', 'error', 'debug'] as const) {
    console[name] = (...values: unknown[]): void => {
      if (++logs < mostLogs) post({ type: 'log', text: values.map(textOf).join(' ').slice(0, 1000) });
      if (logs === mostLogs) post({ type: 'log', text: 'Further lines are left out.' });
    };
  }

  self.onmessage = async ({ data: job }: MessageEvent<Job>): Promise<void> => {
    const { problem, seed, timeLimit, records, linesBefore, mostSteps } = job;
    const known = problem.inputLayers.slice();
    const steps: OwnStep[] = [];
    let [work, recordingMs] = [0, 0];

    /** The innermost call in the user's text, as a line of the whole script; else 0. */
    const lineOf = (error: unknown): number =>
      Array.from(String((error as Error)?.stack).matchAll(/blob:\S*:(\d+):\d+/g), ([, line]) => Number(line)).find(
        (line) => line > linesBefore,
      ) ?? 0;

    function step(caption: unknown, layers?: ArrayLike<number>, about?: Iterable<number>): void {
      if (!records || steps.length >= mostSteps || work > MOST_WORK) return;
      const began = performance.now();
      const lit = Array.from(about ?? []).filter((wire) => Number.isInteger(wire) && wire >= 0 && wire < known.length);
      const [wires, to]: number[][] = [[], []];
      for (const wire of layers ? (about ? lit : known.keys()) : []) {
        const layer = layers?.[wire] as number;
        work++;
        if (layer === known[wire] || layer !== (layer & 0xff)) continue;
        known[wire] = layer;
        wires.push(wire);
        to.push(layer);
      }
      work += WORK_PER_KEPT * (wires.length + lit.length);
      const line = lineOf(new Error()) - linesBefore - 1;
      steps.push({ caption: String(caption), line, wires, to, lit: about ? lit : wires });
      recordingMs += performance.now() - began;
    }

    const start = performance.now();
    const seconds = (): number => Math.max(0, performance.now() - start - recordingMs) / 1000;
    try {
      const solve = solveOf();
      if (typeof solve !== 'function') throw new Error('Define a function solve(problem, options, run).');
      const run = { seed, step, shouldStop: async () => performance.now() - start >= 1000 * timeLimit };
      const { layers, failure, notes, lowerBound } = (await solve(problem, {}, run)) ?? {};
      post({ type: 'reply', answer: { layers, failure, notes, lowerBound }, seconds: seconds(), steps });
    } catch (error) {
      post({ type: 'error', message: textOf(error), line: lineOf(error) });
    }
  };
}
