import { Trophy } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../core/words.ts';
import { leagueNotes, markedName } from '../../../run/compare/sheet.ts';
import { type Round, talliesOf } from '../../../run/compare/tournament.ts';
import { Badge } from '../../shared/controls/badge.tsx';
import { RoundTable } from './round-table.tsx';
import { useTournament } from './tournament-store.ts';

function Invitation(): ReactNode {
  return (
    <div className="tournament-invitation">
      <Trophy aria-hidden />
      <h2>Every algorithm against every other</h2>
      <p className="soft">
        Tick the inputs, then press <b>Run the tournament</b>. Each algorithm that applies runs on each input, once per
        seed and one run at a time. The checker measures every result.
      </p>
    </div>
  );
}

function Summary({ rounds }: { rounds: Round[] }): ReactNode {
  const state = useTournament(({ progress, stopped }) => (progress ? 'running' : stopped ? 'stopped' : 'finished'));
  const runs = rounds.flatMap(({ matches }) => matches.flatMap((match) => match.runs));
  const tallies = talliesOf(rounds);
  return (
    <div className="round stack">
      <div className="row">
        <h2>Wins</h2>
        <span className="grow soft">
          {counted(runs.length, 'run')} on {counted(rounds.length, 'input')}
        </span>
        <span role="status">
          <Badge tone={({ running: 'accent', stopped: 'warn', finished: 'good' } as const)[state]}>{state}</Badge>
        </span>
      </div>
      <ul className="tallies" aria-label="Wins">
        {tallies
          .filter(({ won }) => won > 0)
          .map(({ algorithm, league, won, entered }) => (
            <li key={algorithm}>
              <b>{markedName(algorithm, league)}</b>{' '}
              <span className="soft numeric">
                {won} of {entered}
              </span>
            </li>
          ))}
      </ul>
      <p className="note">
        An input is won by the least overflow, then the fewest antenna violations, tracks and vias, with every run
        legal; a tie counts for all in it. Figures are means over the legal runs.{' '}
        {leagueNotes(tallies.map(({ league }) => league)).join(' ')}
      </p>
    </div>
  );
}

export function Results(): ReactNode {
  const rounds = useTournament((state) => state.rounds);
  const isEmpty = useTournament(({ progress }) => progress === null) && rounds.length === 0;
  if (isEmpty) return <Invitation />;
  return (
    <section className="tournament-results" aria-label="Tournament results">
      <Summary rounds={rounds} />
      {[...rounds.entries()].map(([place, round]) => (
        <RoundTable key={place} round={round} />
      ))}
    </section>
  );
}
