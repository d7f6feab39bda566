/** The table that papers print: a row per round, a group of columns per entry, and a last row of ratios. */
import { type Figure, headingOf, namedAmong, TABLE_FIGURES } from '../../core/figures.ts';
import { sumOf } from '../../core/numbers.ts';
import { counted, digits, NO_VALUE } from '../../core/words.ts';
import {
  type Cell,
  type Column,
  hasValues,
  inputName,
  leagueNotes,
  markedName,
  numberColumn,
  rankedBy,
  type Sheet,
  sensitivityNotes,
  wordColumn,
} from './sheet.ts';
import { figuresOf } from './standings.ts';
import { type Round, rulesText, type Score, type Spread, scoresOf, tellingFigures } from './tournament.ts';
import { meanText } from './tournament-sheet.ts';

/** A figure, or the time. */
export interface Measure {
  key: string;
  label: string;
  figure?: Figure;
  of(score: Score): Spread | null | undefined;
  format(value: number): string;
}

export interface TableChoice {
  /** Keys of measures; by default the figures that rank, and the time. */
  figures?: string[];
  /** The label of the entry that the ratios refer to; by default the first. */
  baseline?: string;
}

const TIME: Measure = {
  key: 'seconds',
  label: 'Time (s)',
  of: ({ seconds }) => seconds,
  format: (seconds) => (seconds < 0.001 ? '<0.001' : seconds.toFixed(seconds < 1 ? 3 : 2)),
};

export const MEASURE_KEYS = [...TABLE_FIGURES.filter(({ type }) => !type).map(({ key }) => key as string), TIME.key];

/** Those that some entry has. */
export function measuresOf(rounds: Round[]): Measure[] {
  const measured = rounds.flatMap(({ matches }) => matches.flatMap(({ runs }) => runs.map(figuresOf)));
  const figures = TABLE_FIGURES.filter(({ key }) => measured.some((own) => typeof own[key] === 'number'));
  const measureOf = (figure: Figure): Measure => ({
    key: figure.key,
    label: headingOf(namedAmong(figure, measured)),
    figure,
    of: (score) => score.figures[figure.key],
    format: meanText,
  });
  return [...figures.map(measureOf), TIME];
}

/** What none has is left out. */
export function chosenMeasures(rounds: Round[], keys?: string[]): Measure[] {
  const all = measuresOf(rounds);
  const ranked = rounds.flatMap((round) => tellingFigures(round).map(({ key }) => key));
  const usual = all.filter(({ figure }) => !figure || ranked.includes(figure.key));
  return keys ? keys.flatMap((key) => all.filter((own) => own.key === key)) : usual;
}

/** Those that ran anywhere, in the order in which they were entered. */
export function labelsOf(rounds: Round[]): string[] {
  const matches = rounds.flatMap((round) => round.matches);
  const hasRun = (label: string): boolean => matches.some((own) => own.algorithm === label && own.runs.length > 0);
  const inputFirst = matches.toSorted((a, b) => Number(!a.runs[0]?.isInput) - Number(!b.runs[0]?.isInput));
  return [...new Set(inputFirst.map(({ algorithm }) => algorithm))].filter(hasRun);
}

/** Per round, then label. */
export function scoreGrid(rounds: Round[], labels: string[]): (Score | undefined)[][] {
  return rounds
    .map(scoresOf)
    .map((scores) => labels.map((label) => scores.find(({ match }) => match.algorithm === label)));
}

/** A mean over some seeds only would flatter an entry that failed on the others. */
export function spreadIn(score: Score | undefined, measure: Measure): Spread | null {
  return (score?.isSound && measure.of(score)) || null;
}

/** The cells of one measure, with the best of each row marked. */
function cellsOf(grid: (Score | undefined)[][], measure: Measure): Cell[][] {
  return grid.map((scores) => {
    const values = scores.map((score) => spreadIn(score, measure)?.mean ?? null);
    const present = values.map((value) => value !== null);
    const isCut = scores.some((score) => score?.stoppedRuns);
    const ranking = measure.figure ? rankedBy(measure.figure, present) : { eligible: isCut ? [] : present };
    const leagues = scores.map((score) => score?.league ?? 'main');
    return numberColumn(measure, values, { ...ranking, leagues, format: measure.format }).cells;
  });
}

/** A geometric mean needs values of one sign, and none of 0. */
function hasOneSign(cells: Cell[][]): boolean {
  const signs = new Set(cells.flat().flatMap(({ value }) => (value === null ? [] : Math.sign(Number(value)))));
  return signs.size < 2 && !signs.has(0);
}

/** Over the rounds in which both have a value. */
function ratioCell(cells: Cell[][], entry: number, baseline: number): Cell {
  const pairs = cells.map((row) => [row[entry].value, row[baseline].value]).filter((pair) => !pair.includes(null));
  const [own, base] = [0, 1].map((side) => pairs.map((pair) => Number(pair[side])));
  const ratio = hasOneSign(cells)
    ? Math.exp(sumOf(own.map((value, i) => Math.log(value / base[i]))) / own.length)
    : sumOf(own) / sumOf(base);
  const value = Number.isFinite(ratio) ? ratio + 0 : null;
  return { value, text: value === null ? NO_VALUE : value.toFixed(3), best: false };
}

