import type { TimingAnalysis } from '../timing/inputs/timing-analysis.ts';
import type { Report } from './result.ts';

type Cell = string | number | boolean | null;

/** A spreadsheet runs text that starts like a formula; a leading apostrophe keeps it text. */
function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csvText(rows: Cell[][]): string {
  return rows.map((row) => `${row.map(csvCell).join(',')}\n`).join('');
}

/** A list of values per layer becomes `name.1`, `name.2`, and so on. */
function figureCells(figures: Report['after']): Map<string, Cell> {
  const entries = Object.entries(figures ?? {}).flatMap(([name, value]): [string, Cell][] =>
    Array.isArray(value) ? value.map((entry, i) => [`${name}.${i + 1}`, entry]) : [[name, value]],
  );
  return new Map(entries);
}

/** A report's figures, a row each, with a column for the input and one for the result. */
export function figuresCsv(report: Report): string {
  const before = figureCells(report.before);
  const after = figureCells(report.after);
  const names = new Set([...after.keys(), ...before.keys()]);
  const rows: Cell[][] = [
    ['figure', 'before', 'after'],
    ['design', report.design, report.design],
    ['synthetic', report.synthetic, report.synthetic],
    ['nets', report.nets, report.nets],
    ['algorithm', null, report.algorithm],
    ['status', null, report.status],
    ['legal', null, report.legal],
    ...[...names].map((name) => [name, before.get(name) ?? null, after.get(name) ?? null]),
    ['lowerBound', null, report.lowerBound],
    ['gap', null, report.gap],
  ];
  return csvText(rows);
}

/** A row per endpoint, worst first. */
export function slacksCsv({ endpoints }: TimingAnalysis): string {
  return csvText([
    ['endpoint', 'slack_ps'],
    ...endpoints.map(({ name, slackPs }) => [name, Number(slackPs.toFixed(3))]),
  ]);
}
