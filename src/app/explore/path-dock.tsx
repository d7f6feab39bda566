import { LocateFixed, Table, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Drawing } from '../../problems/drawing.ts';
import { Badge } from '../shared/controls/badge.tsx';
import { Button, IconButton } from '../shared/controls/button.tsx';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { PathStrip } from '../shared/timing/path-strip.tsx';
import { StageTable } from '../shared/timing/stage-table.tsx';
import { tenths } from '../shared/timing/tenths.ts';
import type { TimingPath } from '../shared/timing/timing-path.ts';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { flyToThings, light, showPath } from './explore-store.ts';

/** Outlasts the dock, which goes during a run. */
const useHasTable = create(() => false);

interface PathDockProps {
  design: OpenedDesign;
  drawing: Drawing;
  path: TimingPath;
}

export function PathDock({ design, drawing, path }: PathDockProps): ReactNode {
  const { name, pin, check, clock, requiredPs, slackPs } = path.endpoint;
  const hasTable = useHasTable();
  return (
    <section className="path-dock" aria-label="Path">
      <div className="row">
        <h2 className="clip" title={name}>
          Path to {name}
        </h2>
        {factsOf(drawing).netTiming?.synthetic && <Badge>synthetic</Badge>}
        <span className="grow note numeric">
          {drawing === design.input ? 'Input' : 'Result'} · {check} {clock && `by ${clock}`} · required{' '}
          {tenths(requiredPs)} ps
        </span>
        <Badge tone={slackPs < 0 ? 'bad' : 'good'}>slack {tenths(slackPs)} ps</Badge>
        <Button look="quiet" icon={Table} aria-expanded={hasTable} onClick={() => useHasTable.setState(!hasTable)}>
          Pin by pin
        </Button>
        <IconButton icon={LocateFixed} label="Fly to this path" onClick={() => showPath(drawing, pin)} />
        <IconButton icon={X} label="Close the path" shortcut="Esc" onClick={() => showPath(drawing, null)} />
      </div>
      {hasTable ? (
        <StageTable
          key={pin}
          stages={path.stages}
          picture={factsOf(drawing).gridDrawing?.picture}
          netNames={design.netNames}
          onLight={light}
          onVisit={flyToThings}
        />
      ) : (
        <PathStrip path={path} onLight={light} onVisit={flyToThings} />
      )}
    </section>
  );
}
