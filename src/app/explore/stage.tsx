import { type ReactNode, useEffect, useMemo } from 'react';
import type { Pane } from '../../render/content.ts';
import { graphOver } from '../../render/graph-layout.ts';
import { type Camera, isUnfolded } from '../../render/types.ts';
import type { Viewer } from '../../render/viewer.ts';
import type { Report } from '../../run/result.ts';
import { type Choice, Segmented } from '../shared/controls/choice.tsx';
import { EXAMPLES } from '../shared/examples.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { Symbols } from '../shared/steps/symbols.tsx';
import { setGlide } from '../shared/view/glide.tsx';
import { StageView } from '../shared/view/stage-view.tsx';
import { presetOf, ViewToolbar } from '../shared/view/view-toolbar.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { BlockageBrush } from './blockage-brush.tsx';
import { type Showing, select, setView, useExplore } from './explore-store.ts';
import { usePanes, useResultDrawing } from './on-screen.ts';
import { dragWire } from './why-store.ts';
import { WorkingColumn } from './working-column.tsx';

const SHOWINGS: Choice<Showing>[] = [
  { value: 'input', label: 'Input' },
  { value: 'result', label: 'Result' },
  { value: 'both', label: 'Both' },
  { value: 'changes', label: 'Changes' },
];

/** The camera outlasts the view, so that it is where it was after a look at another tab. */
function keepViewer(viewer: Viewer | null): void {
  const { viewer: before, camera, step } = useExplore.getState();
  useExplore.setState({ viewer, ...(before && camera && { start: { camera, step } }) });
}

function keepCamera(camera: Camera): void {
  useExplore.setState({ camera });
}

const UNROUTED = 'There are no routes yet. Run routes the design, and then assigns its layers.';

/** Names the graph that a step draws over the layout, or says what an example is there to show. */
function StageNote({ pane, isUnrouted }: { pane: Pane; isUnrouted?: boolean }): ReactNode {
  const example = useDesign(({ source }) => EXAMPLES.find(({ id }) => source?.type === 'example' && source.id === id));
  const stepping = useExplore(({ step }) => step !== null);
  const text = stepping
    ? graphOver(pane)?.title
    : [example?.description, isUnrouted && UNROUTED].filter(Boolean).join(' ');
  return (
    text &&
    !pane.path && (
      <p className="stage-note note">
        <Symbols text={text} />
      </p>
    )
  );
}

function Toolbar({ design }: { design: OpenedDesign }): ReactNode {
  const view = useExplore((state) => state.view);
  const viewer = useExplore((state) => state.viewer);
  const preset = useExplore(({ camera }) => presetOf(camera));
  const showing = useExplore((state) => state.showing);
  const stepping = useExplore((state) => state.step !== null);
  const result = useResultDrawing();
  return (
    <ViewToolbar view={view} preset={preset} viewer={viewer} drawings={[design.input, result]} onChange={setView}>
      {result && !stepping && (
        <Segmented
          label="Show"
          choices={SHOWINGS}
          value={showing}
          onChange={(value) => useExplore.setState({ showing: value })}
        />
      )}
    </ViewToolbar>
  );
}

export function Stage({ design, inputReport }: { design: OpenedDesign; inputReport: Report }): ReactNode {
  const panes = usePanes(design, inputReport);
  const setup = useExplore((state) => state.view);
  const difference = useExplore(({ showing, step }) => showing === 'changes' && step === null);
  const view = useMemo(() => ({ ...setup, difference }), [setup, difference]);
  const lit = useExplore((state) => state.lit);
  const viewer = useExplore((state) => state.viewer);
  const start = useExplore((state) => state.start);
  const { isUnrouted, gridDrawing } = factsOf(design.input);
  const showsInput = panes[0].content === design.input;
  const glides = useExplore(
    ({ showing, step, solution, running }) =>
      showing === 'result' && step === null && !!(running ? running.updates : solution)?.drawing,
  );
  // No figure on screen belongs to a picture on its way, so none is left there.
  useEffect(() => (glides ? () => setGlide(1) : undefined), [glides]);
  return (
    <section className="stage" aria-label="Layout">
      <Toolbar design={design} />
      <div className="stage-body">
        <WorkingColumn />
        <StageView
          ref={keepViewer}
          design={design}
          panes={panes}
          view={view}
          glides={glides}
          viewer={viewer}
          camera={start?.camera}
          lit={lit}
          onHover={(hovered) => useExplore.setState({ hovered })}
          onSelect={select}
          onDragWire={dragWire}
          onCamera={keepCamera}
        >
          {panes.length === 1 && !isUnfolded(view) && (
            <StageNote pane={panes[0]} isUnrouted={isUnrouted && showsInput} />
          )}
          {viewer && gridDrawing && <BlockageBrush viewer={viewer} grid={gridDrawing.picture.grid} />}
        </StageView>
      </div>
    </section>
  );
}
