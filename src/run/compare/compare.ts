import { UserError } from '../../core/errors.ts';
import type { Design } from '../../problems/design.ts';
import { designUnder, problemOf } from '../../problems/registry.ts';
import { assign, runOptionsOf } from '../assign.ts';
import { checkBy, withoutResult } from '../check-by.ts';
import type { AssignOptions, Result } from '../result.ts';
import { rulesAmong } from '../rules.ts';
import { SharedWork } from '../shared-work.ts';
import { parseEntries } from './entries.ts';
import { type PlannedEntry, planEntries } from './plan.ts';

export type CompareOptions = Pick<AssignOptions, 'settings' | 'seed' | 'threads' | 'timeLimit' | 'signal'>;

/** An entry that throws has no result, and says why; the others still run. A fault of the rules is thrown. */
export async function runEntry(
  design: Design,
  entry: Pick<PlannedEntry, 'algorithm' | 'settings'>,
  options: AssignOptions,
): Promise<Result> {
  const { algorithm, settings } = entry;
  const { seed } = runOptionsOf(options);
  try {
    return await assign(design, { ...options, algorithm, settings, steadyTime: !options.entrant });
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    const failure = error instanceof UserError ? cause : `${algorithm} broke off: ${cause}`;
    const problem = problemOf(design);
    const empty = checkBy(problem, design, rulesAmong(design, settings), (rules) =>
      withoutResult(problem, design, rules, failure),
    );
    const report = { ...empty.report, algorithm, settings, seed };
    return { ...empty, report } as Result;
  }
}

/**
 * Runs entries such as "cola:beta=2" one after another under the same rules. `settings` hold the rules, and options
 * for every entry that has them. A wrong entry throws a UsageError before the first runs.
 */
export async function compare(given: Design, entries: string[], options: CompareOptions = {}): Promise<Result[]> {
  const design = designUnder(given, options.settings);
  const results: Result[] = [];
  const shared = new SharedWork();
  for (const entry of planEntries(design, entries.flatMap(parseEntries), options.settings ?? {}))
    results.push(await runEntry(design, entry, { ...options, shared }));
  return results;
}
