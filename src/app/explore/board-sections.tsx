import { type ReactNode, useState } from 'react';
import { digits } from '../../core/words.ts';
import type { BoardChange } from '../../problems/board/model/changes.ts';
import { KEPT_BECAUSE, type KeptReason, type KeptVia } from '../../problems/board/model/kept-vias.ts';
import { describeCosts, viasPerMillimetre, type WeighedChange } from '../../problems/board/model/review.ts';
import type { Drawing } from '../../problems/drawing.ts';
import type { Report } from '../../run/result.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Button } from '../shared/controls/button.tsx';
import { Select } from '../shared/controls/choice.tsx';
import { Section } from '../shared/controls/section.tsx';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { boxAround } from '../shared/inspect/places.ts';
import type { Solution } from '../shared/worker/messages.ts';
import { allChanges, keyOf, reject, rejectedKeys, usePendingChoice } from './board-review.ts';
import { flyTo, light, select, setView, useExplore } from './explore-store.ts';

function visitChange({ nets, box }: BoardChange): void {
  select(null);
  // Lit rather than selected, since the inspector would cover the list.
  light({ nets });
  setView({ ghosts: true });
  flyTo({ minX: box.x1, minY: box.y1, maxX: box.x2, maxY: box.y2 });
}

const ORDERS = {
  vias: ({ viasSaved }: WeighedChange) => -viasSaved,
  yield: (change: WeighedChange) => -viasPerMillimetre(change),
  pour: ({ pourLostMm2 }: WeighedChange) => pourLostMm2,
};
const ORDER_CHOICES = [
  { value: 'vias', label: 'Most vias saved first' },
  { value: 'yield', label: 'Most vias per millimetre first' },
  { value: 'pour', label: 'Least pour lost first' },
] as const;

function Changes({ solution }: { solution: Solution }): ReactNode {
  const [order, setOrder] = useState<keyof typeof ORDERS>('vias');
  const rejected = usePendingChoice((state) => state.rejected) ?? rejectedKeys(solution);
  const rows = allChanges(solution)
    .map((change) => ({ change, key: keyOf(change), rank: ORDERS[order](change) }))
    .sort((a, b) => a.rank - b.rank || a.change.movedLength - b.change.movedLength || a.key.localeCompare(b.key));
  if (rows.length === 0) return null;
  const keys = rows.map(({ key }) => key);
  const toggle = (key: string): Promise<void> =>
    reject(new Set(keys.filter((own) => rejected.has(own) !== (own === key))));
  return (
    <Section title="Changes" aside={<Badge tone="accent">{`${rows.length - rejected.size} of ${rows.length}`}</Badge>}>
      <div className="row">
        <p className="note grow">Tracks that must move together are one change. Any choice of them is safe.</p>
        <Button look="quiet" onClick={() => reject(new Set(rejected.size > 0 ? [] : keys))}>
          {rejected.size > 0 ? 'Accept all' : 'Reject all'}
        </Button>
      </div>
      {rows.length > 1 && (
        <Select label="Order of the changes" choices={ORDER_CHOICES} value={order} onChange={setOrder} />
      )}
      <ul className="finding-list flush" aria-label="Changes to the board">
        {rows.map(({ change, key }) => (
          <li className="row board-change" key={key}>
            <input
              type="checkbox"
              aria-label={`Accept: ${change.text}`}
              checked={!rejected.has(key)}
              onChange={() => toggle(key)}
            />
            <button type="button" className="list-button" onClick={() => visitChange(change)}>
              <span>
                {change.text} <span className="soft">{describeCosts(change)}</span>
              </span>
            </button>
          </li>
        ))}
      </ul>
    </Section>
  );
}

function KeptVias({ vias, drawing }: { vias: KeptVia[]; drawing: Drawing }): ReactNode {
  if (vias.length === 0) return null;
  const groups = (Object.keys(KEPT_BECAUSE) as KeptReason[])
    .map((reason) => ({ reason, own: vias.filter((via) => via.reason === reason) }))
    .filter(({ own }) => own.length > 0);

  function visit({ net, at: [x, y] }: KeptVia): void {
    select({ kind: 'via', pane: 1, x, y, net: net < 0 ? undefined : net });
    flyTo(boxAround(drawing, x, y));
  }

  return (
    <Section title="Why vias stay" aside={<Badge>{digits(vias.length)}</Badge>}>
      {groups.map(({ reason, own }) => (
        <details className="kept-vias" key={reason}>
          <summary>
            <b className="numeric">{digits(own.length)} ×</b> {KEPT_BECAUSE[reason]}
          </summary>
          <ul className="finding-list">
            {own.map((via) => (
              <li key={via.via}>
                <button type="button" className="list-button" onClick={() => visit(via)}>
                  <span>
                    <b>{factsOf(drawing).layout?.netNames[via.net] ?? 'No net'}</b>{' '}
                    {(reason === 'needed' || reason === 'custom-rule') && via.text}
                  </span>
                </button>
              </li>
            ))}
          </ul>
        </details>
      ))}
    </Section>
  );
}

export function BoardSections({ report, drawing }: { report: Report; drawing: Drawing }): ReactNode {
  const solution = useExplore(({ running, solution }) => (running ? null : solution));
  if (!report.board || report.algorithm === null || !solution) return null;
  return (
    <>
      <Changes solution={solution} />
      <KeptVias vias={report.board.keptVias} drawing={drawing} />
    </>
  );
}
