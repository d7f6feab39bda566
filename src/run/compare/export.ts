/** A sheet as text. Names come from files, so each format gets them as text and never as markup. */
import { csvText } from '../csv.ts';
import { type Cell, type Column, groupsOf, inBrief, rowsOf, type Sheet } from './sheet.ts';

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
  '†': '$\\dagger$',
  '‡': '$\\ddagger$',
  '§': '$\\mathsection$',
  $: '$\\mathdollar$',
  µ: '$\\mu$',
  α: '$\\alpha$',
  β: '$\\beta$',
  γ: '$\\gamma$',
  δ: '$\\delta$',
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

/** What pdfLaTeX sets without a package: ASCII, most letters of western Europe, and quotation marks. */
const PLAIN_IN_LATEX = /[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ‘’“”…]/;

/** Any other character would stop the compiler, and stands as its code point. */
function latexSign(sign: string): string {
  if (/[&%#_{}]/.test(sign)) return `\\${sign}`;
  return (
    LATEX_SIGNS[sign] ?? (PLAIN_IN_LATEX.test(sign) ? sign : `(U+${sign.codePointAt(0)?.toString(16).toUpperCase()})`)
  );
}

function latexText(text: string): string {
  return Array.from(oneLine(text).normalize(), latexSign).join('');
}

/** Every column, under its key, with unrounded values. */
export function sheetCsv(sheet: Sheet): string {
  return csvText([sheet.columns.map(({ key }) => key), ...rowsOf(sheet).map((row) => row.map(({ value }) => value))]);
}

export function sheetMarkdown(sheet: Sheet): string {
  const { title, columns, notes } = inBrief(sheet);
  const cell = ({ text, best }: Cell): string => (best ? `**${markdownText(text)}**` : markdownText(text));
  const rows = [
    columns.map(({ group, label }) => markdownText(group ? `${group}: ${label}` : label)),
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

/** Needs no package. The notes stand under the table, since a caption cannot be of any length. */
export function sheetLatex(sheet: Sheet): string {
  const { title, columns, notes, endsInSummary } = inBrief(sheet);
  const cell = ({ text, best, value }: Cell): string => {
    const set = typeof value === 'number' ? latexText(text).replace(/^-(?=\d)/, '$$-$$') : latexText(text);
    return best ? `\\textbf{${set}}` : set;
  };
  const line = (cells: string[]): string => `    ${cells.join(' & ')} \\\\`;
  const groups = groupsOf(columns);
  const startsGroup = (column: number): boolean => groups.some(({ first }) => column > 0 && first === column);
  const alignments = columns.map((column, i) => (startsGroup(i) ? '|' : '') + latexAlignment(column));
  const spanning = groups.map(
    ({ name, count }, i) => `\\multicolumn{${count}}{c${i < groups.length - 1 ? '|' : ''}}{${latexText(name)}}`,
  );
  const rows = rowsOf({ columns }).map((row) => line(row.map(cell)));
  const float = groups.length > 0 ? 'table*' : 'table';
  return [
    `\\begin{${float}}`,
    '  \\centering\\small',
    `  \\caption{${latexText(`${title}.`)}}`,
    `  \\begin{tabular}{${alignments.join('')}}`,
    '    \\hline',
    ...(groups.length > 0 ? [line(spanning)] : []),
    line(columns.map(({ label }) => latexText(label))),
    '    \\hline',
    ...(endsInSummary ? rows.toSpliced(-1, 0, '    \\hline') : rows),
    '    \\hline',
    '  \\end{tabular}',
    `  \\par\\smallskip\\footnotesize ${latexText([BEST_NOTE, ...notes].join(' '))}`,
    `\\end{${float}}\n`,
  ].join('\n');
}
