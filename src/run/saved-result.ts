import type { Settings } from '../core/settings.ts';
import type { SavedResult } from '../io/project/work.ts';
import type { StoredWiring } from '../problems/problem.ts';
import type { CurvePoint, Report } from './result.ts';

/** Where a project has the result that the page opens with, and that the command line reads and writes. */
export const MAIN_RESULT = { tab: 'explore', key: 'result' } as const;

/** Where that tab keeps a result that was made under other rules than the project's. */
export const SET_ASIDE_KEY = 'set aside';

const UNPROVEN = 'The lower bound is as the project file states it; a new run proves it again.';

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
    lowerBound,
    ...(delayLowerBound !== undefined && { delayLowerBound }),
    failure,
    warnings: report.warnings,
    curve: curve.map((point) => [point.seconds, point.vias, point.lowerBound]),
    ...stored,
  };
}

/** The checker can measure a result from anyone, but cannot confirm its bound. */
export function withBoundUnproven(saved: SavedResult): SavedResult {
  return (saved.lowerBound ?? saved.delayLowerBound) === undefined
    ? saved
    : { ...saved, warnings: [...saved.warnings, UNPROVEN] };
}
