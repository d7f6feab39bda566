/**
 * Runs a user's script where the browser keeps it from the network and from stored work:
 *
 *   page  ->  frame: an origin of its own, and a policy that allows no address  ->  worker: the harness and the script
 *
 * The frame is made from text and the worker from a blob, so both inherit the page's isolation, and neither is fetched.
 * That is why they work offline, and on a host that sets no headers. Removing the frame ends the worker.
 */
import { parse } from 'acorn';
import * as z from 'zod/mini';
import { counted } from '../../../core/words.ts';
import { clipped } from '../../../problems/own-problem.ts';
import type { Reply } from '../../../run/entrants/entrant.ts';
import { FRAME_SCRIPT } from '../../../run/entrants/frame-script.ts';
import { GRACE_SECONDS, timerMs } from '../../../run/entrants/terms.ts';
import { harness, type Job } from './harness.ts';

const POLICY = "default-src 'none'; script-src 'unsafe-inline'; worker-src blob:";
const FRAME = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>${FRAME_SCRIPT}</script>`;

const MOST_LOGS = 200;
const MOST_STEPS = 2000;
const STRICT = "'use strict';";
const PRELUDE = `${STRICT}(${harness})(() => typeof solve === 'undefined' ? undefined : solve, ${MOST_LOGS});\n`;
const LINES_BEFORE = PRELUDE.split('\n').length - 1;

const indices = z.array(z.int().check(z.gte(0)));
const stepSchema = z.object({ caption: z.string(), line: z.int(), wires: indices, to: indices, lit: indices });
const messageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('log'), text: z.string() }),
  z.object({ type: z.literal('error'), message: z.string(), line: z.optional(z.int()) }),
  z.object({
    type: z.literal('reply'),
    answer: z.unknown(),
    seconds: z.number().check(z.gte(0)),
    steps: z.array(stepSchema).check(z.maxLength(MOST_STEPS)),
  }),
]);

export interface ScriptError {
  message: string;
  /** From 1. Null where no line is to blame. */
  line: number | null;
}

export interface Order extends Pick<Job, 'problem' | 'seed' | 'records'> {
  text: string;
  timeLimit?: number;
  signal: AbortSignal;
  onLog?: (line: string) => void;
}

function errorIn(text: string, message: string, line = 0): ScriptError {
  return {
    message: clipped(message.replace(/^Uncaught /, '')),
    line: line > LINES_BEFORE ? Math.min(line - LINES_BEFORE, text.split('\n').length) : null,
  };
}

/** Firefox says only that such a worker failed, and not where. Parsing runs nothing. */
function syntaxErrorIn(text: string): ScriptError | null {
  try {
    parse(STRICT + text, { ecmaVersion: 'latest' });
    return null;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    return { message: `SyntaxError: ${message.replace(/ \(\d+:\d+\)$/, '')}`, line: loc?.line ?? null };
  }
}

/** Never rejects. */
export async function runSandboxed(order: Order): Promise<Reply | ScriptError> {
  const { text, problem, seed, records, timeLimit = Infinity, signal, onLog } = order;
  const mistake = syntaxErrorIn(text);
  if (mistake) return mistake;
  const job: Job = { problem, seed, records, timeLimit, linesBefore: LINES_BEFORE, mostSteps: MOST_STEPS };
  const frame = Object.assign(document.createElement('iframe'), { hidden: true });
  const { port1: port, port2: theirs } = new MessageChannel();
  let logs = 0;
  return new Promise((resolve) => {
    const late = (): void => fail(`It gave no answer within ${counted(timeLimit, 'second')}, and was ended.`);
    const stop = (): void => fail('Stopped before it had an answer.');
    const timer = setTimeout(late, timerMs(timeLimit + GRACE_SECONDS));

    function end(ending: Reply | ScriptError): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      port.close();
      frame.remove();
      resolve(ending);
    }

    function fail(message: string): void {
      end({ message, line: null });
    }

    port.onmessage = ({ data }): void => {
      const { data: message } = messageSchema.safeParse(data);
      if (message?.type === 'reply') end(message);
      else if (message?.type === 'error') end(errorIn(text, message.message, message.line));
      else if (message && ++logs <= MOST_LOGS) onLog?.(clipped(message.text));
      else fail('It sent a message of its own. Return the answer from solve, and print with console.log.');
    };
    if (signal.aborted) return stop();
    signal.addEventListener('abort', stop);
    frame.setAttribute('sandbox', 'allow-scripts');
    frame.srcdoc = FRAME;
    // An origin of its own has no name to send to.
    frame.onload = (): void => frame.contentWindow?.postMessage({ code: PRELUDE + text, job }, '*', [theirs]);
    document.body.append(frame);
  });
}
