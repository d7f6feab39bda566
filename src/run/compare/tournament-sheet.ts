import { type Figure, headingOf, TABLE_FIGURES } from '../../core/figures.ts';
import { counted, digits, duration, percent } from '../../core/words.ts';
import {
  type Column,
  type Heading,
  hasValues,
  inputName,
  leagueNotes,
  markedName,
  numberColumn,
  rankedBy,
  type Sheet,
  wordColumn,
} from './sheet.ts';
import { type Round, type Score, scoresOf, winnersOf } from './tournament.ts';

function toTenths(value: number): string {
  return digits(Math.round(10 * value) / 10);
}

function remarkOn({ trouble, stoppedRuns }: Score): string | null {
  return trouble ?? (stoppedRuns > 0 ? `${counted(stoppedRuns, 'run')} cut short.` : null);
}

function meanColumn(figure: Figure, scores: Score[]): Column {
  const { key, help, shown, relative } = figure;
  const detail = Boolean(shown || relative);
  const isSound = scores.map((score) => score.isSound);
  return numberColumn(
    { key: `mean${key[0].toUpperCase()}${key.slice(1)}`, label: headingOf(figure), help, detail },
    scores.map(({ figures }) => figures[key]?.mean ?? null),
    { ...rankedBy(figure, isSound), format: toTenths, leagues: scores.map(({ league }) => league) },
  );
}

function nameColumns(round: Round, scores: Score[]): Column[] {
  const { design, synthetic } = round;
  const each = <T>(value: T): T[] => scores.map(() => value);
  return [
    wordColumn({ key: 'design', label: 'Input' }, each(design), each(inputName(design, synthetic))),
    wordColumn({ key: 'synthetic', label: 'Synthetic', detail: true }, each(synthetic)),
    wordColumn(
      { key: 'algorithm', label: 'Algorithm' },
      scores.map(({ match }) => match.algorithm),
      scores.map((score) => markedName(score.match.algorithm, score.league)),
    ),
    wordColumn(
      { key: 'movesWires', label: 'Moves wires', detail: true },
      scores.map(({ movesWires }) => movesWires),
    ),
  ];
}

/** The columns of one round; every round has the same. */
export function roundColumns(round: Round, scores: Score[]): Column[] {
  const [vias, ...others] = TABLE_FIGURES.map((figure) => meanColumn(figure, scores));
  const winners = winnersOf(scores);
  const column = (
    heading: Heading,
    of: (score: Score) => number | null | undefined,
    eligible?: boolean[],
    format = toTenths,
  ): Column =>
    numberColumn(
      heading,
      scores.map((score) => of(score) ?? null),
      { format, eligible, leagues: scores.map(({ league }) => league) },
    );
  return [
    ...nameColumns(round, scores),
    column({ key: 'runs', label: 'Runs' }, ({ match }) => match.runs.length),
    column({ key: 'legalRuns', label: 'Legal' }, ({ legalRuns }) => legalRuns),
    vias,
    column(
      { key: 'viasDeviation', label: 'SD', help: 'Standard deviation over the seeds.' },
      ({ figures }) => figures.vias?.deviation,
    ),
    column({ key: 'minVias', label: 'Least' }, ({ figures }) => figures.vias?.min),
    column({ key: 'maxVias', label: 'Most' }, ({ figures }) => figures.vias?.max),
    column(
      { key: 'meanGap', label: 'Gap', help: 'To the best bound that holds.' },
      ({ gap }) => gap?.mean,
      [],
      percent,
    ),
    ...others,
    column(
      { key: 'meanSeconds', label: 'Time' },
      ({ seconds }) => seconds?.mean,
      scores.some(({ stoppedRuns }) => stoppedRuns > 0) ? [] : scores.map(({ isSound }) => isSound),
      duration,
    ),
    column({ key: 'minSeconds', label: 'Least time', detail: true }, ({ seconds }) => seconds?.min),
    column({ key: 'maxSeconds', label: 'Most time', detail: true }, ({ seconds }) => seconds?.max),
    wordColumn(
      { key: 'won', label: 'Won', detail: true },
      scores.map((score) => winners.includes(score)),
    ),
    wordColumn({ key: 'remark', label: 'Remark' }, scores.map(remarkOn)),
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
