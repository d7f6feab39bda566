import { Run } from '../../src/core/algorithm/run.ts';
import { fromLegalStart } from '../../src/problems/placement/papers/legalise.ts';
import { taskOf } from '../../src/problems/placement/run/rules.ts';

/** The state of a run on a design, at its legal start, and timed if it can be. */
export async function placerOf(design, rules = {}) {
  let held = null;
  const { failure } = await fromLegalStart(taskOf(design, rules), new Run(), async (placer) => {
    held = placer;
  });
  if (failure) throw new Error(failure);
  if (held.task.timer) held.time();
  return held;
}
