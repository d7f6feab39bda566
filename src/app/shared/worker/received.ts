import { saveGridResult } from '../../../io/project/route.ts';
import type { StoredWiring } from '../../../problems/problem.ts';
import { storeEvidence } from '../../../run/saved-result.ts';
import { afterPaint } from '../after-paint.ts';
import type { SentSolution, Solution } from './messages.ts';

/** Keeps its value, and lets go of all that making it took. */
function once<Value>(make: (() => Value) | null): () => Value {
  let value: Value;
  return () => {
    if (make) [value, make] = [make(), null];
    return value;
  };
}

/** A grid's picture holds its whole result, so the page stores that from there: when asked, or else once it is drawn. */
export function received({ wiring, evidence, ...solution }: SentSolution): Solution {
  const { drawing } = solution;
  const stored = once<StoredWiring>(() => ({
    ...(drawing?.kind === 'grid' ? saveGridResult(drawing.picture) : wiring),
    ...storeEvidence(evidence),
  }));
  void afterPaint().then(stored);
  return { ...solution, stored, hasEvidence: evidence !== undefined };
}
