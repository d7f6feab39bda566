/** The plain data that crosses between the page and its workers. */
import type { AlgorithmInfo, Kind } from '../../../algorithms/algorithm.ts';
import type { Figures } from '../../../check/figures.ts';
import type { GridAttachments } from '../../../formats/project/route.ts';
import type { Project } from '../../../formats/project/work.ts';
import type { Chip } from '../../../model/chip/chip.ts';
import type { DrawnProblem } from '../../../model/drawing/drawing.ts';
import type { Trees } from '../../../model/grid/grid.ts';
import type { SettingSpecs, Settings } from '../../../model/settings.ts';
import type { Trace } from '../../../model/steps.ts';
import type { TimingAnalysis } from '../../../model/timing-analysis.ts';
import type { WireLayout } from '../../../model/wires/layout.ts';
import type { Obstruction, WireProblem } from '../../../model/wires/problem.ts';
import type { Waiting } from '../../../pipeline/admit.ts';
import type { AssignOptions, CurvePoint, Progress, Report } from '../../../pipeline/result.ts';
import type { Antennas } from '../../../scene/grid/antennas.ts';
import type { GridContent, LayoutContent } from '../../../scene/types.ts';

/** All that is needed to open a design again. */
export type DesignSource =
  | { type: 'example'; id: string }
  | { type: 'files'; files: File[] }
  | { type: 'saved'; input: Project['input'] }
  | { type: 'drawing'; drawing: DrawnProblem }
  | { type: 'layout'; name: string; synthetic: boolean; layout: WireLayout };

export interface GridDrawing extends GridContent {
  /** Per slot, in vias per track. */
  prices?: Float32Array | null;
  /** Of these routes, for a design with a cell library. A best result so far has none. */
  timing?: TimingAnalysis;
  /** Under an antenna limit. */
  antennas?: Antennas;
}

export type Drawing = GridDrawing | LayoutContent;

/** A design as the page knows it; the design itself stays in the worker. */
export interface OpenedDesign {
  kind: Kind;
  name: string;
  synthetic: boolean;
  /** Its size in words. */
  size: string;
  netNames: string[];
  /** Without timing, which depends on the rules: see `Assessment.timedInput`. */
  input: Drawing;
  /** For a design from LEF and DEF. */
  chip?: Chip;
  /** Asks for a file that it should have. */
  missing?: string;
  ruleSpecs: SettingSpecs;
  algorithms: AlgorithmInfo[];
  /** The ids of those that aim at few vias, and so need no further rule. */
  viaMethods: string[];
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
export interface Solution {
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
  /** The drawing's route and prices as they are stored, made here so that saving does not hold up the page. */
  attachments?: GridAttachments;
  /** The input's analysis, under the rules of this run. The result's own is in `drawing`. */
  timingBefore?: TimingAnalysis;
  curve: CurvePoint[];
  trace: Trace | null;
  /** What the wires of `trace` and `obstruction` are: pieces of a problem, or nodes of trees. */
  problem: WireProblem | null;
  trees: Trees | null;
  obstruction: Obstruction | null;
}

/** A small picture, as SVG path data in a box of `SKETCH_SIZE`. */
export interface Sketch {
  wires: { layer: number; path: string }[];
  vias: string;
  pins: string;
  /** How thick a wire may be drawn before it runs into its neighbours. */
  lineWidth: number;
}

export const SKETCH_SIZE = { width: 42, height: 30 };

export interface SavedFile {
  extension: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Errors lose their class between threads, so one that the user can act on is known by this name. */
export const USER_ERROR = 'UserError';
