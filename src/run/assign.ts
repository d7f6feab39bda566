import { scoreOf } from '../core/figures.ts';
import { rejectUnknownSettings, resolveSettings } from '../core/settings.ts';
import type { Trace } from '../core/steps.ts';
import { coreCount } from '../engine/threads.ts';
import type { Design } from '../problems/design.ts';
import { loadPosed } from '../problems/load.ts';
import { impliedRules } from './implied-rules.ts';
import { resultOf } from './report.ts';
import type { AssignOptions, Result } from './result.ts';
import { runSpecs } from './run-specs.ts';
import { Session } from './session.ts';

export const DEFAULT_ALGORITHM = 'auto';

/** A first run also loads and compiles its code, which distorts only a short one. */
const SHORT_RUN_SECONDS = 1;
const MOST_REPEATS = 2;

/** Throws a UsageError. */
export function runOptionsOf({ seed, threads, timeLimit }: AssignOptions): {
  seed: number;
  threads: number;
  timeLimit?: number;
} {
  const run = resolveSettings(runSpecs, { seed: seed ?? null, threads: threads ?? null, timeLimit: timeLimit ?? null });
  return { seed: run.seed, threads: run.threads ?? coreCount(), timeLimit: run.timeLimit ?? undefined };
}

/** Where a method's model differs from the input on screen, puts a step in front that leads from the one to the other. */
function withInputStep(trace: Trace, describeStart: (initial: Uint8Array) => string | null): Trace {
  const { steps, initial, inputShownUntil } = trace;
  const caption = inputShownUntil === undefined && describeStart(initial);
  return caption ? { ...trace, inputShownUntil: 0, steps: [{ phase: 'Model', line: 0, caption }, ...steps] } : trace;
}

/** Captions give places in GCells, or as `describePlace` does. */
function placeUnitOf(design: Design): number | undefined {
  if (design.kind === 'wires') return design.layout.gridPitch || 1;
  return design.kind === 'grid' ? 1 : undefined;
}

/** Of a first run and a few repeats, the one that solved fastest. A repeat ends with its solver, so nothing is checked again. */
async function fastestOf(first: Session, repeat: () => Promise<Session>, start: number): Promise<Session> {
  let fastest = first;
  if (first.stopped || first.seconds.assign >= SHORT_RUN_SECONDS) return first;
  for (let count = 0; count < MOST_REPEATS; count++) {
    const again = await repeat();
    if (again.stopped) break;
    if (again.solvedMs < fastest.solvedMs) fastest = again;
    if (performance.now() - start >= 1000 * SHORT_RUN_SECONDS) break;
  }
  return fastest;
}

/** Runs an algorithm on a design and has the checker measure its answer. Throws a UsageError for a wrong request. */
export async function assign(given: Design, options: AssignOptions = {}): Promise<Result> {
  const start = performance.now();
  const { design, problem } = await loadPosed(given, options.settings);
  const id = options.algorithm ?? DEFAULT_ALGORITHM;
  const algorithm =
    options.entrant ??
    problem.algorithms.find((own) => own.id === id) ??
    (await import('./algorithm-for.ts')).algorithmFor(problem, design, id);
  const ruleSpecs = problem.ruleSpecs(design);
  const specs = { ...algorithm.options, ...ruleSpecs };
  rejectUnknownSettings(options.settings ?? {}, specs);
  const asked = resolveSettings(specs, { ...algorithm.usualRules, ...design.rules, ...options.settings });
  const settings = { ...asked, ...impliedRules(algorithm, asked) };
  const { seed, threads, timeLimit } = runOptionsOf(options);
  // Posing the problem has used some of the time.
  const timeLeft = timeLimit && timeLimit - (performance.now() - start) / 1000;
  const shared = options.shared?.under(given, resolveSettings(ruleSpecs, settings));
  const sessionOf = (own: AssignOptions): Session =>
    new Session(algorithm, settings, { ...own, seed, threads, timeLimit: timeLeft }, assign, shared);
  const session = sessionOf(options);
  const outcome = await problem.assign(design, session);
  const { seconds, stopped } = session;
  const repeat = async (): Promise<Session> => {
    const again = sessionOf({ ...options, onProgress: undefined });
    await again.timeOnly(session.solves, () => problem.assign(design, again));
    return again;
  };
  const fastest = options.steadyTime ? await fastestOf(session, repeat, start) : session;
  seconds.assign -= (session.solvedMs - fastest.solvedMs) / 1000;
  const trace =
    session.trace &&
    (await import('../core/step-names.ts')).withNames(
      withInputStep(session.trace, (initial) => problem.describeStart(design, outcome, initial)),
      { netNames: problem.netNames(design), placeUnit: placeUnitOf(design) },
    );
  const { after, lowerBound } = outcome.findings;
  const curve = after
    ? [...fastest.curve, { seconds: seconds.assign, vias: scoreOf(after), lowerBound }]
    : fastest.curve;
  return resultOf(problem, design, outcome, {
    algorithm: algorithm.id,
    settings,
    seed,
    seconds,
    stopped,
    curve,
    trace,
  });
}
