import type { Timer } from './timer.ts';

/** In ps: the slacks that a protected result may not make worse. */
export interface GuardedSlacks {
  worst: number;
  total: number;
  worstHold: number;
}

const least = (slacks: Float64Array): number => slacks.reduce((a, b) => Math.min(a, b), Infinity);

/** Of the wires that were timed last. */
export function guardedSlacks(timer: Timer): GuardedSlacks {
  const setup = timer.endpointSlacks();
  const total = setup.reduce((sum, slack) => sum + Math.min(0, slack), 0);
  return { worst: least(setup), total, worstHold: least(timer.endpointSlacks('hold')) };
}
