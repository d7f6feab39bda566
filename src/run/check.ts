import type { Settings } from '../core/settings.ts';
import type { Design } from '../problems/design.ts';
import { designUnder, problemOf } from '../problems/registry.ts';
import { checkBy } from './check-by.ts';
import type { Result } from './result.ts';

/** The input as it is, measured under the given rules. */
export function check(given: Design, rules: Settings = {}): Result {
  const design = designUnder(given, rules);
  return checkBy(problemOf(design), design, rules);
}
