/** Runs whatever the panes lack, one run at a time, in a worker of the tab's own. */
import { useEffect } from 'react';
import { UserError } from '../../core/errors.ts';
import { pickFiles } from '../shared/pick-files.ts';
import { DesignSession } from '../shared/worker/design-session.ts';
import type { SolveProgress, SolveRequest } from '../shared/worker/messages.ts';
import { Run, WAITING } from '../shared/worker/queue.ts';
import { Cancelled } from '../shared/worker/worker-link.ts';
import { isAssessing, setRules, useDesign } from '../state/design-store.ts';
import { isCurrent, supersedes } from '../state/provenance.ts';
import { notify, reportError } from '../state/shell-store.ts';
import { remember } from '../state/undo.ts';
import {
  type CompareState,
  type Outcome,
  type Purpose,
  replaceEntry,
  resultsWhere,
  useCompare,
} from './compare-store.ts';
import type { AlgorithmEntry, PaneEntry } from './entries.ts';
import { withScript } from './script/script-session.ts';
import { useScript, YOURS } from './script/script-store.ts';

/** Lets the last result be drawn before a run is timed. */
const MS_BEFORE_RUN = 200;
const MOST_OUTPUT_LINES = 400;
const SKIPPED: Outcome = { solution: null, reason: 'Stopped before it had a result.' };

let session: DesignSession | null = null;
/** What `running` tells of. A result file is measured, and has no run. */
let underWay: { run?: Run } | null = null;

/** The entries that wait for a run of this purpose, or are in it. */
export function lacking(state: CompareState, purpose: Purpose): PaneEntry[] {
  const { entries, pair, showing, asked } = state;
  const stepped = showing === 'steps' ? pair.map((pane) => entries[pane]) : [];
  const wanted =
    purpose === 'outcomes'
      ? [...(asked ? [asked.entry] : []), ...entries.filter(({ type }) => type === 'algorithm' || type === 'file')]
      : stepped.filter((entry) => entry?.type === 'algorithm');
  return wanted.filter((entry) => !state[purpose].has(entry));
}

function settle(entry: PaneEntry, purpose: Purpose, outcome: Outcome): void {
  useCompare.setState((state) => ({
    [purpose]: new Map(state[purpose]).set(
      entry,
      (!outcome.solution && purpose === 'outcomes' && state.earlier.get(entry)) || outcome,
    ),
    running: state.running?.entry === entry && state.running.purpose === purpose ? null : state.running,
    asked: state.asked?.entry === entry ? null : state.asked,
  }));
}

function showProgress(progress: SolveProgress): void {
  useCompare.setState(({ running }) => ({
    running: running && { ...running, ...progress, drawing: progress.drawing ?? running.drawing },
  }));
}

function requestOf({ algorithm, options }: AlgorithmEntry, purpose: Purpose): SolveRequest {
  const { run, view } = useCompare.getState();
  const settings = { ...useDesign.getState().rules, ...options };
  const extra =
    purpose === 'outcomes' ? { streamBest: true, steadyTime: true } : { record: { net: view.selectedNets[0] } };
  return { algorithm, settings, ...run, ...extra };
}

/** One press of Run is one run, so that run records the steps too; the time that this takes is left out. */
function scriptRun(session: DesignSession): Run {
  const { run, asked } = useCompare.getState();
  const request = { algorithm: YOURS, settings: useDesign.getState().rules, ...run, record: {} };
  const script = withScript(session, asked?.text ?? '', {
    onLog: (line) => useScript.setState(({ output }) => ({ output: [...output, line].slice(-MOST_OUTPUT_LINES) })),
    onError: (error) => useScript.setState({ error }),
  });
  return new Run(script, request, showProgress);
}

async function outcomeOf(entry: PaneEntry, purpose: Purpose, own: { run?: Run }): Promise<Outcome> {
  const { source, session: shared, rules } = useDesign.getState();
  if (!source || !shared || entry.type === 'input') return SKIPPED;
  if (entry.type === 'file') return { solution: await shared.measureAgain(entry.kept, rules), sharedCores: false };
  session ??= new DesignSession(source, rules);
  own.run = entry.type === 'script' ? scriptRun(session) : new Run(session, requestOf(entry, purpose), showProgress);
  const finished = await own.run.finished;
  const earlier = purpose === 'outcomes' ? useCompare.getState().earlier.get(entry) : undefined;
  return earlier?.solution && !supersedes(finished, earlier.solution) ? earlier : finished;
}

