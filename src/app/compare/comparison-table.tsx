import { type ReactNode, useMemo, useState } from 'react';
import { comparisonSheet } from '../../run/compare/comparison-sheet.ts';
import { hasValues, leagueNotes, type Sheet, unranked } from '../../run/compare/sheet.ts';
import { LEAGUES, type League, leagueOf, troubleOf } from '../../run/compare/standings.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { ScrollBox } from '../shared/controls/scroll-box.tsx';
import { useDesign, useLengthUnit } from '../state/design-store.ts';
import { PaneTag } from './pane-tag.tsx';
import { ApartHeading, HeadCells, RowCells } from './sheet-cells.tsx';
import { contendersOf, isPending, type Slot } from './slots.ts';

/** What the page says elsewhere. */
const UNSHOWN = ['algorithm', 'legal', 'movesWires', 'seed', 'design', 'synthetic'];

/** Null while no pane has been measured. No value is best while a pane has yet to be. */
export function useComparisonSheet(slots: Slot[]): Sheet | null {
  const lengthUnit = useLengthUnit();
  return useMemo(() => {
    const field = contendersOf(slots);
    if (field.length === 0) return null;
    const sheet = comparisonSheet(field, lengthUnit);
    return slots.some(isPending) ? unranked(sheet) : sheet;
  }, [slots, lengthUnit]);
}

export function ComparisonTable({ slots }: { slots: Slot[] }): ReactNode {
  const sheet = useComparisonSheet(slots);
  const synthetic = useDesign(({ design }) => design?.synthetic);
  const [inFull, setInFull] = useState(false);
  const measured = slots.filter(({ contender }) => contender);
  const columns =
    sheet?.columns.filter(
      (column) => !UNSHOWN.includes(column.key) && (inFull || !column.detail) && hasValues(column),
    ) ?? [];
  const field = contendersOf(slots);
  const leagueAt = ({ contender }: Slot): League => (contender ? leagueOf(contender, field) : 'main');
  const rows = LEAGUES.flatMap((league) => slots.filter((slot) => leagueAt(slot) === league));
  const leagues = rows.map(leagueAt);
  const troubles = field.flatMap((contender) => troubleOf(contender) ?? []);
  const notes = sheet?.notes.filter(
    (note) => !leagueNotes(leagues).includes(note) && !troubles.some((trouble) => note.endsWith(trouble)),
  );
  return (
    <>
      <ScrollBox className="sheet-scroll">
        <table className="data-table sheet" aria-label="Comparison" aria-busy={slots.some(isPending)}>
          <thead>
            <tr>
              <th scope="col">Pane</th>
              <HeadCells columns={columns} />
            </tr>
          </thead>
          {rows.map((slot, row) => (
            <tbody key={slot.pane}>
              <ApartHeading leagues={leagues} row={row} columnCount={columns.length + 1} />
              <tr>
                <th scope="row">
                  <span className="row" title={slot.label}>
                    <PaneTag pane={slot.pane} />
                    <span className="clip">{sheet?.columns[0].cells[measured.indexOf(slot)]?.text ?? slot.label}</span>
                  </span>
                </th>
                {slot.contender ? (
                  <RowCells columns={columns} row={measured.indexOf(slot)} />
                ) : (
                  <td className="soft remark" colSpan={Math.max(1, columns.length)}>
                    {isPending(slot) ? 'No result yet' : 'No result'}
                  </td>
                )}
              </tr>
            </tbody>
          ))}
        </table>
      </ScrollBox>
      <div className="sheet-notes note">
        <div className="row">
          <label className="row sheet-switch">
            <input type="checkbox" checked={inFull} onChange={({ target }) => setInFull(target.checked)} /> All figures
          </label>
          {synthetic && <Badge>synthetic</Badge>}
        </div>
        <p>{notes?.join(' ') || 'Green marks the best legal value. Runs are timed one after another.'}</p>
      </div>
    </>
  );
}
