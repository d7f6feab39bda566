/** For callers that have loaded the record of one problem, and want no other. */

import { groupBy } from '../core/groups.ts';
import { rejectUnknownSettings, resolveSettings, type Settings } from '../core/settings.ts';
import type { Design } from '../problems/design.ts';
import type { Problem } from '../problems/problem.ts';
import type { Outcome } from './outcome.ts';
import { resultOf } from './report.ts';
import type { Result } from './result.ts';
import type { OptionsById } from './session.ts';

/** A result that no algorithm made: the input, or whatever `measure` gives. */
export function checkBy(
  problem: Problem,
  design: Design,
  rules: Settings = {},
  measure = (settings: Settings): Outcome<Result> => problem.check(design, settings),
): Result {
  const start = performance.now();
  const specs = problem.ruleSpecs(design);
  rejectUnknownSettings(rules, specs);
  const settings = resolveSettings(specs, { ...design.rules, ...rules });
  const outcome = measure(settings);
  const seconds = { prepare: 0, assign: 0, check: (performance.now() - start) / 1000 };
  const circumstances = { algorithm: null, settings, seed: null, seconds, stopped: false, curve: [], trace: null };
  return resultOf(problem, design, outcome, circumstances);
}

export function refusalsBy(
  problem: Problem,
  design: Design,
  rules: Settings,
  options: OptionsById = {},
): Record<string, string | null> {
  const under = (usual?: Settings): Record<string, string | null> =>
    problem.refusals(
      design,
      resolveSettings(problem.ruleSpecs(design), { ...usual, ...design.rules, ...rules }),
      options,
    );
  const reasons = under();
  for (const [usual, algorithms] of groupBy(problem.algorithms, ({ usualRules }) => usualRules)) {
    const own = usual ? under(usual) : reasons;
    for (const { id } of usual ? algorithms : []) reasons[id] = own[id];
  }
  return reasons;
}

/** The outcome of a run that found nothing. */
export function withoutResult(problem: Problem, design: Design, settings: Settings, failure: string): Outcome<Result> {
  const input = problem.check(design, settings);
  const findings = { ...input.findings, after: null, faults: [], failure };
  return { ...input, ...problem.noResult(design, settings), findings } as Outcome<Result>;
}
