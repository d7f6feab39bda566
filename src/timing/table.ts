import type { Table } from './inputs/library.ts';

/** The first of the two entries between which, or beyond which, a value lies. */
function spanOf(axis: number[], value: number): number {
  const last = axis.length - 2;
  let first = 0;
  while (first < last && value > axis[first + 1]) first++;
  return first;
}

/** Bilinear, and continued in a straight line outside the table. */
export function lookUp({ rows, columns, values }: Table, row: number, column: number): number {
  const width = columns.length;
  const i = spanOf(rows, row);
  const k = spanOf(columns, column);
  const right = width > 1 ? 1 : 0;
  const across = width > 1 ? (column - columns[k]) / (columns[k + 1] - columns[k]) : 0;
  const at = i * width + k;
  const low = values[at] + (values[at + right] - values[at]) * across;
  if (rows.length === 1) return low;
  const high = values[at + width] + (values[at + width + right] - values[at + width]) * across;
  return low + ((high - low) * (row - rows[i])) / (rows[i + 1] - rows[i]);
}
