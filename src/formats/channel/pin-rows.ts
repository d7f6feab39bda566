/** Pin lists are typed by hand or saved from spreadsheets: with titles, comments, labels, commas and quotes. */
import { ReadError } from '../../core/errors.ts';
import { encodeName } from '../../io/names.ts';
import { headOf, type TextFile, textOf } from '../format.ts';

export const SIDES = ['top', 'bottom', 'left', 'right'];

const LABEL = /^(top|bot(?:tom)?|left|right)(?: row| pins)?\s*[:=,;\s]\s*(?=[[\d])/i;
const STARTS_WITH_NUMBER = /^[-+]?\d[-+.\de]*([\s,;]|$)/i;
const ENDS_WITH_NUMBERS = /[\s,;]\d+[\s,;]+\d+$/;
const MOST_TITLE_LINES = 3;

/** Each line without its comment, its quotes, and the separators with which a spreadsheet pads it. */
function linesOf(text: string): string[] {
  return text.split('\n').map((line) => {
    const code = line.replace(/(#|\/\/).*/, '').replace(/["\u00a0\udca0]/g, ' ');
    let end = code.length;
    while (end > 0 && /[\s,;]/.test(code[end - 1])) end--;
    return code.slice(0, end).trimStart();
  });
}

const entriesOf = (line: string): string =>
  line
    .replace(LABEL, '')
    .replace(/^\[(.*)\]$/, '$1')
    .replace(/(?<=\d)\.0+\b/g, '');
const isRow = (line: string): boolean => /^[,;\s]*\d[\d\s,;]*$/.test(entriesOf(line));

/** How many of the lines, none of them blank, are a title: words, above nothing but rows and weights. */
function titleLength(lines: string[]): number {
  const length = lines.findIndex(isRow);
  if (length < 1 || length > MOST_TITLE_LINES) return 0;
  const rows = lines.slice(length).filter((line) => !/^weight\b/i.test(line));
  if (rows.length > SIDES.length || !rows.every(isRow)) return 0;
  // A line that begins like a row is one with a slip in it, unless the rows are complete without it.
  const mayBeRow = lines
    .slice(0, length)
    .some((line) => STARTS_WITH_NUMBER.test(entriesOf(line)) || ENDS_WITH_NUMBERS.test(line));
  return mayBeRow && (length > 1 || rows.length % 2 === 1) ? 0 : length;
}

export function leadingLines(file: TextFile): string[] {
  return linesOf(headOf(file, 16384)).filter(Boolean);
}

export function isPinList(file: TextFile): boolean {
  const lines = leadingLines(file);
  const [first = '', second = '0'] = lines.map((line) => entriesOf(line));
  // Route guides may begin with a net that has a number for a name.
  if (second.startsWith('(')) return false;
  if (ENDS_WITH_NUMBERS.test(first) && lines.length > 1 && isRow(second)) return true;
  return isRow(first) || [first, second].every((line) => STARTS_WITH_NUMBER.test(line)) || titleLength(lines) > 0;
}

/** The file with only blanks between its entries, and each on its line as before. */
export function plainRows(file: TextFile, warnings: string[]): TextFile {
  const lines = linesOf(textOf(file));
  const title = titleLength(lines.filter(Boolean));
  let seen = 0;
  const plain = lines.map((line, at) => {
    if (line === '') return '';
    const fail = (reason: string): never => {
      throw new ReadError(file.name, at + 1, reason);
    };
    const side = seen++ - title;
    if (side < 0) {
      warnings.push(`${file.name}: line ${at + 1} was taken as a title.`);
      return '';
    }
    const label = LABEL.exec(line)?.[1].toLowerCase();
    if (label && !SIDES[side]?.startsWith(label))
      fail(`The ${label} row is out of place: the order is ${SIDES.join(', ')}.`);
    const entries = entriesOf(line);
    if (/(^|[,;])\s*[,;]/.test(entries)) fail('An entry is empty. Write 0 where there is no pin.');
    return entries.replace(/[\s,;]/g, ' ');
  });
  return { ...file, bytes: encodeName(plain.join('\n')) };
}
