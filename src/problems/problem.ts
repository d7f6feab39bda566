import type { Algorithm, Kind } from '../core/algorithm/algorithm.ts';
import type { AnyFigures } from '../core/figures.ts';
import type { Evidence, Proven } from '../core/proof.ts';
import type { SettingSpecs, Settings } from '../core/settings.ts';
import type { Explainer } from '../core/why.ts';
import type { TextFile } from '../formats/format.ts';
import type { SavedResult } from '../io/project/work.ts';
import type { Outcome } from '../run/outcome.ts';
import type { MovedPin, Result, Wiring } from '../run/result.ts';
import type { OptionsById, Session } from '../run/session.ts';
import type { TimingAnalysis } from '../timing/inputs/timing-analysis.ts';
import type { Changes } from './changes.ts';
import type { Design, InputFile, ProblemKind } from './design.ts';
import type { Drawing, GridDrawing } from './drawing.ts';
import type { Chip } from './grid/model/chip/chip.ts';
import type { Trees } from './grid/model/grid.ts';
import type { IntegerProgram } from './integer-program.ts';
import type { HeatKind } from './maps.ts';
import type { Obstruction, WireProblem } from './wires/model/problem.ts';

/** What the page and the command line need to know of a design, in place of its kind. Plain data. */
export interface Facts {
  /** Its size in words, beyond the number of nets. */
  extent: string[];
  /** Of the lengths among its figures. */
  lengthUnit: string;
  /** For a design from LEF and DEF. */
  chip?: Chip;
  /** A result can be written as SPEF. */
  hasParasitics?: boolean;
  /** Vias can be traded against delay. */
  hasTradeOff?: boolean;
  /** It takes locks, blockages and derating, which a result follows at once. */
  hasLiveEdits?: boolean;
  usesThreads?: boolean;
  /** Steps follow the selected net. */
  recordsOneNet?: boolean;
  /** What the page calls the file that a result is written to, if not a route. */
  savesAs?: string;
  /** The map that the page opens with. */
  heat?: HeatKind;
  /** It has no wires, so every result lays its own. */
  isRoutedFromPins?: boolean;
}

/** The wires of a result, as a project stores them. */
export type StoredWiring = Pick<SavedResult, 'route' | 'sizes' | 'prices' | 'layout' | 'own' | 'evidence'>;

/** What the page needs of a result beside its drawing. */
export interface Details {
  /** What the wires of a trace and an obstruction are: pieces of a problem, or nodes of trees. */
  problem?: WireProblem | null;
  trees?: Trees | null;
  obstruction?: Obstruction | null;
  /** The input's analysis, under the rules of the run. */
  timingBefore?: TimingAnalysis;
  movedPins?: MovedPin[];
}

type WiringOf<R extends Result> = Extract<Wiring, { kind: R['kind'] }>;

/** How the lower bounds of a kind are checked. Nothing here may call a solver. */
export interface Proofs<D extends Design = Design> {
  /** Whole numbers that tell this design from others, whatever the rules. */
  identity(design: D): ArrayLike<number>[];
  /**
   * The bound that the evidence proves under these rules, which must be true whatever the evidence holds. `wiring` is
   * the result that it came with, if any. Throws a Refusal.
   */
  verify(design: D, rules: Settings, evidence: Evidence, wiring?: Wiring): Proven | Promise<Proven>;
}

/** All that is particular to one kind of problem. `settings` arrive validated, with their defaults filled in. */
export interface Problem<D extends Design = Design, R extends Result = Result> {
  /** What its algorithms are for, as it follows "For". */
  title: string;
  algorithms: readonly Algorithm<D['kind']>[];
  /** It also takes the algorithms of this kind. */
  alsoTakes?: Kind;
  netNames(design: D): string[];
  facts(design: D): Facts;
  /** Figures that the files have and no result has. */
  fileFigures?(design: D): Pick<AnyFigures, 'detailedVias'> | undefined;

  ruleSpecs(design: D): SettingSpecs;
  /** The rules as `--help` lists them, by the designs that have them. */
  ruleHelp?: Record<string, SettingSpecs>;
  /** The other kind of problem that these unvalidated rules ask to be made of the design, if any. */
  kindUnder?(design: D, rules: Settings): ProblemKind | undefined;
  /** Makes this kind of problem of a design. One that is as the rules ask already is returned as it is. */
  pose?(design: Design, rules: Settings): D;

  /** Per algorithm, why it does not apply, or null; see `refusalsOf`. */
  refusals(design: D, settings: Settings, options: OptionsById): Record<string, string | null>;
  /** The input as `after`, with its faults. Both figures are null if it has nothing to measure. */
  check(design: D, settings: Settings): Outcome<R>;
  /** Builds the problem, calls `session.solve`, and measures the answer within `session.checking`. */
  assign(design: D, session: Session): Promise<Outcome<R>>;
  /** Measures a given result against the input. It may have moved wires: that is a figure, not a fault. */
  measure(design: D, wiring: WiringOf<R>, settings: Settings): Outcome<R>;
  /** What stands in the place of the wires when a run has found none. */
  noResult(design: D, settings: Settings): Partial<R>;
  /** Why the steps, which start from `initial`, do not start from the input; null if they do. */
  describeStart(design: D, outcome: Outcome<R>, initial: Uint8Array): string | null;

  /** Why a legal result cannot be written as a file, or null. */
  whyNotWritten?(result: R): string | null;
  store(result: R): StoredWiring;
  /** Null if no wires were stored. Throws a Damage if they do not fit the design. */
  restore(design: D, stored: StoredWiring, algorithm: string | null): Promise<WiringOf<R> | null>;
  /** Reads what another program made of the design. Throws a ReadError. */
  readResult(design: D, file: TextFile, designFiles: () => Promise<InputFile[]>): Promise<WiringOf<R>>;
  /** The files of the design that a result makes for the next stage of the flow. */
  handOn?(design: D, wiring: WiringOf<R>): Promise<InputFile[]>;

  /** A first form of the input's picture, which the page can prepare while `drawInput` is at work. */
  drawUnchecked?(design: D): GridDrawing;
  drawInput(design: D): Drawing | Promise<Drawing>;
  /** The input once more, if the rules of a check add to its picture. */
  drawChecked?(design: D, checked: R): Promise<GridDrawing | undefined>;
  /** Null if there is no result. */
  drawResult(design: D, result: R | WiringOf<R>): Drawing | null;
  /** The design against which a best result so far is drawn, if the rules change it. */
  drawnUnder?(design: D, rules: Settings): D;
  details(design: D, result: R): Details;
  /** Answers why the wires of a result, or without one those of the input, lie where they do. */
  explainer?(design: D, wiring: WiringOf<R> | null, settings: Settings): Promise<Explainer | null>;
  /** For a kind whose results can have `evidence`. */
  proofs?(): Promise<Proofs<D>>;
  /** The problem under these rules, for any MIP solver. Throws a UsageError. */
  integerProgram?(design: D, rules: Settings): Promise<IntegerProgram>;
  countChanges(design: D, wiring: WiringOf<R>, baseline: WiringOf<R>): Promise<Changes>;
}
