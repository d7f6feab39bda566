import { Focus, X } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { counted, digits } from '../../core/words.ts';
import type { Drawing } from '../../problems/drawing.ts';
import { IconButton } from '../shared/controls/button.tsx';
import { NetSearch } from '../shared/inspect/net-search.tsx';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { useLengthUnit } from '../state/design-store.ts';
import { goToNet, selectNet, setView, useCompare } from './compare-store.ts';
import { PaneTag } from './pane-tag.tsx';
import type { Slot } from './slots.ts';

function netText(drawing: Drawing, net: number, lengthUnit?: string): string {
  const { layerCount, netFacts } = factsOf(drawing);
  const { viaCount, length } = netFacts(net);
  return layerCount > 0 ? counted(viaCount, 'via') : `${digits(length)} ${lengthUnit}`;
}

function SelectedNet({ net, name, slots }: { net: number; name: string; slots: Slot[] }): ReactNode {
  const isolate = useCompare(({ view }) => view.isolate);
  const lengthUnit = useLengthUnit();
  return (
    <>
      <div className="row">
        <b className="grow clip" title={name}>
          Net {name}
        </b>
        <IconButton
          icon={Focus}
          label="Isolate"
          aria-pressed={isolate}
          onClick={() => setView({ isolate: !isolate })}
        />
        <IconButton icon={X} label="Clear the selection" shortcut="Esc" onClick={() => selectNet(undefined)} />
      </div>
      <ul className="net-vias numeric">
        {slots.map(
          ({ pane, drawing }) =>
            drawing && (
              <li className="row" key={pane}>
                <PaneTag pane={pane} /> {netText(drawing, net, lengthUnit)}
              </li>
            ),
        )}
      </ul>
    </>
  );
}

/** The net that is selected in all panes, and the search for another. */
export function NetFoot({ design: { netNames }, slots }: { design: OpenedDesign; slots: Slot[] }): ReactNode {
  const net = useCompare(({ view }) => view.selectedNets.at(0));
  const search = useRef<HTMLInputElement>(null);
  useShortcuts({ '/': () => search.current?.focus(), Escape: () => selectNet(undefined) });
  return (
    <section className="panel-foot inspector stack" aria-label="Selected net">
      {net !== undefined && <SelectedNet net={net} name={netNames[net]} slots={slots} />}
      <div className="row">
        <NetSearch ref={search} names={netNames} onChoose={goToNet} />
      </div>
    </section>
  );
}
