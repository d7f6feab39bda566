import type { Settings } from '../core/settings.ts';
import type { Design, ProblemKind } from './design.ts';
import type { Problem } from './problem.ts';

async function loadProblem(kind: ProblemKind): Promise<Problem> {
  return (await import(`./${kind}/index.ts`)).problem;
}

/** `designUnder` and `problemOf`, with the code of no other kind loaded. */
export async function loadPosed(given: Design, settings?: Settings): Promise<{ design: Design; problem: Problem }> {
  const rules = { ...given.rules, ...settings };
  const own = await loadProblem(given.problemKind);
  const problem = await loadProblem(own.kindUnder?.(given, rules) ?? given.problemKind);
  return { design: problem.pose?.(given, rules) ?? given, problem };
}
