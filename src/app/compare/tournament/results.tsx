import { Trophy } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../core/words.ts';
import { labelsOf, paperSheet } from '../../../run/compare/paper-sheet.ts';
import { markedName, sensitivityNotes } from '../../../run/compare/sheet.ts';
import { type Round, winsOf } from '../../../run/compare/tournament.ts';
import { type Choice, Segmented, Select } from '../../shared/controls/choice.tsx';
import { FigureChooser, GroupedTable, Invitation, StateBadge } from '../experiments/result-parts.tsx';
import { RoundTable } from './round-table.tsx';
import { type TournamentState, useTournament } from './tournament-store.ts';

const VIEWS: Choice<TournamentState['view']>[] = [
  { value: 'rankings', label: 'Rankings' },
  { value: 'paper', label: 'Paper table' },
];

function Wins({ rounds }: { rounds: Round[] }): ReactNode {
  const runs = rounds.flatMap(({ matches }) => matches.flatMap((match) => match.runs));
  return (
    <>
      <dl className="wins" aria-label="Wins">
        {winsOf(rounds).map(({ heading, tallies }) => (
          <div key={heading}>
            <dt className="soft">{heading}</dt>
            <dd className="tallies">
              {tallies.map(({ algorithm, league, won, entered }) => (
                <span key={algorithm}>
                  <b>{markedName(algorithm, league)}</b>{' '}
                  <span className="soft numeric">
                    {won} of {entered}
                  </span>
                </span>
              ))}
              {tallies.length === 0 && <span className="soft">no winner</span>}
            </dd>
          </div>
        ))}
      </dl>
      <p className="note">
        A win needs every run legal, and a tie counts for all in it. Figures are means over the legal runs.{' '}
        {sensitivityNotes(runs).join(' ')}
      </p>
    </>
  );
}

function PaperTable({ rounds }: { rounds: Round[] }): ReactNode {
  const figures = useTournament((state) => state.figures);
  const baseline = useTournament((state) => state.baseline);
  const labels = labelsOf(rounds);
  return (
    <>
      <GroupedTable sheet={paperSheet(rounds, { figures, baseline })} />
      <div className="row">
        <span className="soft">Ratios to</span>
        <Select
          label="Ratios to"
          choices={labels.map((label) => ({ value: label, label }))}
          value={labels.find((label) => label === baseline) ?? labels[0]}
          onChange={(next) => useTournament.setState({ baseline: next })}
        />
      </div>
      <FigureChooser rounds={rounds} chosen={figures} onChange={(next) => useTournament.setState({ figures: next })} />
    </>
  );
}

export function Results(): ReactNode {
  const { rounds, progress, stopped, view, figures } = useTournament();
  if (!progress && rounds.length === 0) {
    return (
      <Invitation icon={Trophy} title="Every algorithm against every other">
        Choose the entries and the inputs, then press <b>Run the tournament</b>. Each entry runs on each input, once per
        seed and one run at a time. The checker measures every result.
      </Invitation>
    );
  }
  const runs = rounds
    .flatMap(({ matches }) => matches.flatMap((match) => match.runs))
    .filter(({ isInput }) => !isInput);
  return (
    <section className="tournament-results" aria-label="Tournament results">
      <div className="round stack">
        <div className="row">
          <h2>{view === 'paper' ? 'Results' : 'Wins'}</h2>
          <span className="soft">
            {counted(runs.length, 'run')} on {counted(rounds.length, 'input')}
          </span>
          <span className="grow">
            <StateBadge progress={progress} stopped={stopped} />
          </span>
          <Segmented
            label="Show"
            choices={VIEWS}
            value={view}
            onChange={(next) => useTournament.setState({ view: next })}
          />
        </div>
        {runs.length > 0 && (view === 'paper' ? <PaperTable rounds={rounds} /> : <Wins rounds={rounds} />)}
      </div>
      {view === 'rankings' &&
        [...rounds.entries()].map(([place, round]) => <RoundTable key={place} round={round} figures={figures} />)}
    </section>
  );
}
