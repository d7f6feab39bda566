/** Plays one round of an experiment, for the page and the command line, which each say how a run is made. */
import type { PlannedMatch, RoundPlan } from './plan-round.ts';
import type { Contender } from './standings.ts';
import type { Match, Round } from './tournament.ts';

export type Played = Pick<Contender, 'report' | 'sharedCores'>;

export interface Player extends Partial<Omit<PlannedMatch, 'algorithm' | 'settings'>> {
  label: string;
  isInput?: boolean;
  /** It has one result, whatever the seed. */
  isFinished?: boolean;
  play(seed: number): Promise<Played>;
}

export interface Audience {
  /** Before each run; `share` is how much of the round is over. */
  onRun?(label: string, seed: number, share: number): void;
  /** The round as it now stands. It may throw, to end the round. */
  onRound?(round: Round): void;
}

/** The input, if the plan has it, and the methods. */
export function playersOf(
  { input, matches }: RoundPlan,
  solve: (match: PlannedMatch, seed: number) => Promise<Played>,
): Player[] {
  return [
    ...(input ? [{ label: 'input', isInput: true, isFinished: true, play: async () => ({ report: input }) }] : []),
    ...matches.map((match) => ({ ...match, play: (seed: number) => solve(match, seed) })),
  ];
}

/** One run at a time. An entry that throws is out of this round, and the others play on. */
export async function playRound(
  plan: RoundPlan,
  players: Player[],
  seeds: number,
  audience: Audience = {},
): Promise<Round> {
  const { design, synthetic, kind, objective, rules, swept } = plan;
  let matches = players.map(({ label, refusal = null }): Match => ({ algorithm: label, runs: [], refusal }));
  const round = (): Round => ({ design, synthetic, kind, objective, rules, swept, matches });
  audience.onRound?.(round());
  for (const [i, { label, isInput, isFinished, movesWires, aimsElsewhere, sensitivity, play }] of players.entries()) {
    for (let seed = 1; seed <= (isFinished ? 1 : seeds) && matches[i].refusal === null; seed++) {
      audience.onRun?.(label, seed, (i + (seed - 1) / seeds) / players.length);
      const change = await play(seed).then(
        (played) => ({
          runs: [...matches[i].runs, { label, isInput, movesWires, aimsElsewhere, sensitivity, ...played }],
        }),
        (error: Error) => ({ refusal: error.message, brokeOff: true }),
      );
      matches = matches.with(i, { ...matches[i], ...change });
      audience.onRound?.(round());
    }
  }
  return round();
}
