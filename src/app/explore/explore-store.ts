import { create } from 'zustand';
import type { Settings } from '../../core/settings.ts';
import type { Step, Things } from '../../core/steps.ts';
import type { Drawing } from '../../problems/drawing.ts';
import { type Box, type Camera, DEFAULT_VIEW, type Hit } from '../../render/types.ts';
import type { Viewer } from '../../render/viewer.ts';
import type { CheckType } from '../../timing/inputs/timing-analysis.ts';
import { pathTo } from '../shared/timing/timing-path.ts';
import type { ViewSetup } from '../shared/view/view-toolbar.tsx';
import type { Solution, SolveProgress } from '../shared/worker/messages.ts';

export type Showing = 'result' | 'input' | 'both' | 'changes';

/** What the user has chosen, as plain data. With the design's source and rules, it fixes what is on screen. */
export interface Setup {
  algorithm: string;
  /** The chosen algorithm's, where they differ from the defaults. */
  options: Settings;
  seed: number;
  /** How many steps the player has taken; null while it is closed. */
  step: number | null;
  showing: Showing;
  view: ViewSetup;
  /** The pin whose worst path is shown. */
  endpoint: number | null;
  /** Whose slacks and paths are shown. */
  check: CheckType;
  camera: Camera | null;
}

export interface Running extends SolveProgress {
  stopping: boolean;
  /** The result that it brings up to date after an edit. That stays on screen meanwhile, so that nothing jumps. */
  updates: Solution | null;
}

interface ExploreState extends Setup {
  running: Running | null;
  /** Always of the design and the rules in force. */
  solution: Solution | null;
  /** The last result of other rules. Nothing shows it until they are in force again. */
  setAside: Solution | null;
  /** What was clicked, and what the pointer is over. */
  selected: Hit | null;
  hovered: Hit | null;
  /** What a table, graph or list lights in the layout. */
  lit: Things | null;
  viewer: Viewer | null;
  /** Where the camera is to stand when the view comes up, or saved work is opened; and at which step it stood there. */
  start: Pick<Setup, 'camera' | 'step'> | null;
}

const { theme: _theme, difference: _difference, ...defaultView } = DEFAULT_VIEW;

export const DEFAULT_SEED = 1;

/** The state in which every design starts. */
export const FRESH: Omit<ExploreState, 'seed' | 'viewer' | 'camera'> = {
  algorithm: 'auto',
  options: {},
  step: null,
  showing: 'result',
  view: defaultView,
  endpoint: null,
  check: 'setup',
  running: null,
  solution: null,
  setAside: null,
  selected: null,
  hovered: null,
  lit: null,
  start: null,
};

export const useExplore = create<ExploreState>(() => ({ ...FRESH, seed: DEFAULT_SEED, camera: null, viewer: null }));

export function currentStep({ solution, step }: ExploreState): Step | undefined {
  return solution?.trace?.steps[(step ?? 0) - 1];
}

export function setView(change: Partial<ViewSetup>): void {
  useExplore.setState(({ view }) => ({ view: { ...view, ...change } }));
}

export function light(lit: Things | null): void {
  useExplore.setState({ lit });
}

export function select(selected: Hit | null): void {
  useExplore.setState({ selected, lit: null });
  setView(selected?.net === undefined ? { selectedNets: [], isolate: false } : { selectedNets: [selected.net] });
}

export function goToNet(net: number): void {
  useExplore.setState({ selected: null, lit: null });
  setView({ selectedNets: [net] });
  useExplore.getState().viewer?.flyToNets([net]);
}

export function flyTo(box: Box, layer?: number): void {
  useExplore.getState().viewer?.flyTo(box, layer);
}

export function flyToThings(things: Things): void {
  useExplore.getState().viewer?.flyToThings(things);
}

export function showPath(drawing: Drawing, endpoint: number | null): void {
  select(null);
  useExplore.setState({ endpoint });
  flyToThings({ connections: pathTo(drawing, endpoint, useExplore.getState().check)?.connections });
}
