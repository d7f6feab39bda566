import type { AlgorithmInfo } from '../../core/algorithm/algorithm.ts';
import { scoreText } from '../../core/figures.ts';
import type { Settings } from '../../core/settings.ts';
import { exampleById } from '../shared/examples.ts';
import type { Solution, SolveProgress, SolveRequest } from '../shared/worker/messages.ts';
import { type Finished, Run, WAITING } from '../shared/worker/queue.ts';
import { useDesign } from '../state/design-store.ts';
import { changedRules, isCurrent, supersedes } from '../state/provenance.ts';
import { notify, reportError, useShell } from '../state/shell-store.ts';
import { remember } from '../state/undo.ts';
import { FRESH, type Running, type Setup, useExplore } from './explore-store.ts';
import { isLiveRule } from './live-edits.ts';

/** With the rules that it was asked under. */
let underWay: { run: Run; rules: Settings } | null = null;

export function useAlgorithm(id: string | null | undefined): AlgorithmInfo | undefined {
  return useDesign(({ design }) => design?.algorithms.find((algorithm) => algorithm.id === id));
}

/** Whether it was made by the algorithm, options and seed that are now chosen. */
export function isAsChosen({ request, rules }: Solution, { algorithm, options, seed }: Setup): boolean {
  const made = Object.entries(request.settings ?? {}).filter(([key]) => !(key in rules));
  return (
    JSON.stringify([request.algorithm, request.seed, made.sort()]) ===
    JSON.stringify([algorithm, seed, Object.entries(options).sort()])
  );
}

/** Of these results, the newest first, one of the rules in force is shown, and one of other rules is set aside. */
export function sorted(...results: (Solution | null | undefined)[]): Record<'solution' | 'setAside', Solution | null> {
  const given = results.filter((result) => result != null);
  return { solution: given.find(isCurrent) ?? null, setAside: given.find((result) => !isCurrent(result)) ?? null };
}

function updateRun(change: (running: Running) => Partial<Running>): void {
  useExplore.setState(({ running }) => ({ running: running && { ...running, ...change(running) } }));
}

function showProgress(progress: SolveProgress): void {
  updateRun(({ drawing }) => ({ ...progress, drawing: progress.drawing ?? drawing }));
}

function showSolution(fresh: Solution): void {
  const { solution: earlier, setAside, showing } = useExplore.getState();
  if (earlier) remember('the run');
  const results = sorted(fresh, earlier, setAside);
  const step = results.solution?.trace ? 0 : null;
  useExplore.setState({ ...results, step, showing: showing === 'input' ? 'result' : showing });
}

function offerStopped(stopped: Solution): void {
  const { after } = stopped.report;
  const act = (): void => {
    notify(null);
    if (stopped.source === useDesign.getState().source) showSolution(stopped);
  };
  const when = after ? `at ${scoreText(after)}, which is no gain` : 'before it had a result';
  const text = `The run was stopped ${when}. The last result stays.`;
  notify({ tone: 'hint', text, ...(after && { action: { label: 'Take the stopped run', act } }) });
}

/** The board's model is large, and so is no part of the first picture. */
async function withRejectionsOf(last: Solution, fresh: Solution): Promise<Solution> {
  const { rejectedKeys, withRejected } = await import('./board-review.ts');
  return withRejected(fresh, rejectedKeys(last));
}

function cancel(): void {
  underWay?.run.cancel();
  underWay = null;
  useExplore.setState({ running: null });
}

/**
 * Shows a run's progress, starting from the result that it `updates` or the last. `take` is not called if it came to nothing, and
 * else before the page renders again, which would show the input for a moment. An error is said.
 */
export async function solve(
  request: SolveRequest,
  take: (finished: Finished) => Promise<void>,
  updates: Solution | null = null,
): Promise<void> {
  const { session, rules } = useDesign.getState();
  if (!session || underWay) return;
  const own = { run: new Run(session, { prices: 'keep', streamBest: true, ...request }, showProgress), rules };
  underWay = own;
  useExplore.setState({
    running: { ...WAITING, drawing: updates?.drawing ?? null, updates, stopping: false },
    step: null,
    lit: null,
  });
  const finished = await own.run.finished.catch(reportError);
  if (underWay !== own) return;
  underWay = null;
  useExplore.setState({ running: null });
  if (finished) await take(finished);
}

