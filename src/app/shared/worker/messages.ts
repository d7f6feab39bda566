/** The plain data that crosses between the page and its workers. */
import type { AlgorithmInfo, Kind } from '../../../core/algorithm/algorithm.ts';
import type { Figures } from '../../../core/faults.ts';
import type { Evidence } from '../../../core/proof.ts';
import type { SettingSpecs, Settings } from '../../../core/settings.ts';
import type { Trace } from '../../../core/steps.ts';
import type { DrawnProblem } from '../../../formats/drawing/drawing.ts';
import type { Project } from '../../../io/project/work.ts';
import type { InputFile } from '../../../problems/design.ts';
import type { Drawing, GridDrawing } from '../../../problems/drawing.ts';
import type { OwnKind } from '../../../problems/own-problem.ts';
import type { Details, Facts, StoredWiring } from '../../../problems/problem.ts';
import type { WireLayout } from '../../../problems/wires/model/layout.ts';
import type { Waiting } from '../../../run/admit.ts';
import type { AssignOptions, CurvePoint, Progress, Report } from '../../../run/result.ts';

/** All that is needed to open a design again. */
export type DesignSource =
  | { type: 'example'; id: string }
  | { type: 'files'; files: File[]; origin?: Pick<InputFile, 'stored' | 'ignoresLattice'> }
  | { type: 'saved'; input: Project['input'] }
  | { type: 'drawing'; drawing: DrawnProblem }
  | { type: 'layout'; name: string; synthetic: boolean; layout: WireLayout };

/** A design as the page knows it; the design itself stays in the worker. */
export interface OpenedDesign extends Facts {
  kind: Kind;
  name: string;
  synthetic: boolean;
  /** Its size in words. */
  size: string;
  netNames: string[];
  /** Without timing, which depends on the rules: see `Assessment.timedInput`. */
  input: Drawing;
  /** Asks for a file that it should have. */
  missing?: string;
  ruleSpecs: SettingSpecs;
  algorithms: AlgorithmInfo[];
  /** The ids of those that aim at few vias, and so need no further rule. */
  viaMethods: string[];
  /** The form in which it reaches an algorithm of the user's, if any. */
  ownKind?: OwnKind;
}

/** By algorithm id: why it does not cover the problem with its default options, or null. */
export type Refusals = Record<string, string | null>;

/** The input under one set of rules. */
export interface Assessment {
  /** As they were asked for; the report has them with the defaults. */
  rules: Settings;
  report: Report;
  refusals: Refusals;
  /** To be shown in place of the design's `input`, where the timer has run or the rules add to the picture. */
  timedInput?: GridDrawing;
  /** Where a SPEF timed the input: the input timed from its layers, as results are. */
  likeResults?: Assessment;
}

export type SolveRequest = Pick<
  AssignOptions,
  'algorithm' | 'settings' | 'seed' | 'record' | 'timeLimit' | 'streamBest' | 'steadyTime'
> & {
  /** `keep` holds on to the run's prices, and `update` starts from them where it can. */
  prices?: 'keep' | 'update';
};

export interface SolveProgress extends Pick<Progress, 'phase' | 'fraction'> {
  curve: CurvePoint[];
  /** Of the best result so far. Its drawing comes only now and then. */
  figures?: Figures;
  drawing: Drawing | null;
}

/** What became of files that were offered to a worker. With a source, that worker now holds its design. */
export interface Admitted {
  source?: DesignSource;
  /** The files were added to the open design. */
  isJoined: boolean;
  tray: Waiting<File>[];
  remarks: string[];
}

/** A finished run, with what it was made from. */
export interface Solution extends Details {
  /** Its design. A `DesignSession` sets it, since the page knows a design by the identity of its source. */
  source?: DesignSource;
  /** The rules under which it was made, defaults included, but without those that its method switched on. */
  rules: Settings;
  request: SolveRequest;
  /** Whether it started from the prices of the run before. */
  updated?: boolean;
  report: Report;
  /** Null if there is no result. */
  drawing: Drawing | null;
  /** The result itself. Whatever is saved or measured again comes from this, which outlives the worker that made it. */
  stored(): StoredWiring;
  /** For its lower bound. */
  hasEvidence: boolean;
  curve: CurvePoint[];
  trace: Trace | null;
}

/** As it leaves the worker. `wiring` is absent where the drawing holds it. */
export type SentSolution = Omit<Solution, 'stored' | 'hasEvidence'> & { wiring?: StoredWiring; evidence?: Evidence };

/** A message lists those of its drawings that are packed. */
export interface Packed {
  packed?: GridDrawing[];
}

/** A result or the input, to be asked why it is as it is. The worker keeps what it derives for the last `id`. */
export interface Asked {
  id: number;
  settings: Settings;
  /** Null for the input. */
  result: (Pick<Kept, 'stored' | 'movedPins'> & Pick<Report, 'algorithm'>) | null;
}

/** What goes back to a worker of a solution. */
export type Kept = Pick<Solution, 'report' | 'movedPins'> & { stored: StoredWiring };

export type Writer = 'write' | 'writeParasitics' | 'writeCertificate';

export interface SavedFile {
  extension: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Errors lose their class between threads, so one that the user can act on is known by this name. */
export const USER_ERROR = 'UserError';
