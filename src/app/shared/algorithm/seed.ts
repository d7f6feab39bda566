import { factsOf } from '../inspect/picture-facts.ts';
import type { OpenedDesign } from '../worker/messages.ts';

/** A grid without routes is routed before any algorithm runs, and the router makes random choices. */
export function seedMatters({ algorithms, input }: OpenedDesign, algorithm: string): boolean {
  return Boolean(factsOf(input).isUnrouted || algorithms.find(({ id }) => id === algorithm)?.usesSeed);
}
