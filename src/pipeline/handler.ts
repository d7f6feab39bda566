import type { Algorithm } from '../algorithms/algorithm.ts';
import type { Design } from '../model/design.ts';
import type { SettingSpecs, Settings } from '../model/settings.ts';
import type { Report, Result } from './result.ts';
import type { OptionsById, Session } from './session.ts';

/** What the checker and the solver found. The pipeline derives status, legality and gap from it. */
export interface Findings<Figures>
  extends Pick<
    Report<Figures>,
    'before' | 'after' | 'lowerBound' | 'delayLowerBound' | 'failure' | 'faults' | 'warnings' | 'board'
  > {
  /** Something that ranks before vias might be bettered, so meeting the bound does not prove the result optimal. */
  mayBeBettered?: boolean;
  /** The rules leave no wire a choice of layer, so meeting the bound says nothing about the design. */
  nothingCanMove?: boolean;
}

/** A result without the parts that are the same for every kind. `warnings` need not repeat the design's. */
export type Outcome<R extends Result> = R extends Result
  ? Omit<R, 'report' | 'curve' | 'trace'> & { findings: Findings<NonNullable<R['report']['after']>> }
  : never;

/** The pipeline's part for one kind of design. `settings` arrive validated, with their defaults filled in. */
export interface Handler<D extends Design, R extends Result> {
  algorithms: readonly Algorithm<D['kind']>[];
  ruleSpecs(design: D): SettingSpecs;
  /** Per algorithm of the design's kind, why it does not apply, or null; see `refusalsOf`. */
  refusals(design: D, settings: Settings, options: OptionsById): Record<string, string | null>;
  /** The input as `after`, with its faults. Both figures are null if it has nothing to measure. */
  check(design: D, settings: Settings): Outcome<R>;
  /** Builds the problem, calls `session.solve`, and measures the answer within `session.checking`. */
  assign(design: D, session: Session): Promise<Outcome<R>>;
}

export type AnyHandler = Handler<Design, Result>;
