/** Another program's result, as an entry of a comparison. */

import type { Settings } from '../../core/settings.ts';
import { decode } from '../../io/decode.ts';
import type { Design, InputFile } from '../../problems/design.ts';
import { problemOf } from '../../problems/registry.ts';
import { checkBy } from '../check-by.ts';
import { isAnswerFile, measureAnswer } from '../entrants/answer-file.ts';
import { ownKindOf } from '../entrants/terms.ts';
import type { Result, Wiring } from '../result.ts';

/** Throws a ReadError if the file is damaged, or of another design. */
export async function readResult(
  design: Design,
  file: InputFile,
  designFiles: () => Promise<InputFile[]>,
): Promise<Wiring> {
  return problemOf(design).readResult(design, await decode(file), designFiles);
}

export function measureWiring(design: Design, wiring: Wiring, rules: Settings = {}): Result {
  const problem = problemOf(design);
  // The reader's warnings are about the input.
  return checkBy(problem, { ...design, warnings: [] }, rules, (settings) => problem.measure(design, wiring, settings));
}

/** A routing in the design's format, or layers as JSON. Throws a ReadError if it is damaged, or of another design. */
export async function measureFile(
  design: Design,
  given: InputFile,
  rules: Settings,
  designFiles: () => Promise<InputFile[]>,
): Promise<Result> {
  const file = await decode(given);
  const problem = problemOf(design);
  // A kind without layers to assign may have JSON of its own.
  const takesLayers = ownKindOf({ kind: design.kind, alsoTakes: problem.alsoTakes }) !== undefined;
  if (takesLayers && isAnswerFile(file)) return measureAnswer(problem, { ...design, warnings: [] }, file, rules);
  return measureWiring(design, await readResult(design, file, designFiles), rules);
}
