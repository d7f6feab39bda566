import { sheetCsv, sheetLatex, sheetMarkdown } from './export.ts';
import { sheetSvg } from './export-svg.ts';

export const TABLE_FORMATS = [
  { name: 'CSV', ending: 'csv', write: sheetCsv },
  { name: 'Markdown', ending: 'md', write: sheetMarkdown },
  { name: 'LaTeX', ending: 'tex', write: sheetLatex },
  { name: 'SVG', ending: 'svg', write: sheetSvg },
] as const;
