import type { Snapshot, Violations } from './relaxation.ts';

/** A solution that a sweep under the overflow rules has left. */
export interface Solution extends Violations {
  vias: number;
  /** What the objective measures, and that with the vias at their price. */
  measured: number;
  cost: number;
}

const RANKING = ['overflow', 'antennas', 'tileOverflow', 'cost', 'vias'] as const;

/** The best solution so far. */
export interface Incumbent extends Solution, Snapshot {
  /** Wide wires can leave more overflow than the rules allow. */
  isWithinRules: boolean;
  verdicts: Uint8Array;
}

export function ranksBefore(solution: Solution, other: Solution | null): boolean {
  const decisive = RANKING.find((key) => solution[key] !== other?.[key]);
  return decisive !== undefined && (!other || solution[decisive] < other[decisive]);
}
