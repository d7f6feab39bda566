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
  sensitivityNotes,
  type Value,
  wordColumn,
} from './sheet.ts';
import { aimOf, type Round, rulesText, type Score, type Spread, scoresOf, winnersOf } from './tournament.ts';

/** Columns that a program finds in the CSV even where they are empty. */
const ALWAYS = /^(viasDeviation|(min|max)(Vias|Seconds))$/;

/** A mean. Small figures, such as an energy, keep more digits. */
export function meanText(value: number): string {
  return digits(Math.abs(value) < 10 ? Number(value.toPrecision(3)) : Math.round(10 * value) / 10 + 0);
}

function remarkOn({ trouble, stoppedRuns }: Score): string | null {
  return trouble ?? (stoppedRuns > 0 ? `${counted(stoppedRuns, 'run')} cut short.` : null);
}

const capitalised = (key: string): string => key[0].toUpperCase() + key.slice(1);

/** One run has no spread. */
function overSeeds(spread: Spread | null | undefined): Spread | null {
  return spread?.deviation == null ? null : spread;
}

export function meanKey(key: string): string {
  return `mean${capitalised(key)}`;
}

function meanHeading(figure: Figure): Heading {
  const { key, help, shown, relative } = figure;
  const detail = Boolean(shown || relative);
  return { key: meanKey(key), label: headingOf(figure), help, detail };
}

/** The columns of one round; every round has the same. */
export function roundColumns(round: Round, scores: Score[]): Column[] {
  const winners = winnersOf(round, scores);
  const { design, synthetic, objective } = round;
  const aim = aimOf(round);
  const leagues = scores.map(({ league }) => league);
  const column = (heading: Heading, of: (score: Score) => number | null | undefined, style?: NumberStyle): Column => {
    const values = scores.map((score) => of(score) ?? null);
    return numberColumn(heading, values, { format: meanText, leagues, ...style });
  };
  const words = (heading: Heading, of: (score: Score) => Value, textOf?: (score: Score) => string): Column =>
    wordColumn(heading, scores.map(of), textOf && scores.map(textOf));
  const sound = scores.map(({ isSound }) => isSound);
  const measured = scores.flatMap(({ match }) => match.runs.map(({ report }) => report.after));
  const spreadColumns = ({ key }: Figure): Column[] => {
    const spread = ({ figures }: Score): Spread | null => overSeeds(figures[key]);
    const help = 'Standard deviation over the seeds.';
    return [
      column({ key: `${key}Deviation`, label: 'SD', help }, (score) => spread(score)?.deviation),
      column({ key: `min${capitalised(key)}`, label: 'Least' }, (score) => spread(score)?.min),
      column({ key: `max${capitalised(key)}`, label: 'Most' }, (score) => spread(score)?.max),
    ].map((own) => ({ ...own, detail: key !== aim.key }));
  };
  const [vias, ...others] = TABLE_FIGURES.map((figure) => [
    column(
      meanHeading(namedAmong(figure, measured)),
      ({ figures }) => figures[figure.key]?.mean,
      rankedBy(figure, sound),
    ),
    ...(figure.headline || figure.objective ? spreadColumns(figure) : []),
  ]);
  const eligible = scores.some(({ stoppedRuns }) => stoppedRuns > 0)
    ? []
    : scores.map(({ isSound, match }) => isSound && match.runs[0].report.algorithm !== null);
  const gap = { key: 'meanGap', label: 'Gap', help: 'To the best bound that holds.' };
  return [
    words(
      { key: 'design', label: 'Input' },
      () => inputName(design, false, rulesText(round)),
      () => inputName(design, synthetic, rulesText(round)),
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
    ...vias,
    column(gap, (score) => score.gap?.mean, { format: percent }),
    ...others.flat(),
    column({ key: 'meanSeconds', label: 'Time' }, ({ seconds }) => seconds?.mean, { eligible, format: duration }),
    column({ key: 'minSeconds', label: 'Least time', detail: true }, ({ seconds }) => overSeeds(seconds)?.min),
    column({ key: 'maxSeconds', label: 'Most time', detail: true }, ({ seconds }) => overSeeds(seconds)?.max),
    words({ key: 'objective', label: 'Objective', detail: true }, () => objective),
    words({ key: 'won', label: 'Won', detail: true }, (score) => winners.includes(score)),
    words({ key: 'remark', label: 'Remark' }, remarkOn),
  ];
}

/** A row per input and algorithm, ranked within each input. There is at least one round. */
export function tournamentSheet(rounds: Round[]): Sheet {
  const scores = rounds.map(scoresOf);
  const parts = rounds.map((round, i) => roundColumns(round, scores[i]));
  const columns = parts[0].map((column, i) => ({
    ...column,
    detail: parts.every((part) => part[i].detail),
    cells: parts.flatMap((part) => part[i].cells),
  }));
  const applies = (column: Column): boolean => ALWAYS.test(column.key) || !column.numeric || hasValues(column);
  const notes = [
    'Figures are means over the legal runs, one per seed.',
    ...leagueNotes(scores.flat().map(({ league }) => league)),
    ...sensitivityNotes(scores.flat().flatMap(({ match }) => match.runs)),
  ];
  return { title: `Tournament on ${counted(rounds.length, 'input')}`, columns: columns.filter(applies), notes };
}
