/** A program of the user's as an entrant: the problem goes to its standard input, and it prints the answer. */
import { type ChildProcess, spawn } from 'node:child_process';
import { ReadError } from '../core/errors.ts';
import { counted } from '../core/words.ts';
import { decode } from '../io/decode.ts';
import { readJson } from '../io/json.ts';
import { clipped, wiresOf } from '../problems/own-problem.ts';
import type { Ask } from '../run/entrants/entrant.ts';
import { problemJson } from '../run/entrants/problem-json.ts';
import { GRACE_SECONDS, timerMs } from '../run/entrants/terms.ts';
import { SIGNALS } from './output.ts';

/** Seconds, where the user sets no limit. */
const USUAL_LIMIT = 600;
/** No answer is longer, however it is indented. */
const MOST_BYTES = { perWire: 32, besides: 2 ** 20 };
const ERROR_TAIL = { bytes: 2000, lines: 4 };

interface Ending {
  output: Buffer;
  seconds: number;
  /** Completes "COMMAND …", unless it ended well. */
  mishap: string | null;
}

/** With all that it has started, where the system has process groups. */
function end(child: ChildProcess): void {
  try {
    process.kill(-(child.pid as number), 'SIGKILL');
  } catch {
    child.kill('SIGKILL');
  }
}

function lastLines(errors: string): string {
  const lines = errors.split(/\r?\n/).filter((line) => line.trim());
  return lines.length > 0 ? ` It said:\n${lines.slice(-ERROR_TAIL.lines).map(clipped).join('\n')}` : '';
}

/** The shell gets the command as the user typed it, and nothing else. */
function runCommand(command: string, input: string, seed: number, limit: number, mostBytes: number): Promise<Ending> {
  const env = { ...process.env, VIADUCT_SEED: String(seed), VIADUCT_TIME_LIMIT: String(limit) };
  const start = performance.now();
  const child = spawn(command, { shell: true, env, detached: process.platform !== 'win32' });
  const chunks: Buffer[] = [];
  let [size, errors, seconds] = [0, '', 0];
  let mishap: string | null = null;
  const giveUp = (why: string): void => {
    mishap ??= why;
    end(child);
    // What has left its group may still hold the pipes.
    for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
  };
  // In a group of its own, it does not hear Ctrl-C.
  const passOn = (signal: NodeJS.Signals): void => {
    end(child);
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, passOn);
  const timer = setTimeout(
    () => giveUp(`gave no answer within ${counted(limit, 'second')}, and was ended. --time-limit sets that time.`),
    timerMs(limit + GRACE_SECONDS),
  );
  child.stdout.on('data', (chunk: Buffer) => {
    size += chunk.length;
    if (size > mostBytes) giveUp('printed more than any answer takes, and was ended.');
    else chunks.push(chunk);
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    errors = (errors + text).slice(-ERROR_TAIL.bytes);
  });
  // It need not read its input.
  child.stdin.on('error', () => {}).end(input);
  child.on('error', (error) => giveUp(`could not be started: ${error.message}.`));
  child.on('exit', (code, signal) => {
    seconds = (performance.now() - start) / 1000;
    if (code !== 0) mishap ??= signal ? `was ended by ${signal}.` : `failed with exit code ${code}.`;
    end(child);
  });
  return new Promise((resolve) =>
    child.on('close', () => {
      clearTimeout(timer);
      for (const signal of SIGNALS) process.off(signal, passOn);
      if (size === 0) mishap ??= 'printed no answer to standard output.';
      resolve({ output: Buffer.concat(chunks), seconds, mishap: mishap && mishap + lastLines(errors) });
    }),
  );
}

export function askProgram(command: string, timeLimit = USUAL_LIMIT): Ask {
  return async (problem, seed) => {
    const mostBytes = MOST_BYTES.besides + MOST_BYTES.perWire * wiresOf(problem).input.length;
    const { output, seconds, mishap } = await runCommand(command, problemJson(problem), seed, timeLimit, mostBytes);
    if (mishap) return { trouble: `The program ${mishap}` };
    try {
      return { answer: readJson(await decode({ name: command, bytes: output })), seconds };
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      const line = clipped(output.toString().split('\n')[(error.line ?? 1) - 1]?.trim() ?? '');
      return {
        trouble: `Line ${error.line ?? 1} of the program’s output is not JSON: ${line}\nPrint only the answer there, and all else to standard error.`,
      };
    }
  };
}
