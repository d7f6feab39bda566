/** Layers as JSON, which answer the problem that `export` wrote. */
import { ReadError, UsageError } from '../../core/errors.ts';
import type { Settings } from '../../core/settings.ts';
import { headOf, type TextFile } from '../../formats/format.ts';
import { readJson } from '../../io/json.ts';
import type { Design } from '../../problems/design.ts';
import type { Problem } from '../../problems/problem.ts';
import { assign } from '../assign.ts';
import type { Result } from '../result.ts';
import { entrantOf } from './entrant.ts';

const SAME_PROBLEM = 'It must answer what export writes for this design under these rules.';

export function isAnswerFile(file: TextFile): boolean {
  return /^\s*[{[]/.test(headOf(file));
}

/** Throws a ReadError. */
export async function measureAnswer(
  problem: Problem,
  design: Design,
  file: TextFile,
  rules: Settings,
): Promise<Result> {
  const answers = [readJson(file)];
  let isAsked = false;
  // A board asks again with some changes forbidden, and keeps the sound ones of the first answer if there is no other.
  const entrant = entrantOf(problem, design, 'The answer', async () => {
    isAsked = true;
    return { answer: answers.length > 0 ? answers.pop() : { failure: 'A file has one answer.' }, seconds: 0 };
  });
  try {
    const result = await assign(design, { entrant, settings: rules });
    const report = { ...result.report, algorithm: null, seconds: { ...result.report.seconds, assign: 0 } };
    return { ...result, report, curve: [] } as Result;
  } catch (error) {
    if (!(error instanceof UsageError && isAsked)) throw error;
    throw new ReadError(file.name, null, `${error.message} ${SAME_PROBLEM}`);
  }
}
