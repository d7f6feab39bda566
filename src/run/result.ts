import type { Algorithm, Kind } from '../core/algorithm/algorithm.ts';
import type { WarmStart } from '../core/algorithm/warm-start.ts';
import type { Fault, GridFigures, WireFigures } from '../core/faults.ts';
import type { LeftAlone } from '../core/left-alone.ts';
import type { Evidence } from '../core/proof.ts';
import type { Settings } from '../core/settings.ts';
import type { Trace } from '../core/steps.ts';
import type { BoardReview } from '../problems/board/model/review.ts';
import type { FlowFact } from '../problems/design.ts';
import type { Grid, Route, Trees } from '../problems/grid/model/grid.ts';
import type { Kinds } from '../problems/kinds.ts';
import type { WireLayout } from '../problems/wires/model/layout.ts';
import type { Obstruction, WireProblem } from '../problems/wires/model/problem.ts';
import type { TimingAnalysis } from '../timing/inputs/timing-analysis.ts';
import type { SharedWork } from './shared-work.ts';

export type Status = 'optimal' | 'feasible' | 'stopped' | 'infeasible';

/** What `--json` prints. Its fields are a promise, and their comments are the table in the manual's reference. */
export interface Report<Figures = FiguresOf<Kind>> {
  /** The algorithm's id, or null for a check. */
  algorithm: string | null;
  /** `grid`, `wires`, `pins`, `placement`, `buses` or `optics`. */
  kind: Kind;
  /** The design's name. */
  design: string;
  /** Whether a generator made the design or its netlist. */
  synthetic: boolean;
  /** The number of nets. */
  nets: number;
  /** The options and rules in force, defaults included. */
  settings: Settings;
  /** The seed, or null for a check. */
  seed: number | null;
  /** `optimal`, `feasible`, `stopped` or `infeasible`. */
  status: Status;
  /** Present, and true, only where the rules leave no wire a choice of layer. The status is then never `optimal`. */
  nothingCanMove?: true;
  /** Whether there is no `failure` and no fault. Overflow is not a fault. */
  legal: boolean;
  /** The figures of the input, or null if it had no layers. */
  before: Figures | null;
  /** The figures of the result, or of the input for a check. Null if there is nothing to measure. */
  after: Figures | null;
  /** The lower bound on vias, or null if the algorithm proves none. */
  lowerBound: number | null;
  /** Present, and true, where the bound of a saved result has just been confirmed from its certificate. */
  boundVerified?: true;
  /** (vias − bound) / bound. Null without a bound, or when only the bound is 0. */
  gap: number | null;
  /** The lower bound on `totalDelay` in ps, under `objective=delay`. */
  delayLowerBound?: number;
  /** The gap to that bound. */
  delayGap?: number | null;
  /** The times to `read`, `prepare`, `assign`, `check` and `write`. */
  seconds: { read: number; prepare: number; assign: number; check: number; write: number };
  /** Why there is no result, or null. */
  failure: string | null;
  /** What makes the result illegal, or the input's faults for a check. A long list is cut short. */
  faults: Fault[];
  /** Sentences for the user, among them the faults that came with the input. */
  warnings: string[];
  /** For a chip that came with its flow's files: each `setting` taken from them, with its `value` and `source`. */
  fromFlow?: FlowFact[];
  /** The option `reroute` let wires move, so `status`, the bounds and the gaps hold for the final routes only. */
  rerouted?: true;
  /** Where `auto` routed the pins of a channel, switchbox or stack: the router whose routing it kept. */
  routedBy?: string;
  /** On a chip, the `nets` that the protections keep as in the input, by `reason`: `clock`, `fixed`, `slack`, `antenna`, `blocked` or `tracks`. */
  leftAlone?: LeftAlone[];
  /** Under `kind=wires`, the names of the chip's two layers. */
  layerNames?: string[];
  /** A circuit board's `changes` and `keptVias`. */
  board?: BoardReview;
}

export interface CurvePoint {
  /** Of solving, without the time spent checking. */
  seconds: number;
  /** Or the headline figure of a kind that has no vias. */
  vias: number | null;
  lowerBound: number | null;
}

export interface ResultBase {
  curve: CurvePoint[];
  trace: Trace | null;
  /** For the report's `lowerBound`; see `certify`. */
  evidence?: Evidence;
  /** For a design with `timerInputs`: the analysis behind the report's `after`. */
  timing?: TimingAnalysis;
}

export interface GridResult extends ResultBase {
  kind: 'grid';
  report: Report<GridFigures> & { kind: 'grid' };
  /** Null if there is no result. */
  route: Route | null;
  /** Per slot, in vias per track. */
  prices: Float32Array | null;
  /** The grid as the rules leave it, if they change it. */
  grid?: Grid;
  /** The trees that `trace` speaks of, if they are not the design's: it was routed first. */
  trees?: Trees;
  /** The analysis behind `before`, where an algorithm ran on an input with routes. */
  timingBefore?: TimingAnalysis;
  /** Only in another program's result. */
  movedPins?: MovedPin[];
}

/** The result for a `wires` or a `pins` design. */
export interface WiresResult extends ResultBase {
  kind: 'wires';
  report: Report<WireFigures> & { kind: 'wires' | 'pins' };
  /** Null if there is no result. */
  layout: WireLayout | null;
  /** The pieces that `trace` and `obstruction` speak of; null after a router. */
  problem: WireProblem | null;
  obstruction: Obstruction | null;
}

export type Result = Kinds[Kind]['result'];

export type FiguresOf<K extends Kind> = NonNullable<Kinds[K]['result']['report']['after']>;

/** A pin that a route reaches at another of its places than the design's own route does. */
export type MovedPin = [pin: number, point: number];

export interface GridWiring extends Partial<Pick<GridResult, 'prices' | 'movedPins'>> {
  kind: 'grid';
  route: Route;
}

export interface LayoutWiring {
  kind: 'wires';
  layout: WireLayout;
}

/** Wires with their layers, in the design's own numbering of nets: a result that has yet to be measured. */
export type Wiring = Kinds[Kind]['wiring'];

/** A report whose `kind` tells the type of its figures. */
export type ResultReport = Result['report'];

export interface Progress {
  phase: string;
  fraction: number;
  point: CurvePoint;
  /** The best legal solution so far, measured by the checker; sent only now and then. */
  best?: { [K in Kind]: Kinds[K]['wiring'] & { figures: FiguresOf<K> } }[Kind];
}

export interface AssignOptions {
  /** A catalogue id; `auto` by default. */
  algorithm?: string;
  /** One from outside the catalogue, in its place: see entrants/entrant.ts. */
  entrant?: Algorithm;
  /** The algorithm's options and the problem's rules. */
  settings?: Settings;
  seed?: number;
  /** By default, every core. The result does not depend on it. */
  threads?: number;
  /** Seconds. */
  timeLimit?: number;
  /** Aborting stops the run, which still returns its best legal result. */
  signal?: AbortSignal;
  /** Records steps; on a large grid design, those of `net`. */
  record?: { net?: number };
  onProgress?: (progress: Progress) => void;
  /** Whether progress carries `best`, which costs a check each time. */
  streamBest?: boolean;
  /** False saves the time of gathering the evidence for a bound, and leaves the result without a certificate or prices. */
  evidence?: boolean;
  /** For comparisons: a short solve is repeated, and the fastest counts. Not with `warm`. */
  steadyTime?: boolean;
  /** For comparisons: the input is measured, and routed from its pins, once for all runs that are given this. */
  shared?: SharedWork;
  /** Lets `auto` on a grid update its last result after an edit, and not solve anew. */
  warm?: WarmStart;
}
