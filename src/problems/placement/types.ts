import type { TextFile } from '../../formats/format.ts';
import type { Report, ResultBase } from '../../run/result.ts';
import type { TimerInputs } from '../../timing/inputs/timer-inputs.ts';
import type { TimingAnalysis } from '../../timing/inputs/timing-analysis.ts';
import type { DesignBase } from '../design.ts';
import type { PlacedChip, Placement } from './model/placement.ts';
import type { PlacementAnswer, PlacementFigures, PlacementTask } from './model/task.ts';

export interface PlacementDesign extends DesignBase {
  kind: 'placement';
  problemKind: 'placement';
  format: 'placed-def';
  placed: PlacedChip;
  timerInputs?: TimerInputs;
  /** The DEF has detailed wires. */
  hasWiring: boolean;
  /** Without guides and SPEF: with another DEF in the place of its own, they make the chip to route. */
  chipFiles: TextFile[];
  /** What the writer needs; see formats/lefdef/placement. */
  source: unknown;
}

export interface PlacementResult extends ResultBase {
  kind: 'placement';
  report: Report<PlacementFigures> & { kind: 'placement' };
  /** Null if there is no result. */
  placement: Placement | null;
  /** Per net, its Steiner length in the DEF's units. */
  netLengths?: Float64Array;
  timingBefore?: TimingAnalysis;
}

export interface PlacementWiring {
  kind: 'placement';
  placement: Placement;
}

export interface PlacementKind {
  design: PlacementDesign;
  problem: PlacementTask;
  answer: PlacementAnswer;
  result: PlacementResult;
  wiring: PlacementWiring;
}
