/** For overlapping strips. A try with the same `states` as the one before it goes on where that one ended. */
export interface SweepEffort {
  /** Of a band, apart from the wire that it remembers. */
  states: number;
  /** Pairs of passes that shift costs, there and back. */
  rounds: number;
  /** The states that the search keeps afterwards. */
  width: number;
  /** It is left out if the best answer is at most this share above the bound. */
  gap: number;
}

const SWEEPS: SweepEffort[] = [
  { states: 81, rounds: 6, width: 600, gap: 0 },
  { states: 81, rounds: 6, width: 3000, gap: 0.1 },
  { states: 256, rounds: 4, width: 3000, gap: 0.1 },
  { states: 256, rounds: 10, width: 6000, gap: 0 },
  { states: 729, rounds: 9, width: 30_000, gap: 0 },
];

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
  annealingSweeps: number;
  annealingWork: number;
  /** Exact swaps between two layers after each run. */
  swaps: number;
  /** Table entries for each try at a bound from disjoint strips. */
  boundEntries: readonly number[];
  /** Each try with overlapping strips. Like the list above, it begins as a lower effort's does, so bounds only rise. */
  sweeps: readonly SweepEffort[];
  /** A channel is annealed only if the sweeps leave it further than this share above its bound. */
  sweptGap: number;
}

export const EFFORTS = {
  fast: {
    exactEntries: 2 ** 22,
    windowRounds: 2,
    windowEntries: 1.2e7,
    simplexWork: 1e8,
    annealingRuns: 3,
    annealingSweeps: 300,
    annealingWork: 1e7,
    swaps: 3,
    boundEntries: [6e7],
    sweeps: SWEEPS.slice(0, 1),
    sweptGap: 0.25,
  },
  normal: {
    exactEntries: 2 ** 26,
    windowRounds: 3,
    windowEntries: 1.2e8,
    simplexWork: 2e9,
    annealingRuns: 7,
    annealingSweeps: 500,
    annealingWork: 5e7,
    swaps: 6,
    boundEntries: [6e7, 1e9],
    sweeps: SWEEPS.slice(0, 3),
    sweptGap: 0.1,
  },
  high: {
    exactEntries: 2 ** 28,
    windowRounds: 9,
    windowEntries: 3e8,
    simplexWork: 1e11,
    annealingRuns: 40,
    annealingSweeps: 1000,
    annealingWork: 3e8,
    swaps: 9,
    boundEntries: [6e7, 1e9, 1e10],
    sweeps: SWEEPS,
    sweptGap: 0.05,
  },
} as const satisfies Record<string, Effort>;
