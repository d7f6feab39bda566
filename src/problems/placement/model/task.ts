import type { FiguresOn } from '../../../core/figures.ts';
import type { Timer } from '../../../timing/timer.ts';
import type { Bins } from './density.ts';
import type { PlacedChip, Placement, Row } from './placement.ts';

export interface PlacementTask {
  chip: PlacedChip;
  subrows: Row[];
  bins: Bins;
  /** Dmax, in the DEF's units. */
  maxDisplacement: number;
  targetDensity: number;
  /** Null unless a library and an SDC constrain some path. */
  timer: Timer | null;
  /**
   * In a run: routes a placement, and says in what it is then worse than the input, or than the legal start that was
   * made of that. Null if the run is stopped first.
   */
  routedLosses?(placement: Placement, legalStart: Placement): Promise<string[] | null>;
}

export type PlacementAnswer = { placement: Placement; notes: string[] } | { failure: string };

/** It has no vias, but a program may ask any report for them. */
export type PlacementFigures = FiguresOn<'placement'> & { vias?: number };
