/** What a kind of problem supplies so that others can check its lower bound. */

import { UserError } from './errors.ts';
import type { Highlight } from './steps.ts';

/** Named lists of whole numbers, such as prices and branches. Each kind's verifier says what they mean. */
export type Evidence = Record<string, Int32Array>;

/** A certificate does not hold. The message completes "The certificate is refused: …", and ends in a full stop. */
export class Refusal extends UserError {}

/** Plain data. */
export interface Proven {
  lowerBound: number;
  /** What the bound speaks of, as it completes "No … has fewer vias": "layer assignment of these 2D routes". */
  among: string;
  /** The argument, a sentence for each step, with its numbers. */
  reasons: string[];
  /** Where it lies in the layout. */
  highlights: Highlight[];
}

export function refuseUnless(holds: boolean, reason: string): asserts holds {
  if (!holds) throw new Refusal(reason);
}
