import { scoreOf } from '../core/figures.ts';
import type { Design } from '../problems/design.ts';
import type { Problem } from '../problems/problem.ts';
import type { Findings, Outcome } from './outcome.ts';
import type { Report, Result, Status } from './result.ts';

type AnyFindings = Findings<NonNullable<Report['after']>>;

/** What a report with `nothingCanMove` says in the place of its bound. */
export const NOTHING_CAN_MOVE = 'The rules let no wire change its layer, so there was nothing to optimise.';

/** What a report with `rerouted` adds to its bound. */
export const FINAL_ROUTES_ONLY = 'Wires were allowed to move, so the bound holds for the final routes only.';

export function whyNoCertificate({ algorithm, lowerBound, delayLowerBound }: Report): string {
  if (delayLowerBound !== undefined) return 'There is no certificate for a bound on delay.';
  if (lowerBound === null) return 'There is no certificate, for the result has no lower bound.';
  return `There is no certificate, for ${algorithm} left no evidence for this bound.`;
}

/** For the kinds whose methods choose among candidates: what their bounds hold for. Null for any other. */
export function boundHoldsAmong({ kind }: Pick<Report, 'kind'>): string | null {
  if (kind === 'buses') return 'among the method’s candidates, for the objects that it routes';
  return kind === 'optics' ? 'among the method’s candidates' : null;
}

/** What a result with the status `optimal` is optimal among, where that needs saying; else null. */
export function optimalAmong({ status, kind, settings }: Report): string | null {
  if (status !== 'optimal') return null;
  if (kind !== 'grid') return boundHoldsAmong({ kind });
  return `among the layer assignments of these 2D routes${settings.protect === true ? ' that keep the protections' : ''}`;
}

/** How a result came about. */
interface Circumstances extends Pick<Report, 'algorithm' | 'settings' | 'seed'>, Pick<Result, 'curve' | 'trace'> {
  seconds: { prepare: number; assign: number; check: number };
  stopped: boolean;
}

export function gapBetween(value: number, bound: number): number | null {
  if (value === bound) return 0;
  return bound > 0 ? (value - bound) / bound : null;
}

function delayGapOf({ after, delayLowerBound }: AnyFindings): Pick<Report, 'delayLowerBound' | 'delayGap'> {
  if (delayLowerBound === undefined || !after || !('totalDelay' in after)) return {};
  return { delayLowerBound, delayGap: gapBetween(after.totalDelay as number, delayLowerBound) };
}

function statusOf(findings: AnyFindings, legal: boolean, stopped: boolean): Status {
  const { after, lowerBound, hasHigherPriorityViolations, nothingCanMove } = findings;
  if (!legal) return stopped && !after ? 'stopped' : 'infeasible';
  if (stopped) return 'stopped';
  const meetsBound = after && (scoreOf(after) === lowerBound || delayGapOf(findings).delayGap === 0);
  return meetsBound && !hasHigherPriorityViolations && !nothingCanMove ? 'optimal' : 'feasible';
}

function gapOf({ after, lowerBound }: AnyFindings): number | null {
  return after && lowerBound !== null ? gapBetween(scoreOf(after), lowerBound) : null;
}

/** Completes a problem's outcome with the report. */
export function resultOf(
  problem: Problem,
  design: Design,
  outcome: Outcome<Result>,
  circumstances: Circumstances,
): Result {
  const { findings, ...solution } = outcome;
  const { algorithm, settings, seed, seconds, stopped, curve, trace } = circumstances;
  const legal = findings.failure === null && findings.faults.length === 0;
  const before = findings.before && ({ ...findings.before, ...problem.fileFigures?.(design) } as Report['before']);
  const isInput = algorithm === null && findings.after === findings.before;
  const report: Report = {
    algorithm,
    kind: design.kind,
    design: design.name,
    synthetic: design.synthetic || outcome.timing?.synthetic === true,
    nets: problem.netNames(design).length,
    settings,
    seed,
    status: statusOf(findings, legal, stopped),
    ...(findings.nothingCanMove && { nothingCanMove: true }),
    ...(settings.reroute === true && { rerouted: true }),
    ...(findings.routedBy && { routedBy: findings.routedBy }),
    legal,
    before,
    after: isInput ? before : findings.after,
    lowerBound: findings.lowerBound,
    ...(findings.boundVerified && { boundVerified: true }),
    gap: gapOf(findings),
    ...delayGapOf(findings),
    seconds: { read: design.readSeconds, ...seconds, write: 0 },
    failure: findings.failure,
    faults: findings.faults,
    warnings: [...new Set([...findings.warnings, ...design.warnings])],
    ...(design.fromFlow && { fromFlow: design.fromFlow }),
    ...(findings.leftAlone && { leftAlone: findings.leftAlone }),
    ...(findings.layerNames && { layerNames: findings.layerNames }),
    ...(findings.board && { board: findings.board }),
  };
  // The problem's kind fixes both the solution and the type of its figures.
  return { ...solution, report, curve, trace } as Result;
}
