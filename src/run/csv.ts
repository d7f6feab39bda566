import type { Slacks, TimingAnalysis } from '../timing/inputs/timing-analysis.ts';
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

const toFemtoseconds = (ps: number | null | undefined): Cell => (ps == null ? null : Number(ps.toFixed(3)));

/** A row per endpoint, worst first. */
export function slacksCsv({ endpoints }: Slacks): string {
  return csvText([['endpoint', 'slack_ps'], ...endpoints.map(({ name, slackPs }) => [name, toFemtoseconds(slackPs)])]);
}

export function clocksCsv({ clocks }: TimingAnalysis): string {
  return csvText([
    ['clock', 'propagated', 'period_ps', 'least_latency_ps', 'most_latency_ps', 'skew_ps'],
    ...clocks.map(({ name, propagated, periodPs, latencyPs, skewPs }) => [
      name,
      propagated,
      ...[periodPs, latencyPs?.[0], latencyPs?.[1], skewPs].map(toFemtoseconds),
    ]),
  ]);
}
