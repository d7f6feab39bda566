/** What the results of a tournament and of a sweep share. */
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { chosenMeasures, measuresOf } from '../../../run/compare/paper-sheet.ts';
import { groupsOf, rowsOf, type Sheet } from '../../../run/compare/sheet.ts';
import type { Round } from '../../../run/compare/tournament.ts';
import { Badge } from '../../shared/controls/badge.tsx';
import { ScrollBox } from '../../shared/controls/scroll-box.tsx';
import { HeadCells, RowCells } from '../sheet-cells.tsx';
import type { Results } from './experiment.ts';

export function Invitation({
  icon: Icon,
  title,
  children,
}: {
  icon: LucideIcon;
  title: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="tournament-invitation">
      <Icon aria-hidden />
      <h2>{title}</h2>
      <p className="soft">{children}</p>
    </div>
  );
}

export function StateBadge({ progress, stopped }: Omit<Results, 'rounds'>): ReactNode {
  const state = progress ? 'running' : stopped ? 'stopped' : 'finished';
  return (
    <span role="status">
      <Badge tone={({ running: 'accent', stopped: 'warn', finished: 'good' } as const)[state]}>{state}</Badge>
    </span>
  );
}

interface FigureChooserProps {
  rounds: Round[];
  chosen: string[] | undefined;
  onChange: (keys: string[]) => void;
}

export function FigureChooser({ rounds, chosen, onChange }: FigureChooserProps): ReactNode {
  const all = measuresOf(rounds);
  const shown = chosenMeasures(rounds, chosen).map(({ key }) => key);
  const toggle = (key: string): void =>
    onChange(all.map((own) => own.key).filter((own) => (own === key) !== shown.includes(own)));
  return (
    <fieldset className="figure-chooser" aria-label="Figures of the table">
      {all.map(({ key, label, figure }) => (
        <label key={key} title={figure?.help}>
          <input type="checkbox" checked={shown.includes(key)} onChange={() => toggle(key)} />
          {label}
        </label>
      ))}
    </fieldset>
  );
}

/** A sheet whose columns stand in groups, with its notes. */
export function GroupedTable({ sheet }: { sheet: Sheet }): ReactNode {
  const { title, columns, notes, endsInSummary } = sheet;
  const [first, ...figures] = columns;
  return (
    <>
      <ScrollBox className="sheet-scroll">
        <table className={`data-table sheet grouped ${endsInSummary ? 'summed' : ''}`} aria-label={title}>
          <thead>
            <tr>
              <th scope="col" rowSpan={2}>
                {first.label}
              </th>
              {groupsOf(figures).map(({ name, count }) => (
                <th scope="colgroup" className="group" key={name} colSpan={count}>
                  <span>{name}</span>
                </th>
              ))}
            </tr>
            <tr>
              <HeadCells columns={figures} />
            </tr>
          </thead>
          <tbody>
            {[...rowsOf(sheet).entries()].map(([row, [{ text }]]) => (
              <tr key={row}>
                <th scope="row">{text}</th>
                <RowCells columns={figures} row={row} />
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollBox>
      {notes.length > 0 && <p className="note">{notes.join(' ')}</p>}
    </>
  );
}
