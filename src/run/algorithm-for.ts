import type { Algorithm } from '../core/algorithm/algorithm.ts';
import { algorithmsOf, findAlgorithm } from '../problems/catalogue.ts';
import type { Design } from '../problems/design.ts';
import type { Problem } from '../problems/problem.ts';

/** Throws a UsageError for an id that the problem does not take. */
export function algorithmFor({ algorithms, alsoTakes }: Problem, { kind }: Design, id: string): Algorithm {
  const own = algorithms.find((algorithm) => algorithm.id === id);
  if (own) return own;
  const has = (other: Design['kind']): boolean => algorithmsOf(other).some((algorithm) => algorithm.id === id);
  return findAlgorithm(alsoTakes && has(alsoTakes) && !has(kind) ? alsoTakes : kind, id);
}
