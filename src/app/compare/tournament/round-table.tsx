import { Trophy } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { type Column, hasValues } from '../../../run/compare/sheet.ts';
import {
  aimOf,
  type Round,
  rulesText,
  type Score,
  type Spread,
  scoresOf,
  tellingFigures,
  winnersOf,
} from '../../../run/compare/tournament.ts';
import { meanKey, meanText, roundColumns } from '../../../run/compare/tournament-sheet.ts';
import { Badge } from '../../shared/controls/badge.tsx';
import { ScrollBox } from '../../shared/controls/scroll-box.tsx';
import { ApartHeading, HeadCells, RowCells } from '../sheet-cells.tsx';

/** These have a place of their own. */
const WORDS = ['design', 'algorithm', 'remark'];
const COUNTS = ['runs', 'legalRuns'];

/** From the least to the most of any run in the round: a dot at the mean, on a bar over the seeds' range. */
function SpreadBar({ spread, low, high }: { spread?: Spread | null; low: number; high: number }): ReactNode {
  if (!spread) return null;
  const place = (value: number): string => `${high === low ? 0 : (100 * (value - low)) / (high - low)}%`;
  return (
    <svg className="spread-bar" role="img" aria-label={`${meanText(spread.min)} to ${meanText(spread.max)}`}>
      <line className="axis" x2="100%" y1="50%" y2="50%" />
      <line className="range" x1={place(spread.min)} x2={place(spread.max)} y1="50%" y2="50%" />
      <circle cx={place(spread.mean)} cy="50%" r={3.5} />
    </svg>
  );
}

interface RoundProps {
  round: Round;
  /** Those to show beside the ones that rank. */
  figures?: string[];
}

function Scores({ round, figures = [], scores }: RoundProps & { scores: Score[] }): ReactNode {
  const all = roundColumns(round, scores);
  const aim = aimOf(round);
  const means = [...tellingFigures(round).map(({ key }) => key), ...figures, 'gap', 'seconds'].map(meanKey);
  const hasSeeds = scores.some(({ match }) => match.runs.length > 1);
  const varies = scores.some(({ figures: { [aim.key]: spread } }) => spread && spread.min < spread.max);
  const isShown = ({ key, detail }: Column): boolean => {
    if (key.startsWith('mean')) return means.includes(key);
    return !detail && !WORDS.includes(key) && (COUNTS.includes(key) ? hasSeeds : varies);
  };
  const columns = all.filter((column) => isShown(column) && hasValues(column));
  const textOf = (key: string, row: number): string | undefined =>
    all.find((column) => column.key === key)?.cells[row].text;
  const extremes = scores.flatMap(({ figures: { [aim.key]: spread } }) => (spread ? [spread.min, spread.max] : []));
  const range = { low: Math.min(...extremes), high: Math.max(...extremes) };
  const winners = winnersOf(round, scores);
  return (
    <table className="data-table sheet" aria-label={round.design}>
      <thead>
        <tr>
          <th scope="col">Entry</th>
          <HeadCells columns={columns} />
          <th scope="col" className="spread-column">
            {aim.label}, least to most
          </th>
        </tr>
      </thead>
      {scores.map((score, row) => (
        <tbody key={score.match.algorithm}>
          <ApartHeading leagues={scores.map(({ league }) => league)} row={row} columnCount={columns.length + 2} />
          <tr>
            <th scope="row">
              <span className="row">
                {textOf('algorithm', row)}{' '}
                {winners.includes(score) && <Trophy className="good" role="img" aria-label="won" />}
              </span>
            </th>
            <RowCells columns={columns} row={row} />
            <td className="spread-column">
              <SpreadBar spread={score.figures[aim.key]} {...range} />
            </td>
          </tr>
          {textOf('remark', row) && (
            <tr>
              <td className="note remark" colSpan={columns.length + 2}>
                {textOf('remark', row)}
              </td>
            </tr>
          )}
        </tbody>
      ))}
    </table>
  );
}

function Refused({ scores }: { scores: Score[] }): ReactNode {
  const reasons = [...new Set(scores.map(({ trouble }) => trouble))];
  const refusing = (reason: string | null): string[] =>
    scores.filter(({ trouble }) => trouble === reason).map(({ match }) => match.algorithm);
  return (
    <ul className="refusals note" aria-label="Did not run">
      {reasons.map((reason) => (
        <li key={reason}>
          <Badge>did not run</Badge> <b>{refusing(reason).join(', ')}</b>: {reason}
        </li>
      ))}
    </ul>
  );
}

export const RoundTable = memo(function RoundTable({ round, figures }: RoundProps): ReactNode {
  const scores = scoresOf(round);
  const ranking = tellingFigures(round).map(({ label }) => label);
  const ran = scores.filter(({ match }) => match.runs.length > 0);
  return (
    <div className="round stack">
      <div className="row">
        <h2 className="clip">{round.design}</h2>
        {round.synthetic && <Badge>synthetic</Badge>}
        <span className="grow soft clip">{[round.kind, rulesText(round)].filter(Boolean).join(' · ')}</span>
        {ranking.length > 0 && <span className="note">Ranked by {ranking.join(', then ')}</span>}
      </div>
      {ran.length > 0 && (
        <ScrollBox className="sheet-scroll">
          <Scores round={round} figures={figures} scores={ran} />
        </ScrollBox>
      )}
      {ran.length < scores.length && <Refused scores={scores.filter((score) => !ran.includes(score))} />}
    </div>
  );
});
