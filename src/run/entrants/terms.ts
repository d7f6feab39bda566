/** On which an algorithm from outside takes part. The page reads these without loading any kind. */
import type { Kind } from '../../core/algorithm/algorithm.ts';
import type { OwnKind } from '../../problems/own-problem.ts';

export const OWN_KINDS: readonly OwnKind[] = ['grid', 'wires'];

export const TAKES_NO_ENTRANT = 'An algorithm of your own assigns layers, which this kind of problem does not ask for.';

/** The form in which a design reaches an algorithm from outside, if any. */
export function ownKindOf({ kind, alsoTakes }: { kind: Kind; alsoTakes?: Kind }): OwnKind | undefined {
  return OWN_KINDS.find((own) => own === kind || own === alsoTakes);
}

/** After the time limit, an entrant has this long to give its best answer before it is ended. */
export const GRACE_SECONDS = 1;

/** A timer of more than 24 days would ring at once. */
export function timerMs(seconds: number): number {
  return Math.min(1000 * seconds, 2 ** 31 - 1);
}
