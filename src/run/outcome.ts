import type { Report, Result } from './result.ts';

/** What the checker and the solver found. The pipeline derives status, legality and gap from it. */
export interface Findings<Figures>
  extends Pick<
    Report<Figures>,
    | 'before'
    | 'after'
    | 'lowerBound'
    | 'boundVerified'
    | 'delayLowerBound'
    | 'failure'
    | 'faults'
    | 'warnings'
    | 'routedBy'
    | 'board'
    | 'layerNames'
    | 'leftAlone'
  > {
  /** Something that ranks before vias may not be at its least, so meeting the bound does not prove the result optimal. */
  hasHigherPriorityViolations?: boolean;
  /** The rules leave no wire a choice of layer, so meeting the bound says nothing about the design. */
  nothingCanMove?: boolean;
}

/** A result without the parts that are the same for every kind. `warnings` need not repeat the design's. */
export type Outcome<R extends Result> = R extends Result
  ? Omit<R, 'report' | 'curve' | 'trace'> & { findings: Findings<NonNullable<R['report']['after']>> }
  : never;
