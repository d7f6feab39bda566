import { type ReactNode, useEffect, useState } from 'react';
import { digits } from '../../core/words.ts';
import type { Changes, NetChange } from '../../problems/changes.ts';
import type { Drawing } from '../../problems/drawing.ts';
import { movesWires } from '../../run/compare/standings.ts';
import { Facts } from '../shared/controls/facts.tsx';
import { Section } from '../shared/controls/section.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { useDesign, useLengthUnit } from '../state/design-store.ts';
import { reportError } from '../state/shell-store.ts';
import { goToNet, useCompare } from './compare-store.ts';
import { letterOf } from './entries.ts';
import { PairChooser } from './pair-chooser.tsx';
import type { Slot } from './slots.ts';

interface Counted {
  drawings: [Drawing, Drawing];
  changes: Changes | null;
}

/** Counting takes a core, so it waits until no run is being timed. */
function useChanges(drawing: Drawing | null, baseline: Drawing | null): Changes | null {
  const [counted, setCounted] = useState<Counted | null>(null);
  const isCurrent = counted?.drawings[0] === drawing && counted.drawings[1] === baseline;
  const isDue = useCompare(({ running }) => running === null) && !isCurrent;
  useEffect(() => {
    if (!isDue || !drawing || !baseline) return;
    useDesign
      .getState()
      .session?.countChanges(drawing, baseline)
      .then((changes) => setCounted({ drawings: [drawing, baseline], changes }), reportError);
  }, [isDue, drawing, baseline]);
  return isCurrent ? counted.changes : null;
}

function NetRow({
  name,
  change: { net, vias, baselineVias, changedLength },
}: {
  name: string;
  change: NetChange;
}): ReactNode {
  const isSelected = useCompare(({ view }) => view.selectedNets.includes(net));
  const more = vias - baselineVias;
  return (
    <tr aria-current={isSelected}>
      <th scope="row">
        <button type="button" className="clip" title={name} onClick={() => goToNet(net)}>
          {name}
        </button>
      </th>
      <td>{digits(vias)}</td>
      <td>{digits(baselineVias)}</td>
      <td className={more < 0 ? 'good' : more > 0 ? 'bad' : 'soft'}>
        {(more < 0 ? '−' : more > 0 ? '+' : '') + digits(Math.abs(more))}
      </td>
      <td className="soft">{digits(Math.round(changedLength))}</td>
    </tr>
  );
}

function NetList({ names, nets, pair }: { names: string[]; nets: NetChange[]; pair: Slot[] }): ReactNode {
  const lengthUnit = useLengthUnit();
  return (
    <table className="data-table net-changes" aria-label="Nets that differ most">
      <thead>
        <tr>
          <th scope="col">Net</th>
          {pair.map(({ pane }) => (
            <th scope="col" key={pane} title={`Its vias in pane ${letterOf(pane)}`}>
              {letterOf(pane)}
            </th>
          ))}
          <th scope="col" title="The first pane’s vias less the second’s">
            Δ vias
          </th>
          <th scope="col" title={`The length of its wire that changed, in ${lengthUnit}`}>
            Wire
          </th>
        </tr>
      </thead>
      <tbody>
        {nets.map((change) => (
          <NetRow key={change.net} name={names[change.net]} change={change} />
        ))}
      </tbody>
    </table>
  );
}

export function DifferenceSections({ design, slots }: { design: OpenedDesign; slots: Slot[] }): ReactNode {
  const pair = useCompare((state) => state.pair).map((pane) => slots[pane]);
  const [subject, baseline] = pair;
  const changes = useChanges(subject.drawing, baseline.drawing);
  const moved = design.isRoutedFromPins || pair.some(({ contender }) => contender && movesWires(contender));
  return (
    <>
      <Section title="Difference">
        <PairChooser slots={slots} joint="against" />
        {changes ? (
          <Facts
            facts={
              changes.facts?.map(([label, value]) => [label, digits(value)]) ?? [
                ['Vias gained', digits(changes.viasGained)],
                ['Vias lost', digits(changes.viasLost)],
                [
                  moved ? 'Wire on another layer or path' : 'Wire on another layer',
                  `${digits(Math.round(changes.changedLength))} ${design.lengthUnit}`,
                ],
                ['Nets that differ', `${digits(changes.changedNets)} of ${digits(design.netNames.length)}`],
              ]
            }
          />
        ) : (
          <p className="note">{subject.drawing && baseline.drawing ? 'Counting…' : 'Both panes need a result.'}</p>
        )}
      </Section>
      {changes && changes.nets.length > 0 && (
        <Section title="Nets that differ most">
          <div className="net-list">
            <NetList names={design.netNames} nets={changes.nets} pair={pair} />
          </div>
        </Section>
      )}
    </>
  );
}
