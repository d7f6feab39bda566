import { create } from 'zustand';
import type { Round } from '../../../run/compare/tournament.ts';
import type { DesignSource } from '../../shared/worker/messages.ts';

export const MOST_SEEDS = 100;
export const DEFAULT_LIMITS = { seeds: 3, timeLimit: 10 };

/** One of the user's designs, which has been read once without error. */
export interface OwnDesign {
  name: string;
  source: DesignSource;
}

export interface TournamentState {
  withOpenDesign: boolean;
  /** Ids. */
  examples: string[];
  ownDesigns: OwnDesign[];
  /** Each algorithm runs with the seeds from 1 to this. */
  seeds: number;
  /** Seconds per run. */
  timeLimit: number;
  rounds: Round[];
  progress: { doing: string; fraction: number } | null;
  /** Whether Stop ended it before the last run. */
  stopped: boolean;
}

export const useTournament = create<TournamentState>(() => ({
  withOpenDesign: true,
  examples: ['crowded-block', 'routed-channel', 'random-pins'],
  ownDesigns: [],
  ...DEFAULT_LIMITS,
  rounds: [],
  progress: null,
  stopped: false,
}));
