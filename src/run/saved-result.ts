import type { Evidence } from '../core/proof.ts';
import type { Settings } from '../core/settings.ts';
import { Damage, MISFIT } from '../io/project/errors.ts';
import type { SavedResult } from '../io/project/work.ts';
import type { Problem, StoredWiring } from '../problems/problem.ts';
import type { CurvePoint, Report, Result } from './result.ts';

/** Where a project has the result that the page opens with, and that the command line reads and writes. */
export const MAIN_RESULT = { tab: 'explore', key: 'result' } as const;

/** Where that tab keeps a result that was made under other rules than the project's. */
export const SET_ASIDE_KEY = 'set aside';

const UNPROVEN = 'The lower bound is as the project file states it; a new run proves it again.';

/** Unless the result has no bound for it to prove. */
export function evidenceIn({ evidence, report }: Result): Evidence | undefined {
  return report.lowerBound === null ? undefined : evidence;
}

export function storeEvidence(evidence?: Evidence): StoredWiring {
  const lists = Object.entries(evidence ?? {}).map(([name, list]) => [
    name,
    new Blob([list as Int32Array<ArrayBuffer>]),
  ]);
  return evidence ? { evidence: Object.fromEntries(lists) } : {};
}

/** The wires of a result, and the evidence for its bound. */
export function storeResult(problem: Problem, result: Result): StoredWiring {
  return { ...problem.store(result), ...storeEvidence(evidenceIn(result)) };
}

/** Throws a Damage. */
export async function loadEvidence({ evidence }: StoredWiring): Promise<Evidence | undefined> {
  if (!evidence) return undefined;
  const lists = Object.entries(evidence).map(async ([name, list]) => {
    if (list.size % Int32Array.BYTES_PER_ELEMENT !== 0) throw new Damage(MISFIT);
    return [name, new Int32Array(await list.arrayBuffer())];
  });
  return Object.fromEntries(await Promise.all(lists));
}

/** `chosen` are the settings that the user gave, as against defaults. */
export function saveResult(
  { report, curve }: { report: Report; curve: CurvePoint[] },
  stored: StoredWiring,
  chosen: Settings,
): SavedResult {
  const { algorithm, seed, settings, lowerBound, delayLowerBound, failure, seconds } = report;
  return {
    ...MAIN_RESULT,
    algorithm,
    seed,
    settings,
    chosen,
    seconds: { prepare: seconds.prepare, assign: seconds.assign },
    stopped: report.status === 'stopped',
    ...(report.nothingCanMove && { nothingCanMove: true }),
    ...(report.leftAlone && { leftAlone: report.leftAlone }),
    ...(report.routedBy && { routedBy: report.routedBy }),
    lowerBound,
    ...(delayLowerBound !== undefined && { delayLowerBound }),
    failure,
    warnings: report.warnings,
    curve: curve.map((point) => [point.seconds, point.vias, point.lowerBound]),
    ...stored,
  };
}

/** The checker can measure a result from anyone, but a bound without evidence must be taken on trust. */
export function withBoundUnproven(saved: SavedResult): SavedResult {
  return ((saved.evidence ? null : saved.lowerBound) ?? saved.delayLowerBound) === undefined
    ? saved
    : { ...saved, warnings: [...saved.warnings, UNPROVEN] };
}
