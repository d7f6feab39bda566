/** Runs `auto` along its slider, and each published method once, in a worker that lasts as long as the runs. */
import type { Settings } from '../../../core/settings.ts';
import { type Entry, entryLabel } from '../../../run/compare/entries.ts';
import { timedFor } from '../../../run/compare/objective.ts';
import { DesignSession } from '../../shared/worker/design-session.ts';
import { Run } from '../../shared/worker/queue.ts';
import { Cancelled } from '../../shared/worker/worker-link.ts';
import { useDesign } from '../../state/design-store.ts';
import { clearPoints, type Objective, useTradeOff, WEIGHT } from './trade-off-store.ts';

const WEIGHTS = [0, 0.1, 0.25, 0.5, 0.75, 1];

interface Job extends Entry {
  weight: number | null;
}

let session: DesignSession | null = null;
let run: Run | null = null;

export function rulesFor(objective: Objective): Settings {
  const { design, rules } = useDesign.getState();
  return timedFor(objective, design?.ruleSpecs ?? {}, rules);
}

function autoAt(weight: number): Job {
  return { algorithm: 'auto', options: { objective: useTradeOff.getState().objective, [WEIGHT]: weight }, weight };
}

async function runJob(own: DesignSession, job: Job): Promise<void> {
  const { algorithm, options, weight } = job;
  const settings = { ...rulesFor(useTradeOff.getState().objective), ...options };
  const label = entryLabel(job);
  try {
    run = new Run(own, { algorithm, settings });
    const { solution, sharedCores } = await run.finished;
    const point = { label, weight, report: solution.report, movesWires: false, sharedCores };
    if (session === own) useTradeOff.setState(({ points }) => ({ points: [...points, point] }));
  } catch (error) {
    if (error instanceof Cancelled) return;
    useTradeOff.setState(({ absent }) => ({ absent: [...absent, `${label}: ${(error as Error).message}`] }));
  }
}

function endSession(): void {
  run?.abandon();
  session?.close();
  session = null;
}

async function runAll(jobs: Job[]): Promise<void> {
  const { source } = useDesign.getState();
  if (!source) return;
  endSession();
  const own = new DesignSession(source);
  session = own;
  for (const [i, job] of jobs.entries()) {
    const doing = job.weight === null ? job.algorithm : `auto at ${job.weight}`;
    useTradeOff.setState({ progress: { doing, fraction: i / jobs.length } });
    await runJob(own, job);
    if (session !== own) return;
  }
  stopTracing();
}

export function traceCurve(): Promise<void> {
  const published = (useDesign.getState().design?.algorithms ?? []).filter(
    ({ citation, movesWires }) => citation !== null && !movesWires,
  );
  const weights = new Set([...WEIGHTS, useTradeOff.getState().weight]);
  clearPoints();
  return runAll([
    ...[...weights].map(autoAt),
    ...published.map(({ id }) => ({ algorithm: id, options: {}, weight: null })),
  ]);
}

/** Adds that point to the curve, unless it is there or other runs are under way. */
export async function chooseWeight(weight: number): Promise<void> {
  useTradeOff.setState({ weight });
  const { points, progress } = useTradeOff.getState();
  if (!progress && !points.some((point) => point.weight === weight)) await runAll([autoAt(weight)]);
}

export function stopTracing(): void {
  useTradeOff.setState({ progress: null });
}

useTradeOff.subscribe(({ progress }, before) => !progress && before.progress && endSession());
