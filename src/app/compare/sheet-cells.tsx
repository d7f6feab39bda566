import type { ReactNode } from 'react';
import type { Cell, Column } from '../../run/compare/sheet.ts';
import type { League } from '../../run/compare/standings.ts';

export function HeadCells({ columns }: { columns: Column[] }): ReactNode {
  return columns.map(({ key, label, help }) => (
    <th scope="col" key={key} title={help}>
      {label}
    </th>
  ));
}

/** The best value is told by more than its colour. */
export function CellText({ cell: { text, best } }: { cell: Cell }): ReactNode {
  return best ? <strong title="The best legal value">{text}</strong> : text;
}

export function RowCells({ columns, row }: { columns: Column[]; row: number }): ReactNode {
  return columns.map(({ key, cells }) => (
    <td key={key}>
      <CellText cell={cells[row]} />
    </td>
  ));
}

const APART_HEADINGS = {
  moving: 'May move wires: ranked apart',
  schematic: 'Schematics: ranked apart',
  elsewhere: 'Aims at another objective: not ranked',
};

/** Stands above `row` if that is the first of a league that is set apart. */
export function ApartHeading({
  leagues,
  row,
  columnCount,
}: {
  leagues: League[];
  row: number;
  columnCount: number;
}): ReactNode {
  const league = leagues[row];
  if (league === 'main' || leagues[row - 1] === league) return null;
  return (
    <tr>
      <td className="apart-heading remark" colSpan={columnCount}>
        {APART_HEADINGS[league]}
      </td>
    </tr>
  );
}
