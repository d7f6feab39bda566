import type { Figure } from '../../core/figures.ts';
import { groupBy } from '../../core/groups.ts';
import { figureText, NO_VALUE } from '../../core/words.ts';
import { type Contender, LEAGUES, type League } from './standings.ts';

export type Value = string | number | boolean | null;

export interface Cell {
  /** For programs. */
  value: Value;
  /** For people. */
  text: string;
  best: boolean;
}

export interface Column {
  /** Its heading in CSV, which is a promise. */
  key: string;
  label: string;
  help?: string;
  /** A heading above its own, which it shares with its neighbours. */
  group?: string;
  numeric: boolean;
  /** Left out where room is short. */
  detail: boolean;
  cells: Cell[];
}

/** A table of results, from which the page, the terminal and every export are made. */
export interface Sheet {
  title: string;
  /** Each with a cell per row. */
  columns: Column[];
  /** Its last row sums up the others. */
  endsInSummary?: boolean;
  notes: string[];
}

export interface Heading extends Pick<Column, 'key' | 'label' | 'help'> {
  detail?: boolean;
}

export interface NumberStyle {
  format?: (value: number) => string;
  /** Per row, whether it may be best. Without this, none is. */
  eligible?: boolean[];
  /** Per row, whether its value tells what the column says; by default, if it has one. */
  measured?: boolean[];
  /** Per row. Only rows of one league compete. */
  leagues?: League[];
  higherIsBetter?: boolean;
}

/** How a figure's column marks its best value, among the rows that are sound. */
export function rankedBy({ relative, better }: Figure, isSound: boolean[]): NumberStyle {
  return { eligible: relative || better === 'neither' ? [] : isSound, higherIsBetter: better === 'higher' };
}

export function wordColumn(heading: Heading, values: Value[], texts?: string[]): Column {
  const cells = values.map((value, row) => ({
    value,
    text: texts?.[row] ?? (typeof value === 'string' ? value : value === null ? '' : figureText(value)),
    best: false,
  }));
  return { detail: false, ...heading, numeric: false, cells };
}

/**
 * The best eligible value is marked, unless all its rivals have it too, or an eligible one was not measured.
 * Values that read alike are a tie.
 */
export function numberColumn(heading: Heading, values: (number | null)[], style: NumberStyle = {}): Column {
  const { format = figureText, eligible = [], measured = [], leagues = [], higherIsBetter } = style;
  const isBest = (value: number, row: number): boolean => {
    const isUnknown = (i: number): boolean => values[i] === null || measured[i] === false;
    if (eligible.some((competes, i) => competes && leagues[i] === leagues[row] && isUnknown(i))) return false;
    const rivals = values.flatMap((own, i) => (own !== null && leagues[i] === leagues[row] ? [{ own, i }] : []));
    const differing = rivals.filter(({ own }) => format(own) !== format(value));
    const isBeaten = differing.some(({ own, i }) => eligible[i] && (higherIsBetter ? own > value : own < value));
    return eligible[row] === true && leagues[row] !== 'elsewhere' && !isBeaten && differing.length > 0;
  };
  const cells = values.map((value, row) => ({
    value,
    text: value === null ? NO_VALUE : format(value),
    best: value !== null && isBest(value, row),
  }));
  return { detail: false, ...heading, numeric: true, cells };
}

export function hasValues({ cells }: Column): boolean {
  return cells.some(({ value }) => value !== null);
}

/** Without the details, and without columns that say nothing. */
export function inBrief(sheet: Sheet): Sheet {
  return { ...sheet, columns: sheet.columns.filter((column) => !column.detail && hasValues(column)) };
}

export function unranked(sheet: Sheet): Sheet {
  const plain = (cell: Cell): Cell => ({ ...cell, best: false });
  return { ...sheet, columns: sheet.columns.map((column) => ({ ...column, cells: column.cells.map(plain) })) };
}

export function rowsOf({ columns }: Pick<Sheet, 'columns'>): Cell[][] {
  return columns[0]?.cells.map((_, row) => columns.map(({ cells }) => cells[row])) ?? [];
}

export function inputName(design: string, synthetic: boolean, rules = ''): string {
  const remarks = [synthetic && 'synthetic', rules].filter(Boolean).join('; ');
  return remarks ? `${design} (${remarks})` : design;
}

const APART = {
  moving: {
    mark: '†',
    note: "May move wires, which is a freer problem: ranked apart, and no other entry's bound holds for it.",
  },
  schematic: { mark: '‡', note: 'A schematic, which fixes no tracks or spacing: ranked apart from real routings.' },
  elsewhere: { mark: '§', note: 'Aims at another objective: shown, but not ranked.' },
};

export function markedName(name: string, league: League): string {
  return league === 'main' ? name : `${name} ${APART[league].mark}`;
}

/** What the marks of these leagues mean. */
export function leagueNotes(leagues: League[]): string[] {
  const marked = LEAGUES.filter((league) => league !== 'main').filter((league) => leagues.includes(league));
  return marked.map((league) => `${APART[league].mark} ${APART[league].note}`);
}

export function sensitivityNotes(field: Contender[]): string[] {
  return [...new Set(field.flatMap(({ sensitivity }) => sensitivity ?? []))];
}

/** The groups from the left, each with its place and its number of columns. Empty if the sheet has none. */
export function groupsOf(columns: Column[]): { name: string; first: number; count: number }[] {
  if (!columns.some(({ group }) => group)) return [];
  return [...groupBy(columns, ({ group }) => group ?? '')].map(([name, own]) => ({
    name,
    first: columns.indexOf(own[0]),
    count: own.length,
  }));
}