async function takeRun(finished: Finished): Promise<void> {
  const { solution: earlier, setAside } = useExplore.getState();
  if (earlier && !supersedes(finished, earlier)) return offerStopped(finished.solution);
  // A change that the designer turned down stays so when a run finds it again.
  const last = earlier ?? setAside;
  const fresh = last?.report.board?.rejectedChanges.length
    ? await withRejectionsOf(last, finished.solution).catch(reportError)
    : finished.solution;
  if (fresh && fresh.source === useDesign.getState().source) showSolution(fresh);
}

/** Runs the chosen algorithm under the rules on screen. With `record`, it opens the player. */
export function run(
  how: Pick<SolveRequest, 'record' | 'prices' | 'streamBest'> = {},
  updates?: Solution,
): Promise<void> {
  const { algorithm, options, seed } = useExplore.getState();
  return solve({ ...how, algorithm, seed, settings: { ...useDesign.getState().rules, ...options } }, takeRun, updates);
}

export function runAfresh(): void {
  notify(null);
  void run();
}

/** Runs again with more options. */
export function runWith(more: Settings): void {
  useExplore.setState(({ options }) => ({ options: { ...options, ...more } }));
  runAfresh();
}

/** Opens the player, recording the run first unless the result on screen has these steps already. */
export function stepThrough(): void {
  const { solution, view } = useExplore.getState();
  const record = useDesign.getState().design?.recordsOneNet ? { net: view.selectedNets[0] } : {};
  notify(null);
  const recorded =
    solution?.trace && solution.report.status !== 'stopped' && solution.request.record?.net === record.net;
  if (recorded && isAsChosen(solution, useExplore.getState())) useExplore.setState({ step: 0 });
  else void run({ record });
}

export function stop(): void {
  underWay?.run.stop();
  updateRun(() => ({ stopping: true }));
}

/** For a solver that does not answer Stop: its worker is ended, and the run leaves no result. */
export function abandon(): void {
  underWay?.run.abandon();
}

export function chooseAlgorithm(algorithm: string): void {
  if (algorithm !== useExplore.getState().algorithm)
    useExplore.setState({ algorithm, options: {}, step: null, lit: null });
}

/** An example opens solved; the user's own design waits for Run. The first screen draws its input before it solves. */
function followDesign(): void {
  const { source, design, restored } = useDesign.getState();
  cancel();
  const { view, viewer } = useExplore.getState();
  const { flat, ghosts, labels } = view;
  const heat = (source?.type === 'example' && exampleById(source.id).heat) || design?.heat || null;
  useExplore.setState({ ...FRESH, camera: null, view: { ...FRESH.view, flat, ghosts, labels, heat } });
  viewer?.frameAnew();
  if (source?.type !== 'files' && !restored && !useShell.getState().isWelcoming) void run();
}

/**
 * A run of the old rules begins again. After a lock, a blockage or derating, `auto` updates its result from the prices
 * that it has; checking a best result so far would take longer than that.
 */
function followRules(): void {
  const { solution: shown, setAside } = useExplore.getState();
  const results = sorted(shown, setAside);
  if (results.solution !== shown) useExplore.setState({ ...results, step: null, lit: null });
  if (underWay?.rules === useDesign.getState().rules) return;
  const interrupted = underWay?.run.isStopping === false ? underWay.run.request : null;
  cancel();
  if (interrupted && interrupted.prices !== 'update') return void run({ record: interrupted.record });
  const last = results.solution ? null : results.setAside;
  if (
    last?.request.algorithm === 'auto' &&
    isAsChosen(last, useExplore.getState()) &&
    changedRules(last).every(isLiveRule)
  )
    void run({ prices: 'update', streamBest: false }, last);
}

useDesign.subscribe(({ design, assessment }, before) => {
  if (design !== before.design) followDesign();
  else if (assessment !== before.assessment) followRules();
});
