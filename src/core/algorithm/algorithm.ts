import type { GridProblem, Route } from '../../problems/grid/model/grid.ts';
import type { Kinds } from '../../problems/kinds.ts';
import type { PinProblem, WireLayout } from '../../problems/wires/model/layout.ts';
import type { Obstruction, WireProblem } from '../../problems/wires/model/problem.ts';
import type { WireRules } from '../../problems/wires/model/rules.ts';
import type { TimingSetup } from '../../timing/setup.ts';
import type { Evidence } from '../proof.ts';
import type { SettingSpecs, Settings, ValuesOf } from '../settings.ts';
import type { Run } from './run.ts';

/** A solver returns layers and what it proved, never its own figures: those come from the checker. */
export interface Assignment {
  layers: Uint8Array;
  /** On vias. */
  lowerBound?: number;
  /** From which the kind's verifier can confirm that bound. */
  evidence?: Evidence;
  /** Per slot of a grid: what a track there is worth, in vias. */
  prices?: Float32Array;
  /** What the user should know about this run, such as a guarantee that did not apply. */
  notes?: string[];
}

export interface GridAssignment extends Assignment {
  /** Set by a method that moves wires: the result. `layers` then serve only the steps. */
  moved?: Route;
  /** Set by `auto` where it has changed routes: the result is that answer to that task, and this one serves only the steps. */
  rerouted?: { task: GridTask; answer: GridAssignment };
  /** Under the rule for wide wires. Per node: WIDENED and PILLARS of the grid's wire-types.ts. */
  widening?: Uint8Array;
  /** On total delay, in ps. */
  delayLowerBound?: number;
  /** What `auto` minimised, if not vias alone. */
  aim?: TimingAim;
}

/** Total delay or lateness, plus the vias at a price. */
export interface TimingAim {
  objective: 'delay' | 'slack';
  psPerVia: number;
  /** Per net: 1 if another layer for one of its wires could cost more time than two vias are worth. */
  isSensitive: Uint8Array;
}

/** Pins to join on a grid. */
export interface GridPins extends Pick<GridProblem, 'grid' | 'nets'> {
  /** Nets to leave without a route. */
  skipped: ReadonlySet<number>;
}

/** Routes without vias, of which only the projection counts. */
export interface PlaneRouting {
  route: Route;
  notes?: string[];
}

export interface WireAssignment extends Assignment {
  /** Set by a method that moves wires: the problem to which `layers` belong. */
  moved?: WireProblem;
  /** Gathers the evidence for `lowerBound`. A caller that solves many times asks only once. */
  prove?(): Promise<Evidence>;
}

/** No answer was found. With an obstruction, none exists. */
export interface NoAssignment {
  failure: string;
  obstruction?: Obstruction;
}

/** A routing with its layers and vias. Nets that the router gave up on are open in it. */
export interface Routing {
  layout: WireLayout;
  /** The router whose routing it is, where several were tried. */
  routedBy?: string;
  lowerBound?: number;
  notes?: string[];
}

export interface GridTask extends GridProblem {
  /** Per point, what obstructs it; see Chip. */
  tileMarks?: Uint8Array;
  /** The routes were made in this run, so `inputLayers` are no assignment. */
  isFreshlyRouted?: boolean;
  /** It is a protected chip that came with routes, which a detailed router is known to follow. */
  isGuided?: boolean;
  /** Per net, once `auto` has changed routes: 1 if its tree and `inputLayers` are new. */
  isRerouted?: Uint8Array;
  /** Built on the first call. */
  timing?(): TimingSetup;
  /** Differs between two runs on one design if anything but locks, blockages and derating does. */
  fixedSettings?: string;
}

export type WiresAnswer = WireAssignment | NoAssignment;
export type PinsTask = PinProblem & { rules: WireRules };
export type PinsAnswer = Routing | NoAssignment;
export type Kind = keyof Kinds;
export type ProblemOf<K extends Kind> = Kinds[K]['problem'];
export type AnswerOf<K extends Kind> = Kinds[K]['answer'];

/** One of the page's examples on which a method does something, with the further rules and the options that it needs. */
export interface MethodExample {
  id: string;
  rules?: Settings;
  options?: Settings;
}

/** The plain data of a catalogue entry. An id is unique within its kind. */
export interface AlgorithmInfo<K extends Kind = Kind, Specs extends SettingSpecs = SettingSpecs> {
  id: string;
  kind: K;
  name: string;
  summary: string;
  /** The heading under which it is listed; see `family`. */
  family?: string;
  /** Author, title and year; null for our own methods. */
  citation: string | null;
  /** Such as "two layers". */
  needs: string[];
  guarantee: string;
  /** How much its result depends on a setting that its paper leaves open. Comparisons print it. */
  sensitivity?: string;
  movesWires: boolean;
  /** It makes random choices, so that its result depends on the seed. */
  usesSeed?: boolean;
  /** The rules that it was made for, such as three layers. They hold in its runs unless the user sets them. */
  usualRules?: Settings;
  options: Specs;
  pseudocode: string[];
  example?: MethodExample;
}

export interface Algorithm<K extends Kind = Kind, Specs extends SettingSpecs = SettingSpecs>
  extends AlgorithmInfo<K, Specs> {
  /** Why the method does not cover this problem, or null. Quick: the picker asks it of every method. */
  refusal?(problem: ProblemOf<K>, options: ValuesOf<Specs>): string | null;
  /** Whether it works on delay under these options, which switches the checker's delay figures on. */
  needsDelays?(options: ValuesOf<Specs>): boolean;
  /** Whether it works on tile overflow, which switches the rule via-demand on. */
  needsViaDemand?(): boolean;
  /** A router of grids has this too. It runs first, and `solve` gets the trees of its routes. */
  route?(pins: GridPins, options: ValuesOf<Specs>, run: Run): Promise<PlaneRouting>;
  solve(problem: ProblemOf<K>, options: ValuesOf<Specs>, run: Run): Promise<AnswerOf<K>>;
}

type Usual = 'needs' | 'movesWires' | 'options';

/** An entry's data as it is written: without needs or options, and keeping the wires, unless it says otherwise. */
export type Described<K extends Kind, Specs extends SettingSpecs> = Omit<AlgorithmInfo<K, Specs>, Usual> &
  Partial<Pick<AlgorithmInfo<K, Specs>, Usual>>;

/** Types `solve` by the entry's own options, and returns it as a member of the catalogue. */
export function defineAlgorithm<K extends Kind, const Specs extends SettingSpecs = Record<never, never>>(
  entry: Described<K, Specs> & Omit<Algorithm<K, Specs>, keyof AlgorithmInfo>,
): Algorithm<K> {
  return { needs: [], movesWires: false, options: {}, ...entry } as unknown as Algorithm<K>;
}

/** Catalogue entries that are listed together under a heading. `example` is for those that have none of their own. */
export function family<K extends Kind>(
  heading: string,
  members: Algorithm<K>[],
  example?: MethodExample,
): Algorithm<K>[] {
  return members.map((member) => ({ example, ...member, family: heading }));
}

/** An entry without its functions, as it can be printed or sent between threads. */
export function infoOf(algorithm: Algorithm): AlgorithmInfo {
  const data = Object.entries(algorithm).filter(([, value]) => typeof value !== 'function');
  return Object.fromEntries(data) as unknown as AlgorithmInfo;
}
