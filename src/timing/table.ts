import type { Table } from './inputs/library.ts';

/** The first of the two entries between which, or beyond which, a value lies. */
function spanOf(axis: number[], value: number): number {
  let first = 0;
  while (first + 2 < axis.length && value > axis[first + 1]) first++;
  return first;
}

function alongRow({ columns, values }: Table, row: number, span: number, column: number): number {
  const at = row * columns.length + span;
  if (columns.length === 1) return values[at];
  return values[at] + ((values[at + 1] - values[at]) * (column - columns[span])) / (columns[span + 1] - columns[span]);
}

/** Bilinear, and continued in a straight line outside the table. */
export function lookUp(table: Table, row: number, column: number): number {
  const { rows } = table;
  const first = spanOf(rows, row);
  const span = spanOf(table.columns, column);
  const low = alongRow(table, first, span, column);
  if (rows.length === 1) return low;
  return (
    low + ((alongRow(table, first + 1, span, column) - low) * (row - rows[first])) / (rows[first + 1] - rows[first])
  );
}
