import { create } from 'zustand';
import type { Settings } from '../../../core/settings.ts';
import type { Entry } from '../../../run/compare/entries.ts';
import type { TableChoice } from '../../../run/compare/paper-sheet.ts';
import type { DesignSource } from '../../shared/worker/messages.ts';
import { NO_ROUNDS, type Results } from '../experiments/experiment.ts';
import type { Terms } from '../experiments/setup-sections.tsx';

export const USUAL_TERMS: Terms = { objective: 'vias', seeds: 3, timeLimit: 10 };

/** One of the user's designs, which has been read once without error. */
export interface OwnDesign {
  name: string;
  source: DesignSource;
}

export interface TournamentState extends Terms, Results, TableChoice {
  withOpenDesign: boolean;
  /** Ids. */
  examples: string[];
  ownDesigns: OwnDesign[];
  /** Without any, every method that aims at the objective. */
  entries: Entry[];
  /** Whether the user's own algorithm takes part. */
  entersScript: boolean;
  resultFiles: File[];
  /** For every input that has them, over its own. */
  rules: Settings;
  view: 'rankings' | 'paper';
}

export const useTournament = create<TournamentState>(() => ({
  withOpenDesign: true,
  examples: ['crowded-block', 'routed-channel', 'random-pins'],
  ownDesigns: [],
  entries: [],
  entersScript: false,
  resultFiles: [],
  rules: {},
  view: 'rankings',
  ...USUAL_TERMS,
  ...NO_ROUNDS,
}));
