/** All kinds at once. The page loads one kind at a time, so nothing that it always needs may import this. */

import { type Algorithm, type AlgorithmInfo, infoOf, type Kind } from '../core/algorithm/algorithm.ts';
import { UsageError } from '../core/errors.ts';
import { groupBy } from '../core/groups.ts';
import { problems } from './registry.ts';

const optionCount = ({ options }: Algorithm): number => Object.keys(options).length;
const entries = Object.values(problems).flatMap((problem): readonly Algorithm[] => problem.algorithms);
/** Where a kind of design adds an option to a method, as boards do to `auto`, the catalogue lists it. */
const algorithms = Array.from(groupBy(entries, ({ kind, id }) => `${kind} ${id}`).values(), (same) =>
  same.reduce((a, b) => (optionCount(b) > optionCount(a) ? b : a)),
);
const infos = algorithms.map(infoOf);
export const catalogue: readonly AlgorithmInfo[] = infos;

export function register(algorithm: Algorithm): void {
  if (algorithmsOf(algorithm.kind).some(({ id }) => id === algorithm.id)) {
    throw new UsageError(`There already is a ${algorithm.kind} algorithm named ${algorithm.id}.`);
  }
  algorithms.push(algorithm);
  infos.push(infoOf(algorithm));
}

export function algorithmsOf<K extends Kind>(kind: K): Algorithm<K>[] {
  return algorithms.filter((algorithm) => algorithm.kind === kind) as unknown as Algorithm<K>[];
}

export function findAlgorithm<K extends Kind>(kind: K, id: string): Algorithm<K> {
  const found = algorithmsOf(kind).find((algorithm) => algorithm.id === id);
  if (found) return found;
  const other = catalogue.find((algorithm) => algorithm.id === id);
  const cause = other
    ? `${id} solves ${other.kind} problems, and this is a ${kind} problem.`
    : `Unknown algorithm "${id}".`;
  const known = algorithmsOf(kind).map((algorithm) => algorithm.id);
  throw new UsageError(`${cause} Choose from: ${known.join(', ')}.`);
}
