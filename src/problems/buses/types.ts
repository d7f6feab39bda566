import type { FiguresOn } from '../../core/figures.ts';
import type { MovedPin, Report, ResultBase } from '../../run/result.ts';
import type { GridDesign } from '../design.ts';
import type { Grid, Route } from '../grid/model/grid.ts';
import type { Bus, BusAnswer, BusTask } from './model/buses.ts';

/** A grid design with its groups. Its format writes a result as it writes any route. */
export interface BusesDesign extends Omit<GridDesign, 'kind' | 'problemKind'> {
  kind: 'buses';
  problemKind: 'buses';
  buses: Bus[];
}

export interface BusesWiring {
  kind: 'buses';
  /** Of all nets, or without the rule `other-nets` of the bits alone. */
  route: Route;
  /** Bits that the method did not route. Whatever they have in `route` counts as that of other nets. */
  leftOver: number[];
  /** Only in another program's result. */
  movedPins?: MovedPin[];
}

export interface BusesResult extends ResultBase, Omit<BusesWiring, 'route'> {
  report: Report<FiguresOn<'buses'>> & { kind: 'buses' };
  /** Null if there is no result. */
  route: Route | null;
  /** As the rules leave it. */
  grid?: Grid;
}

export interface BusesKind {
  design: BusesDesign;
  problem: BusTask;
  answer: BusAnswer;
  result: BusesResult;
  wiring: BusesWiring;
}

export function gridDesignOf({ buses: _, ...design }: BusesDesign): GridDesign {
  return { ...design, kind: 'grid', problemKind: 'grid' };
}
