import { Focus, LocateFixed, X } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useRef } from 'react';
import type { Drawing } from '../../problems/drawing.ts';
import { IconButton } from '../shared/controls/button.tsx';
import { describeHit } from '../shared/inspect/describe-hit.ts';
import { NetDetails } from '../shared/inspect/net-details.tsx';
import { NetSearch } from '../shared/inspect/net-search.tsx';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { flyTo, goToNet, select, setView, showPath, useExplore } from './explore-store.ts';
import { gridParts, type InspectorParts, layoutParts, plainParts } from './inspector-parts.tsx';
import { useShownDrawing } from './on-screen.ts';

const Why = lazy(async () => ({ default: (await import('./inspector-why.tsx')).Why }));

function NetHeading({ net, name }: { net: number; name: string }): ReactNode {
  const isolate = useExplore((state) => state.view.isolate);
  return (
    <div className="row">
      <h3 className="net-name grow">Net {name}</h3>
      <IconButton icon={LocateFixed} label="Fly to this net" onClick={() => goToNet(net)} />
      <IconButton
        icon={Focus}
        label="Isolate this net"
        aria-pressed={isolate}
        onClick={() => setView({ isolate: !isolate })}
      />
    </div>
  );
}

/** What the inspector shows for each type of picture. */
const PARTS = { grid: gridParts, layout: layoutParts, placement: plainParts, signals: plainParts };

/** Ways to find a net or a place, and all about what was found or clicked. */
export function Inspector({ design }: { design: OpenedDesign }): ReactNode {
  const selected = useExplore((state) => state.selected);
  const net = useExplore((state): number | undefined => state.view.selectedNets[0]);
  const drawing = useShownDrawing(design, selected?.pane);
  // A net that the player follows is drawn as the steps have it, which is neither the input nor the result.
  const stepping = useExplore((state) => state.step !== null);
  const { Finder, AboutHit, NetControls, AfterNet } = PARTS[drawing.kind] as InspectorParts<Drawing>;
  const shown = { design, drawing };
  const search = useRef<HTMLInputElement>(null);
  const hasSubject = net !== undefined || (selected !== null && describeHit(selected, drawing) !== null);
  useShortcuts({
    '/': () => search.current?.focus(),
    Escape: () => (hasSubject ? select(null) : showPath(drawing, null)),
  });
  return (
    <section className="inspector panel-foot stack" aria-label="Inspector">
      <div className="row">
        <NetSearch key={design.name} ref={search} names={design.netNames} onChoose={goToNet} />
        {Finder && <Finder {...shown} />}
        {hasSubject && <IconButton icon={X} label="Clear the selection" shortcut="Esc" onClick={() => select(null)} />}
      </div>
      {hasSubject ? (
        <div className="inspector-body stack">
          {selected && <AboutHit {...shown} hit={selected} />}
          {net !== undefined && <NetHeading net={net} name={design.netNames[net]} />}
          <Suspense>{net !== undefined && !stepping && <Why {...shown} net={net} hit={selected} />}</Suspense>
          {net !== undefined && NetControls && <NetControls {...shown} net={net} stepping={stepping} />}
          {net !== undefined && !stepping && (
            <NetDetails
              net={net}
              drawing={drawing}
              baseline={drawing === design.input ? null : design.input}
              onFly={flyTo}
              onPick={(hit) => select({ ...hit, net, pane: selected?.pane ?? 1 })}
            />
          )}
          {selected && AfterNet && <AfterNet {...shown} hit={selected} />}
        </div>
      ) : (
        <p className="note">Click anything in the layout to inspect it.</p>
      )}
    </section>
  );
}