function failureOf(error: Error): Outcome {
  if (error instanceof Cancelled) return SKIPPED;
  if (!(error instanceof UserError)) reportError(error);
  return { solution: null, reason: error.message };
}

/** A method may switch a rule on, as one for delay does timing. It then holds for all panes, which run again. */
function shareImpliedRules({ solution }: Outcome): void {
  const { design, assessment, rules } = useDesign.getState();
  if (!design || !assessment || !solution?.report.algorithm) return;
  const { settings, algorithm } = solution.report;
  const implied = Object.entries(design.ruleSpecs).filter(
    ([key]) => !(key in rules) && settings[key] !== assessment.report.settings[key],
  );
  if (implied.length === 0) return;
  const labels = implied.map(([, { label }]) => `“${label}”`).join(' and ');
  notify({ tone: 'hint', text: `${algorithm} needs ${labels}, so that rule now holds for every pane.` });
  void setRules({ ...rules, ...Object.fromEntries(implied.map(([key]) => [key, settings[key]])) }, false);
}

async function perform(entry: PaneEntry, purpose: Purpose): Promise<void> {
  const own = {};
  underWay = own;
  useCompare.setState({ running: { ...WAITING, entry, purpose, stopping: false } });
  const outcome = await outcomeOf(entry, purpose, own).catch(failureOf);
  if (underWay !== own) return;
  underWay = null;
  settle(entry, purpose, outcome);
  shareImpliedRules(outcome);
}

/** Runs begin only while the component is on screen. */
export function useRuns(): void {
  const purpose = useCompare((state) => (lacking(state, 'recordings').length > 0 ? 'recordings' : 'outcomes'));
  const entry = useCompare((state) => (state.running ? undefined : lacking(state, purpose)[0]));
  const checking = useDesign(isAssessing);
  useEffect(() => {
    if (!entry || checking) return;
    const timer = setTimeout(() => perform(entry, purpose), MS_BEFORE_RUN);
    return () => clearTimeout(timer);
  }, [entry, purpose, checking]);
}

/** A run ends with its best result so far; asked again, or if it has yet to begin, it ends at once with none. */
export function stop(entry: PaneEntry, purpose: Purpose): void {
  const { running } = useCompare.getState();
  const isUnderWay = running?.entry === entry && running.purpose === purpose;
  if (!isUnderWay || running.stopping) {
    settle(entry, purpose, SKIPPED);
    return;
  }
  underWay?.run?.stop();
  useCompare.setState({ running: { ...running, stopping: true } });
}

export function stopAll(): void {
  for (const purpose of ['outcomes', 'recordings'] as const)
    for (const entry of lacking(useCompare.getState(), purpose)) stop(entry, purpose);
}

/** Takes the text as it is now. */
function askFor(entry: PaneEntry | undefined): Partial<CompareState> {
  const kind = useDesign.getState().design?.ownKind;
  if (!entry || !kind) return {};
  const { texts } = useScript.getState();
  useScript.setState({ ran: texts, output: [], error: null });
  return { asked: { entry, text: texts[kind] } };
}

export function runAgain(entries: PaneEntry[]): void {
  notify(null);
  remember('running again');
  const { outcomes, earlier } = useCompare.getState();
  const finished = [...outcomes].filter(([{ type }, { solution }]) => solution && type !== 'script');
  useCompare.setState({
    ...resultsWhere((entry) => !entries.includes(entry)),
    earlier: new Map([...earlier, ...finished]),
    step: 0,
    ...askFor(entries.find(({ type }) => type === 'script')),
  });
}

export function runAllAgain(): void {
  runAgain(useCompare.getState().entries);
}

/** The pane keeps what it has until the file has been read. */
export async function chooseResultFile(pane: number): Promise<void> {
  const [file] = await pickFiles(false);
  const { session: shared, rules } = useDesign.getState();
  if (!file || !shared) return;
  notify(null);
  try {
    const entry: PaneEntry = { type: 'file', name: file.name, kept: await shared.readResult(file, rules) };
    if (useDesign.getState().session !== shared) return;
    replaceEntry(pane, entry);
    if (isCurrent(entry.kept)) settle(entry, 'outcomes', { solution: entry.kept, sharedCores: false });
  } catch (error) {
    reportError(error);
  }
}

// Nobody wants the result of a run that has left the store, so its worker is ended rather than asked to stop.
useCompare.subscribe(({ running }) => {
  if (running || !underWay) return;
  underWay.run?.abandon();
  underWay = null;
});

useDesign.subscribe(({ design }, before) => {
  if (design === before.design) return;
  session?.close();
  session = null;
  useScript.setState({ output: [], error: null });
});
