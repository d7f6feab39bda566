export const digits = (value) => value.toLocaleString('en-US');
export const percent = (share, places = 2) => `${(100 * share).toFixed(places)}%`;

export const withPreparing = ({ seconds }) => seconds.prepare + seconds.assign;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** A Markdown table; all columns but the first are numbers. */
export function table(columns, rows) {
  const rule = columns.map((_, column) => (column === 0 ? '---' : '--:'));
  return [columns, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Each row is what was measured, the figures behind it, the value, its unit and its decimal places. */
export function measuredTable(rows) {
  const cells = rows.map(([what, figures, value, unit = '×', places = 1]) => [
    what,
    figures,
    `${value.toFixed(places)}${unit}`,
  ]);
  return table(['What', 'From', 'Measured'], cells);
}
