import type {
  Algorithm,
  AnswerOf,
  Assignment,
  GridTask,
  NoAssignment,
  ProblemOf,
} from '../core/algorithm/algorithm.ts';
import { UsageError } from '../core/errors.ts';
import { NO_LAYER } from '../core/layers.ts';
import type { SettingSpecs } from '../core/settings.ts';
import { register } from './catalogue.ts';
import type { WireProblem } from './wires/model/problem.ts';

type OwnKind = 'grid' | 'wires';

export type OwnAnswer =
  (Pick<Assignment, 'lowerBound' | 'notes'> & { layers: ArrayLike<number> }) | Pick<NoAssignment, 'failure'>;

type Described = 'name' | 'summary' | 'citation' | 'guarantee' | 'options' | 'refusal' | 'needsDelays';

/** A method written against the library. It keeps the wires where they are, and chooses their layers. */
export interface OwnAlgorithm<K extends OwnKind = OwnKind, Specs extends SettingSpecs = SettingSpecs>
  extends Partial<Pick<Algorithm<K, Specs>, Described>> {
  id: string;
  kind: K;
  solve(...given: Parameters<Algorithm<K, Specs>['solve']>): OwnAnswer | Promise<OwnAnswer>;
}

/** Its own copy, so that it may keep its books in the problem's arrays without misleading the checker. */
function copyOf(problem: ProblemOf<OwnKind>): ProblemOf<OwnKind> {
  const data = Object.entries(problem).filter(([, value]) => typeof value !== 'function');
  return { ...problem, ...structuredClone(Object.fromEntries(data)) };
}

function checkedLayers(id: string, problem: GridTask | WireProblem, layers: ArrayLike<number> | undefined): Uint8Array {
  const [part, count, layerCount] =
    'grid' in problem
      ? ['tree node', problem.trees.parent.length, problem.grid.layers]
      : ['piece', problem.pieces.net.length, problem.rules.layerCount];
  if (layers?.length !== count) {
    throw new UsageError(
      `${id} must return { layers } with one layer per ${part}: ${count}, not ${layers?.length ?? 0}.`,
    );
  }
  return Uint8Array.from({ length: count }, (_, index) => {
    if ('grid' in problem && problem.trees.parent[index] < 0) return NO_LAYER;
    const layer = layers[index];
    if (Number.isInteger(layer) && layer >= 0 && layer < layerCount) return layer;
    throw new UsageError(`${id} put ${part} ${index} on layer ${layer}; the layers are 0 to ${layerCount - 1}.`);
  });
}

function checkedAnswer(id: string, problem: ProblemOf<OwnKind>, answer: OwnAnswer | undefined): AnswerOf<OwnKind> {
  if (answer && 'failure' in answer) {
    if ('grid' in problem) throw new UsageError(`${id} found no answer. ${answer.failure}`);
    return { failure: answer.failure };
  }
  return { layers: checkedLayers(id, problem, answer?.layers), lowerBound: answer?.lowerBound, notes: answer?.notes };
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
      return checkedAnswer(id, problem, await own.solve(copy, options, run));
    },
  };
  register(algorithm as Algorithm);
}
