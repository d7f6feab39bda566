/** What each effort may spend. All of it is counted in work, never in time, so that a seed fixes the result. */
export interface Effort {
  /** Table entries for solving a part outright, beyond a fixed allowance per variable. */
  exactEntries: number;
  /** Rounds of exact windows over what is too wide for that. */
  windowRounds: number;
  /** On three layers and more: table entries for one such round. */
  windowEntries: number;
  /** For branch and cut on one block: simplex iterations times columns. */
  simplexWork: number;
  annealingRuns: number;
  /** Annealing sweeps in one run, and a cap on those of all runs. */
  sweeps: number;
  annealingWork: number;
  /** Exact swaps between two layers after each run. */
  swaps: number;
  /** Table entries for the lower bound on three layers and more. */
  boundEntries: number;
}

export const EFFORTS = {
  fast: {
    exactEntries: 2 ** 22,
    windowRounds: 2,
    windowEntries: 1.2e7,
    simplexWork: 1e8,
    annealingRuns: 3,
    sweeps: 300,
    annealingWork: 1e7,
    swaps: 3,
    boundEntries: 6e7,
  },
  normal: {
    exactEntries: 2 ** 26,
    windowRounds: 3,
    windowEntries: 1.2e8,
    simplexWork: 2e9,
    annealingRuns: 7,
    sweeps: 500,
    annealingWork: 5e7,
    swaps: 6,
    boundEntries: 1e9,
  },
  high: {
    exactEntries: 2 ** 28,
    windowRounds: 9,
    windowEntries: 3e8,
    simplexWork: 1e11,
    annealingRuns: 40,
    sweeps: 1000,
    annealingWork: 3e8,
    swaps: 9,
    boundEntries: 1e10,
  },
} as const satisfies Record<string, Effort>;
