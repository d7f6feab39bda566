import type { Algorithm, Assignment, NoAssignment, ProblemOf } from '../core/algorithm/algorithm.ts';
import { UsageError } from '../core/errors.ts';
import type { SettingSpecs, ValuesOf } from '../core/settings.ts';
import { register } from './catalogue.ts';
import { checkedAnswer, type OwnKind, type OwnProblem, ownProblemOf, type Task } from './own-problem.ts';

export type OwnAnswer =
  (Pick<Assignment, 'lowerBound' | 'notes'> & { layers: ArrayLike<number> }) | Pick<NoAssignment, 'failure'>;

export interface OwnRun {
  seed: number;
  /** Whether it is time for the best answer so far. */
  shouldStop(): Promise<boolean>;
  /** A step for the page's player. The library keeps none. */
  step(caption: string, layers?: ArrayLike<number>, wires?: ArrayLike<number>): void;
}

type Described = 'name' | 'summary' | 'citation' | 'guarantee' | 'options' | 'refusal' | 'needsDelays';

/** A method written against the library. It keeps the wires where they are, and chooses their layers. */
export interface OwnAlgorithm<K extends OwnKind = OwnKind, Specs extends SettingSpecs = SettingSpecs>
  extends Partial<Pick<Algorithm<K, Specs>, Described>> {
  id: string;
  kind: K;
  solve(
    problem: ProblemOf<K> & Extract<OwnProblem, { kind: K }>,
    options: ValuesOf<Specs>,
    run: OwnRun,
  ): OwnAnswer | Promise<OwnAnswer>;
}

/**
 * Its own copy, so that it may keep its books in the problem's arrays without misleading the checker. The task has
 * more than the documented fields, and programs may rely on them.
 */
function copyOf(task: Task): Task & OwnProblem {
  const data = Object.entries({ ...ownProblemOf(task), ...task }).filter(([, value]) => typeof value !== 'function');
  return { ...task, ...structuredClone(Object.fromEntries(data)) } as Task & OwnProblem;
}

/** Adds a method to the catalogue of this process, for `assign` and `compare`. Throws a UsageError. */
export function addAlgorithm<K extends OwnKind, const Specs extends SettingSpecs = Record<never, never>>(
  entry: OwnAlgorithm<K, Specs>,
): void {
  const own = entry as unknown as OwnAlgorithm;
  const { id, kind } = own;
  if (typeof id !== 'string' || !/^[\w.+-]+$/.test(id)) {
    throw new UsageError('An algorithm needs an id of letters, digits and the signs . _ + -');
  }
  if (kind !== 'grid' && kind !== 'wires') throw new UsageError(`${id} needs the kind "grid" or "wires".`);
  if (typeof own.solve !== 'function') throw new UsageError(`${id} needs a solve function.`);
  const algorithm: Algorithm<OwnKind> = {
    name: id,
    summary: 'Added through the library.',
    citation: null,
    guarantee: 'None stated.',
    options: {},
    ...own,
    needs: [],
    movesWires: false,
    pseudocode: [],
    solve: async (problem, options, run) => {
      const copy = copyOf(problem);
      run.prepared();
      const ownRun = { seed: run.seed, shouldStop: () => run.shouldStop(), step() {} };
      const answer = await own.solve(copy, options, ownRun);
      const checked = checkedAnswer(id, problem, answer);
      if ('failure' in checked) return checked;
      const { lowerBound, notes } = answer as Assignment;
      return { layers: checked.layers, lowerBound, notes };
    },
  };
  register(algorithm as Algorithm);
}
