import { type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { FIGURES } from '../../core/figures.ts';
import { comparisonSheet } from '../../run/compare/comparison-sheet.ts';
import {
  type Column,
  hasValues,
  leagueNotes,
  type Sheet,
  sensitivityNotes,
  unranked,
} from '../../run/compare/sheet.ts';
import { LEAGUES, type League, leagueOf, troubleOf } from '../../run/compare/standings.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { ScrollBox } from '../shared/controls/scroll-box.tsx';
import { useSize } from '../shared/use-size.ts';
import { useDesign, useLengthUnit } from '../state/design-store.ts';
import { PaneTag } from './pane-tag.tsx';
import { ApartHeading, CellText, HeadCells, RowCells } from './sheet-cells.tsx';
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

/** They stay, however narrow the table. */
const ESSENTIAL = ['status', 'seconds', ...FIGURES.filter(({ headline }) => headline).map(({ key }) => key)];
const WEIGHTY = [
  'lowerBound',
  'gap',
  'worstSlackPs',
  ...FIGURES.filter((own) => own.priority || own.objective).map(({ key }) => key),
];

/** The order in which columns give way: those in which all entries are alike, then the lesser ones, each from the right. */
function spareColumns(columns: Column[]): Column[] {
  const worth = ({ key, cells }: Column): number => {
    const differs = new Set(cells.filter(({ value }) => value !== null).map(({ text }) => text)).size > 1;
    return (WEIGHTY.includes(key) ? 1.5 : 0) + (differs ? 1 : 0);
  };
  return columns
    .filter(({ key }) => !ESSENTIAL.includes(key))
    .reverse()
    .sort((a, b) => worth(a) - worth(b));
}

interface TableProps {
  slots: Slot[];
  /** Those that have a row in the sheet. */
  measured: Slot[];
  sheet: Sheet | null;
  columns: Column[];
}

function PaneName({ slot, measured, sheet }: { slot: Slot } & Pick<TableProps, 'measured' | 'sheet'>): ReactNode {
  return (
    <span className="row" title={slot.label}>
      <PaneTag pane={slot.pane} />
      <span className="clip">{sheet?.columns[0].cells[measured.indexOf(slot)]?.text ?? slot.label}</span>
    </span>
  );
}

/** A row per pane, with as many columns as there is room for. */
function BriefTable({ slots, measured, sheet, columns: wanted }: TableProps): ReactNode {
  const table = useRef<HTMLTableElement>(null);
  const [leftOut, setLeftOut] = useState(0);
  const spare = spareColumns(wanted);
  const columns = wanted.filter((column) => !spare.slice(0, leftOut).includes(column));
  useLayoutEffect(() => {
    const box = table.current?.parentElement;
    if (box && box.scrollWidth > box.clientWidth && leftOut < spare.length) setLeftOut(leftOut + 1);
  });
  const field = contendersOf(slots);
  const leagueAt = ({ contender }: Slot): League => (contender ? leagueOf(contender, field) : 'main');
  const rows = LEAGUES.flatMap((league) => slots.filter((slot) => leagueAt(slot) === league));
  return (
    <table ref={table} className="data-table sheet" aria-label="Comparison" aria-busy={slots.some(isPending)}>
      <thead>
        <tr>
          <th scope="col">Pane</th>
          <HeadCells columns={columns} />
        </tr>
      </thead>
      {rows.map((slot, row) => (
        <tbody key={slot.pane}>
          <ApartHeading leagues={rows.map(leagueAt)} row={row} columnCount={columns.length + 1} />
          <tr>
            <th scope="row">
              <PaneName slot={slot} measured={measured} sheet={sheet} />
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
  );
}

/** A row per figure, since there are many. */
function FullTable({ slots, measured, sheet, columns }: TableProps): ReactNode {
  return (
    <table className="data-table sheet in-full" aria-label="Comparison" aria-busy={slots.some(isPending)}>
      <thead>
        <tr>
          <th scope="col">Figure</th>
          {measured.map((slot) => (
            <th scope="col" key={slot.pane}>
              <PaneName slot={slot} measured={measured} sheet={sheet} />
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {columns.map(({ key, label, help, cells }) => (
          <tr key={key}>
            <th scope="row" title={help}>
              {label}
            </th>
            {measured.map(({ pane }, row) => (
              <td key={pane}>
                <CellText cell={cells[row]} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ComparisonTable({ slots }: { slots: Slot[] }): ReactNode {
  const sheet = useComparisonSheet(slots);
  const synthetic = useDesign(({ design }) => design?.synthetic);
  const [inFull, setInFull] = useState(false);
  const [box, { width }] = useSize();
  const measured = slots.filter(({ contender }) => contender);
  const columns =
    sheet?.columns.filter(
      (column) => !UNSHOWN.includes(column.key) && (inFull || !column.detail) && hasValues(column),
    ) ?? [];
  const field = contendersOf(slots);
  const troubles = field.flatMap((contender) => troubleOf(contender) ?? []);
  const saidElsewhere = [...(inFull ? [] : leagueNotes([...LEAGUES])), ...sensitivityNotes(field)];
  const notes = sheet?.notes.filter(
    (note) => !saidElsewhere.includes(note) && !troubles.some((trouble) => note.endsWith(trouble)),
  );
  const props = { slots, measured, sheet, columns };
  // Other room or other texts call for a new fit.
  const fit = `${width} ${columns.map(({ cells }) => cells.map(({ text }) => text.length))}`;
  return (
    <div className="comparison" ref={box}>
      <ScrollBox className="sheet-scroll">
        {inFull ? <FullTable {...props} /> : <BriefTable key={fit} {...props} />}
      </ScrollBox>
      <div className="sheet-notes note">
        <label className="row sheet-switch">
          <input type="checkbox" checked={inFull} onChange={({ target }) => setInFull(target.checked)} /> All figures
        </label>
        {synthetic && <Badge>synthetic</Badge>}
        <p>{notes?.join(' ') || 'Green marks the best legal value. Runs are timed one after another.'}</p>
      </div>
    </div>
  );
}
