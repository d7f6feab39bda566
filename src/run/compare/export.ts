/** A sheet as text. Names come from files, so each format gets them as text and never as markup. */
import { csvText } from '../csv.ts';
import { type Cell, type Column, inBrief, rowsOf, type Sheet } from './sheet.ts';

export const BEST_NOTE = 'Bold marks the best legal value.';

/** Longer text wraps in LaTeX. */
const LONGEST_PLAIN_CELL = 40;

/** The text fonts of plain LaTeX print `<`, `>` and `|` as other signs. */
const LATEX_SIGNS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  '*': '{*}',
  '†': '\\dag{}',
  '‡': '\\ddag{}',
  '–': '--',
  '−': '$-$',
};

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

function markdownText(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~$#]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

function latexText(text: string): string {
  return oneLine(text).replace(/[\\~^<>|[*†‡–−&%$#_{}]/g, (sign) => LATEX_SIGNS[sign] ?? `\\${sign}`);
}

/** Every column, under its key, with unrounded values. */
export function sheetCsv(sheet: Sheet): string {
  return csvText([sheet.columns.map(({ key }) => key), ...rowsOf(sheet).map((row) => row.map(({ value }) => value))]);
}

export function sheetMarkdown(sheet: Sheet): string {
  const { title, columns, notes } = inBrief(sheet);
  const cell = ({ text, best }: Cell): string => (best ? `**${markdownText(text)}**` : markdownText(text));
  const rows = [
    columns.map(({ label }) => markdownText(label)),
    columns.map(({ numeric }) => (numeric ? '--:' : '---')),
    ...rowsOf({ columns }).map((row) => row.map(cell)),
  ];
  const table = rows.map((row) => `| ${row.join(' | ')} |`).join('\n');
  return `${[`### ${markdownText(title)}`, table, ...[BEST_NOTE, ...notes].map(markdownText)].join('\n\n')}\n`;
}

function latexAlignment({ numeric, cells }: Column): string {
  if (numeric) return 'r';
  return cells.some(({ text }) => text.length > LONGEST_PLAIN_CELL) ? 'p{5cm}' : 'l';
}

/** Needs no package. */
export function sheetLatex(sheet: Sheet): string {
  const { title, columns, notes } = inBrief(sheet);
  const cell = ({ text, best }: Cell): string => (best ? `\\textbf{${latexText(text)}}` : latexText(text));
  const line = (cells: string[]): string => `    ${cells.join(' & ')} \\\\`;
  return [
    '\\begin{table}',
    '  \\centering\\small',
    `  \\caption{${latexText([`${title}.`, BEST_NOTE, ...notes].join(' '))}}`,
    `  \\begin{tabular}{${columns.map(latexAlignment).join('')}}`,
    '    \\hline',
    line(columns.map(({ label }) => latexText(label))),
    '    \\hline',
    ...rowsOf({ columns }).map((row) => line(row.map(cell))),
    '    \\hline',
    '  \\end{tabular}',
    '\\end{table}\n',
  ].join('\n');
}
