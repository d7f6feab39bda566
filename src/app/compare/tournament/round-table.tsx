import { Trophy } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { counted, digits } from '../../../core/words.ts';
import { hasValues } from '../../../run/compare/sheet.ts';
import { type Round, type Score, type Spread, scoresOf, winnersOf } from '../../../run/compare/tournament.ts';
import { roundColumns } from '../../../run/compare/tournament-sheet.ts';
import { Badge } from '../../shared/controls/badge.tsx';
import { ScrollBox } from '../../shared/controls/scroll-box.tsx';
import { ApartHeading, HeadCells, RowCells } from '../sheet-cells.tsx';

/** These have a place of their own. */
const WORDS = ['design', 'algorithm', 'remark'];

/** From the least to the most vias of any run in the round: a dot at the mean, on a bar over the seeds' range. */
function SpreadBar({ vias, low, high }: { vias: Spread; low: number; high: number }): ReactNode {
  const place = (value: number): string => `${high === low ? 0 : (100 * (value - low)) / (high - low)}%`;
  return (
    <svg className="spread-bar" role="img" aria-label={`${digits(vias.min)} to ${counted(vias.max, 'via')}`}>
      <line className="axis" x2="100%" y1="50%" y2="50%" />
      <line className="range" x1={place(vias.min)} x2={place(vias.max)} y1="50%" y2="50%" />
      <circle cx={place(vias.mean)} cy="50%" r={3.5} />
    </svg>
  );
}

function Scores({ round, scores }: { round: Round; scores: Score[] }): ReactNode {
  const all = roundColumns(round, scores);
  const columns = all.filter((column) => !column.detail && !WORDS.includes(column.key) && hasValues(column));
  const textOf = (key: string, row: number): string | undefined =>
    all.find((column) => column.key === key)?.cells[row].text;
  const extremes = scores.flatMap(({ figures: { vias } }) => (vias ? [vias.min, vias.max] : []));
  const range = { low: Math.min(...extremes), high: Math.max(...extremes) };
  const winners = winnersOf(scores);
  return (
    <table className="data-table sheet" aria-label={round.design}>
      <thead>
        <tr>
          <th scope="col">Algorithm</th>
          <HeadCells columns={columns} />
          <th scope="col" className="spread-column">
            Vias, fewest to most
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
              {score.figures.vias && <SpreadBar vias={score.figures.vias} {...range} />}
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

export const RoundTable = memo(function RoundTable({ round }: { round: Round }): ReactNode {
  const scores = scoresOf(round);
  const ran = scores.filter(({ match }) => match.runs.length > 0);
  return (
    <div className="round stack">
      <div className="row">
        <h2 className="clip">{round.design}</h2>
        {round.synthetic && <Badge>synthetic</Badge>}
        <span className="soft">{round.kind}</span>
      </div>
      {ran.length > 0 && (
        <ScrollBox className="sheet-scroll">
          <Scores round={round} scores={ran} />
        </ScrollBox>
      )}
      {ran.length < scores.length && <Refused scores={scores.filter((score) => !ran.includes(score))} />}
    </div>
  );
});
