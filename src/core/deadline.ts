/** Lets a time limit end the deriving of a problem, which is synchronous and too deep to hand a run through. */

/** The clock is read once in so many ticks, so small work always finishes. */
const TICKS_PER_READING = 1024;

class Overdue extends Error {}

let deadline = Number.POSITIVE_INFINITY;
let ticks = 0;

/** What `work` returns, or null if `performance.now()` passes `time` first. */
export function beforeDeadline<T>(time: number, work: () => T): T | null {
  [deadline, ticks] = [time, 0];
  try {
    return work();
  } catch (error) {
    if (error instanceof Overdue) return null;
    throw error;
  } finally {
    deadline = Number.POSITIVE_INFINITY;
  }
}

/** For inner loops. It does nothing outside `beforeDeadline`. */
export function tick(): void {
  if (deadline !== Number.POSITIVE_INFINITY && ++ticks % TICKS_PER_READING === 0 && performance.now() >= deadline)
    throw new Overdue();
}
