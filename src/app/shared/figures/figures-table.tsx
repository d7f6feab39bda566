import { type ReactNode, useState } from 'react';
import { headingOf } from '../../../core/figures.ts';
import { type FigureRow, type FiguresColumn, figureRows } from '../../../run/figure-rows.ts';
import { useLengthUnit } from '../../state/design-store.ts';
import { figureText } from '../format.ts';

function isQuiet({ shown, values }: FigureRow): boolean {
  return shown === 'nonzero' && values.every((value) => !value);
}

const either = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** The checker's figures in full digits, a column per layout. */
export function FiguresTable({ columns }: { columns: FiguresColumn[] }): ReactNode {
  const [showsDetail, setShowsDetail] = useState(false);
  const lengthUnit = useLengthUnit();
  const rows = figureRows(columns).filter(({ type }) => type !== 'list');
  const absent = rows.filter((row) => isQuiet(row) && row.alarming).map(({ label }) => label.toLowerCase());
  if (rows.length === 0) return null;
  return (
    <>
      <table className="data-table" aria-label="Figures">
        <thead>
          <tr>
            <td />
            {columns.map(({ title }) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows
            .filter((row) => !isQuiet(row) && (showsDetail || row.shown !== 'detail'))
            .map((row) => (
              <tr key={row.key}>
                <th scope="row" className="soft" title={row.help}>
                  {headingOf(row, lengthUnit)}
                </th>
                {columns.map(({ title }, column) => (
                  <td key={title} className={row.alarming && row.values[column] ? 'bad' : undefined}>
                    {figureText(row.values[column])}
                  </td>
                ))}
              </tr>
            ))}
        </tbody>
      </table>
      {rows.some(({ shown }) => shown === 'detail') && (
        <label className="note row">
          <input type="checkbox" checked={showsDetail} onChange={() => setShowsDetail(!showsDetail)} />
          {rows.some(({ key }) => key === 'vias') ? 'The papers’ delay figures too' : 'More figures'}
        </label>
      )}
      {absent.length > 0 && <p className="note">No {either.format(absent)}.</p>}
    </>
  );
}
