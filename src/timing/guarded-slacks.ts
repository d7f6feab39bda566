import type { Timer } from './timer.ts';

/** What a protected result may not lower. The slacks are in ps. */
export interface GuardedSlacks {
  worst: number;
  total: number;
  worstHold: number;
  /** The number of pins within their `max_transition`. */
  slewsMet: number;
}

const least = (slacks: Float64Array): number => slacks.reduce((a, b) => Math.min(a, b), Infinity);

/** Of the wires that were timed last. */
export function guardedSlacks(timer: Timer): GuardedSlacks {
  const setup = timer.endpointSlacks();
  const total = setup.reduce((sum, slack) => sum + Math.min(0, slack), 0);
  const slewsMet = timer.slewSlacks().reduce((count, slack) => count + Number(slack >= 0), 0);
  return { worst: least(setup), total, worstHold: least(timer.endpointSlacks('hold')), slewsMet };
}

/** The timer's slew slacks, without those of the pins that `given` has over their limits already. */
export function newSlewSlacks(timer: Timer, given: Float64Array): Float64Array {
  return timer.slewSlacks().map((slack, pin) => (given[pin] < 0 ? Infinity : slack));
}
