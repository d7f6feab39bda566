/** Writes out the sums of a step's working, and the table cells that carry one. */

import { sumOf } from './numbers.ts';
import type { StepRow, Things, Tone, Working } from './steps.ts';
import { digits } from './words.ts';

/** To three significant digits, however small it is; or to a whole number if it has more. */
export function short(value: number): string {
  if (!Number.isFinite(value)) return '∞';
  const text = Math.abs(value) >= 100 ? digits(Math.round(value)) : String(Number(value.toPrecision(3)));
  return text.replace(/^-/, '−');
}

/** "2 + 1 − 3". */
export function sumText(terms: number[], format = short): string {
  return terms.map(format).join(' + ').replaceAll('+ −', '− ');
}

/** "2 + 1 = 3", or just the one term. */
export function summed(terms: number[], format = short): string {
  return terms.length > 1 ? `${sumText(terms, format)} = ${format(sumOf(terms))}` : format(terms[0] ?? 0);
}

/** A cell of a step's table, with all that belongs to it. */
export type Cell = string | number | { text: string; tone?: Tone | null; working?: Working };

export function rowOf(cells: Cell[], about?: Things): StepRow {
  const full = cells.map((cell) => (typeof cell === 'object' ? cell : { text: cell, tone: null, working: null }));
  return {
    cells: full.map(({ text }) => text),
    cellTones: full.map(({ tone }) => tone ?? null),
    workings: full.map(({ working }) => working ?? null),
    about,
  };
}

const MAX_IN_SET = 12;

/** "{a, b}", or its first members. */
export function setText(items: (string | number)[]): string {
  const shown = items.length > MAX_IN_SET ? [...items.slice(0, MAX_IN_SET), '…'] : items;
  return items.length > 0 ? `{${shown.join(', ')}}` : '∅';
}
