import { type Figure, headingOf, namedAmong, TABLE_FIGURES } from '../../core/figures.ts';
import { counted, digits, duration, percent } from '../../core/words.ts';
import {
  type Column,
  type Heading,
  hasValues,
  inputName,
  leagueNotes,
  markedName,
  type NumberStyle,
  numberColumn,
  rankedBy,
  type Sheet,
  type Value,
  wordColumn,
} from './sheet.ts';
import { type Round, type Score, scoresOf, winnersOf } from './tournament.ts';

function toTenths(value: number): string {
  return digits(Math.round(10 * value) / 10);
}

function remarkOn({ trouble, stoppedRuns }: Score): string | null {
  return trouble ?? (stoppedRuns > 0 ? `${counted(stoppedRuns, 'run')} cut short.` : null);
}

function meanHeading(figure: Figure): Heading {
  const { key, help, shown, relative } = figure;
  const detail = Boolean(shown || relative);
  return { key: `mean${key[0].toUpperCase()}${key.slice(1)}`, label: headingOf(figure), help, detail };
}

/** The columns of one round; every round has the same. */
export function roundColumns(round: Round, scores: Score[]): Column[] {
  const winners = winnersOf(scores);
  const { design, synthetic } = round;
  const leagues = scores.map(({ league }) => league);
  const column = (heading: Heading, of: (score: Score) => number | null | undefined, style?: NumberStyle): Column => {
    const values = scores.map((score) => of(score) ?? null);
    return numberColumn(heading, values, { format: toTenths, leagues, ...style });
  };
  const words = (heading: Heading, of: (score: Score) => Value, textOf?: (score: Score) => string): Column =>
    wordColumn(heading, scores.map(of), textOf && scores.map(textOf));
  const sound = scores.map(({ isSound }) => isSound);
  const measured = scores.flatMap(({ match }) => match.runs.map(({ report }) => report.after));
  const [vias, ...others] = TABLE_FIGURES.map((figure) =>
    column(
      meanHeading(namedAmong(figure, measured)),
      ({ figures }) => figures[figure.key]?.mean,
      rankedBy(figure, sound),
    ),
  );
  const eligible = scores.some(({ stoppedRuns }) => stoppedRuns > 0) ? [] : sound;
  const gap = { key: 'meanGap', label: 'Gap', help: 'To the best bound that holds.' };
  return [
    words(
      { key: 'design', label: 'Input' },
      () => design,
      () => inputName(design, synthetic),
    ),
    words({ key: 'synthetic', label: 'Synthetic', detail: true }, () => synthetic),
    words(
      { key: 'algorithm', label: 'Algorithm' },
      ({ match }) => match.algorithm,
      ({ match, league }) => markedName(match.algorithm, league),
    ),
    words({ key: 'movesWires', label: 'Moves wires', detail: true }, ({ movesWires }) => movesWires),
    column({ key: 'runs', label: 'Runs' }, ({ match }) => match.runs.length),
    column({ key: 'legalRuns', label: 'Legal' }, ({ legalRuns }) => legalRuns),
    vias,
    column(
      { key: 'viasDeviation', label: 'SD', help: 'Standard deviation over the seeds.' },
      ({ figures }) => figures.vias?.deviation,
    ),
    column({ key: 'minVias', label: 'Least' }, ({ figures }) => figures.vias?.min),
    column({ key: 'maxVias', label: 'Most' }, ({ figures }) => figures.vias?.max),
    column(gap, (score) => score.gap?.mean, { format: percent }),
    ...others,
    column({ key: 'meanSeconds', label: 'Time' }, ({ seconds }) => seconds?.mean, { eligible, format: duration }),
    column({ key: 'minSeconds', label: 'Least time', detail: true }, ({ seconds }) => seconds?.min),
    column({ key: 'maxSeconds', label: 'Most time', detail: true }, ({ seconds }) => seconds?.max),
    words({ key: 'won', label: 'Won', detail: true }, (score) => winners.includes(score)),
    words({ key: 'remark', label: 'Remark' }, remarkOn),
  ];
}

/** A row per input and algorithm, ranked within each input. There is at least one round. */
export function tournamentSheet(rounds: Round[]): Sheet {
  const scores = rounds.map(scoresOf);
  const parts = rounds.map((round, i) => roundColumns(round, scores[i]));
  const columns = parts[0].map((column, i) => ({ ...column, cells: parts.flatMap((part) => part[i].cells) }));
  const applies = (column: Column): boolean => !column.key.startsWith('mean') || hasValues(column);
  const leagues = scores.flat().map(({ league }) => league);
  const notes = ['Figures are means over the legal runs, one per seed.', ...leagueNotes(leagues)];
  return { title: `Tournament on ${counted(rounds.length, 'input')}`, columns: columns.filter(applies), notes };
}
