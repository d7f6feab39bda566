import { create } from 'zustand';
import type { Settings } from '../../core/settings.ts';
import { type Camera, DEFAULT_VIEW } from '../../render/types.ts';
import type { Viewer } from '../../render/viewer.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import type { ViewSetup } from '../shared/view/view-toolbar.tsx';
import type { Solution, SolveProgress } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { isCurrent } from '../state/provenance.ts';
import { remember } from '../state/undo.ts';
import {
  algorithmEntry,
  defaultEntries,
  defaultPair,
  MOST_PANES,
  type Pair,
  type PaneEntry,
  suggestedAlgorithms,
} from './entries.ts';

export type Page = 'panes' | 'tournament' | 'sweep' | 'trade-off';
export type Showing = 'all' | 'difference' | 'steps';

/** How a pane's run ended: with a solution, or with the reason why there is none. */
export type Outcome = { solution: Solution; sharedCores: boolean } | { solution: null; reason: string };
export type Outcomes = ReadonlyMap<PaneEntry, Outcome>;

/** Recording slows a solver, so steps come from a run of their own, which is not timed. */
export type Purpose = 'outcomes' | 'recordings';

export interface Running extends SolveProgress {
  entry: PaneEntry;
  purpose: Purpose;
  stopping: boolean;
}

export interface CompareState extends Record<Purpose, Outcomes> {
  page: Page;
  entries: PaneEntry[];
  /** The outcomes of entries that are being run again, to which a stopped run gives way. */
  earlier: Outcomes;
  /** The seed and the time limit, where they are set. */
  run: Settings;
  showing: Showing;
  pair: Pair;
  /** How many steps the longer run of the pair has taken. */
  step: number;
  /** Whether the shorter run is stretched, so that both end together. */
  endTogether: boolean;
  view: ViewSetup;
  camera: Camera | null;
  /** Where the view is to jump when saved work is opened. */
  savedCamera: Camera | null;
  running: Running | null;
  /** The user has pressed Run on this text. Nothing else starts a script, and this is never stored. */
  asked: { entry: PaneEntry; text: string } | null;
  /** The editor takes the sidebar's place, if a pane has the user's algorithm. */
  isEditing: boolean;
  viewer: Viewer | null;
}

const { theme: _theme, difference: _difference, ...defaultView } = DEFAULT_VIEW;

/** Results with more nets look alike as wires, and open as a table of via maps. */
const MOST_NETS_TO_TELL_APART = 5000;

export const NO_RESULTS = {
  outcomes: new Map(),
  recordings: new Map(),
  earlier: new Map(),
  running: null,
  asked: null,
  step: 0,
};

export const useCompare = create<CompareState>(() => ({
  ...NO_RESULTS,
  page: 'panes',
  isEditing: false,
  entries: [],
  run: {},
  showing: 'all',
  pair: [0, 1],
  endTogether: false,
  view: defaultView,
  camera: null,
  savedCamera: null,
  viewer: null,
}));

export function setView(change: Partial<ViewSetup>): void {
  useCompare.setState(({ view }) => ({ view: { ...view, ...change } }));
}

export function selectNet(net: number | undefined): void {
  setView(net === undefined ? { selectedNets: [], isolate: false } : { selectedNets: [net] });
}

export function goToNet(net: number): void {
  selectNet(net);
  useCompare.getState().viewer?.flyToNets([net]);
}

export function resultsWhere(
  keeps: (entry: PaneEntry, outcome: Outcome) => boolean,
): Record<Purpose | 'earlier', Outcomes> {
  const { outcomes, recordings, earlier } = useCompare.getState();
  const kept = (results: Outcomes): Outcomes => new Map([...results].filter((result) => keeps(...result)));
  return { outcomes: kept(outcomes), recordings: kept(recordings), earlier: kept(earlier) };
}

/** Forgets what belongs to the entries that are gone. */
function setEntries(entries: PaneEntry[], pair = useCompare.getState().pair): void {
  remember('the change of panes');
  useCompare.setState(({ running, asked }) => ({
    ...resultsWhere((entry) => entries.includes(entry)),
    asked: asked && entries.includes(asked.entry) ? asked : null,
    entries,
    pair,
    step: 0,
    running: running && entries.includes(running.entry) ? running : null,
  }));
}

export function replaceEntry(pane: number, entry: PaneEntry): void {
  setEntries(useCompare.getState().entries.map((own, i) => (i === pane ? entry : own)));
}

export function removePane(pane: number): void {
  const { entries: before, pair } = useCompare.getState();
  const entries = before.filter((_, i) => i !== pane);
  const shifted = pair.map((own) => entries.indexOf(before[own])) as Pair;
  setEntries(entries, pair.includes(pane) ? defaultPair(entries) : shifted);
}

/** It starts with an algorithm that no pane has yet, if there is one. */
export function addPane(): void {
  const { design, assessment } = useDesign.getState();
  const { entries } = useCompare.getState();
  if (!design || !assessment) return;
  const isShown = (id: string): boolean =>
    entries.some((entry) => entry.type === 'algorithm' && entry.algorithm === id);
  const id = suggestedAlgorithms(design, assessment).find((own) => !isShown(own));
  setEntries([...entries, algorithmEntry(id ?? design.algorithms[0].id)]);
}

/** The user's algorithm has one pane at most: by default a new one, or else the last. It is held against a method. */
export function editScript(chosen?: number): void {
  const { entries: before } = useCompare.getState();
  if (!before.some(({ type }) => type === 'script')) {
    const entries = before.toSpliced(chosen ?? Math.min(before.length, MOST_PANES - 1), 1, { type: 'script' });
    setEntries(entries, defaultPair(entries));
  }
  useCompare.setState({ isEditing: true });
}

/** Choosing the pane that is on the other side swaps the two. */
export function setPair(side: 0 | 1, pane: number): void {
  useCompare.setState(({ pair: [subject, baseline] }) => {
    const pair: Pair =
      side === 0 ? [pane, pane === baseline ? subject : baseline] : [pane === subject ? baseline : subject, pane];
    return { pair, step: 0 };
  });
}

export function setRun(run: Settings): void {
  remember('the change of seed or time limit');
  useCompare.setState({ ...NO_RESULTS, run });
}

function startAfresh(): void {
  const { design, assessment } = useDesign.getState();
  if (!design || !assessment) return;
  const entries = defaultEntries(design, assessment);
  const { flat, labels } = useCompare.getState().view;
  const isLarge = design.netNames.length > MOST_NETS_TO_TELL_APART && factsOf(design.input).heat?.vias;
  const view = { ...defaultView, flat, labels, heat: isLarge ? ('vias' as const) : null };
  useCompare.setState({
    ...NO_RESULTS,
    entries,
    pair: defaultPair(entries),
    showing: 'all',
    isEditing: false,
    view,
    camera: null,
    savedCamera: null,
  });
  useCompare.getState().viewer?.frameAnew();
  if (!design.hasTradeOff && useCompare.getState().page === 'trade-off') useCompare.setState({ page: 'panes' });
}

// Results under other rules are never shown side by side.
useDesign.subscribe(({ design, assessment }, before) => {
  if (design !== before.design) startAfresh();
  else if (assessment !== before.assessment)
    useCompare.setState({
      ...NO_RESULTS,
      ...resultsWhere((_, { solution }) => solution !== null && isCurrent(solution)),
    });
});
startAfresh();