function groupColumns(grid: (Score | undefined)[][], labels: string[], cells: Map<Measure, Cell[][]>): Column[] {
  return labels.flatMap((label, entry) => {
    const league = grid.map((scores) => scores[entry]?.league ?? 'main').find((own) => own !== 'main');
    return [...cells].map(([{ key, label: heading }, rows]) => ({
      key: `${label}.${key}`,
      label: heading,
      group: markedName(label, league ?? 'main'),
      numeric: true,
      detail: false,
      cells: rows.map((row) => row[entry]),
    }));
  });
}

function notesOn(rounds: Round[], grid: (Score | undefined)[][], rowNames: string[]): string[] {
  const scores = grid.flat().filter((score) => score !== undefined);
  const seeds = Math.max(...scores.map(({ match }) => match.runs.length));
  const cut = grid.flatMap((row, i) =>
    row.flatMap((score) => (score?.stoppedRuns ? `${score.match.algorithm} (${rowNames[i]})` : [])),
  );
  const rules = [...new Set(rounds.map(rulesText))];
  return [
    ...(seeds > 1 ? [`Each value is the mean over ${counted(seeds, 'seed')}.`] : []),
    ...(rules.length === 1 && rules[0] ? [`Rules: ${rules[0]}.`] : []),
    ...(grid.flat().some((score) => !score?.isSound)
      ? ['A dash stands where an entry did not run, or a run had no legal result.']
      : []),
    ...(cut.length > 0 ? [`Cut short by the time limit: ${cut.join(', ')}.`] : []),
    ...leagueNotes(scores.map(({ league }) => league)),
    ...sensitivityNotes(scores.flatMap(({ match }) => match.runs)),
  ];
}

/** Rules that all rounds share stand in a note. */
function benchmarkNames(rounds: Round[]): string[] {
  const areAlike = new Set(rounds.map(rulesText)).size === 1;
  return rounds.map((round) => inputName(round.design, round.synthetic, areAlike ? '' : rulesText(round)));
}

/** There is at least one round. A baseline that has not run gives way to the first entry. */
export function paperSheet(rounds: Round[], { figures, baseline }: TableChoice = {}): Sheet {
  const labels = labelsOf(rounds);
  const base = Math.max(0, labels.indexOf(baseline ?? ''));
  const grid = scoreGrid(rounds, labels);
  const values = chosenMeasures(rounds, figures).map((measure) => ({ measure, cells: cellsOf(grid, measure) }));
  // The input and a finished file have no time, so times then refer to the first entry that has.
  const baseOf = (cells: Cell[][]): number =>
    [base, ...labels.keys()].find((entry) => cells.some((row) => row[entry].value !== null)) ?? base;
  const withRatios = values.map(({ measure, cells }): [Measure, Cell[][]] => [
    measure,
    [...cells, labels.map((_, entry) => ratioCell(cells, entry, baseOf(cells)))],
  ]);
  const summed = values.filter(({ cells }) => !hasOneSign(cells)).map(({ measure }) => measure.label);
  const ratioNotes = [
    `Ratio: the geometric mean of the ratios to ${labels[base]}, over the benchmarks on which both have a value.`,
    ...(summed.length > 0 ? [`For ${summed.join(' and ')}, it is the ratio of the sums.`] : []),
    ...values
      .filter(({ cells }) => baseOf(cells) !== base)
      .map(({ measure, cells }) => `${measure.label} refers to ${labels[baseOf(cells)]}.`),
  ];
  const names = benchmarkNames(rounds);
  const columns = groupColumns(grid, labels, new Map(withRatios));
  return {
    title: `Results on ${counted(rounds.length, 'benchmark')}`,
    columns: [wordColumn({ key: 'benchmark', label: 'Benchmark' }, [...names, 'Ratio']), ...columns.filter(hasValues)],
    endsInSummary: true,
    notes: [...ratioNotes, ...notesOn(rounds, grid, names)],
  };
}

function transposed<Item>(rows: Item[][]): Item[][] {
  return rows[0]?.map((_, column) => rows.map((row) => row[column])) ?? [];
}

/** The same for the rounds of a sweep: a row per value, no ratios, and the best of each column marked. */
export function sweepSheet(rounds: Round[], figures?: string[]): Sheet {
  const [{ design, synthetic, swept }] = rounds;
  const key = swept?.key ?? '';
  const labels = labelsOf(rounds);
  const grid = scoreGrid(rounds, labels);
  const cells = chosenMeasures(rounds, figures).map((measure): [Measure, Cell[][]] => [
    measure,
    transposed(cellsOf(transposed(grid), measure)),
  ]);
  const values = rounds.map((round) => round.swept?.value ?? null);
  const first = numberColumn({ key, label: key }, values, { format: settingText });
  return {
    title: `${inputName(design, synthetic)}: a sweep of ${key}`,
    columns: [first, ...groupColumns(grid, labels, new Map(cells)).filter(hasValues)],
    notes: notesOn(
      rounds,
      grid,
      first.cells.map(({ text }) => `${key}=${text}`),
    ),
  };
}

/** Unlike a figure, a setting is not rounded. */
export function settingText(value: number): string {
  return Number.isInteger(value) ? digits(value) : String(value);
}
