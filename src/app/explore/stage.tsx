import { type ReactNode, useMemo } from 'react';
import type { Pane } from '../../render/content.ts';
import { graphOver } from '../../render/graph-layout.ts';
import type { Camera } from '../../render/types.ts';
import type { Viewer } from '../../render/viewer.ts';
import type { Report } from '../../run/result.ts';
import { type Choice, Segmented } from '../shared/controls/choice.tsx';
import { EXAMPLES } from '../shared/examples.ts';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import { StageView } from '../shared/view/stage-view.tsx';
import { presetOf, ViewToolbar } from '../shared/view/view-toolbar.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { BlockageBrush } from './blockage-brush.tsx';
import { type Showing, select, setView, useExplore } from './explore-store.ts';
import { usePanes, useResultDrawing, useShownDrawing } from './on-screen.ts';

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

function hintFor({ content }: Pane, fromAfar: boolean): string | false {
  if (content.kind === 'grid' && content.picture.route.from.length === 0)
    return 'There are no routes yet. Run routes the design, and then assigns its layers.';
  return fromAfar && 'Zoom in to see wires and vias.';
}

/** Names the graph that a step draws over the layout, or says what an example is there to show. */
function StageNote({ pane, fromAfar }: { pane: Pane; fromAfar: boolean }): ReactNode {
  const example = useDesign(({ source }) => EXAMPLES.find(({ id }) => source?.type === 'example' && source.id === id));
  const stepping = useExplore(({ step }) => step !== null);
  const text = stepping
    ? graphOver(pane)?.title
    : [example?.description, hintFor(pane, fromAfar)].filter(Boolean).join(' ');
  return text && !pane.path && <p className="stage-note note">{text}</p>;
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
  const layerCount = factsOf(useShownDrawing(design)).layerCount;
  return (
    <section className="stage" aria-label="Layout">
      <Toolbar design={design} />
      <StageView
        ref={keepViewer}
        design={design}
        panes={panes}
        view={view}
        layerCount={layerCount}
        viewer={viewer}
        camera={start?.camera}
        lit={lit}
        note={(fromAfar) => (
          <>
            {panes.length === 1 && <StageNote pane={panes[0]} fromAfar={fromAfar} />}
            {viewer && design.input.kind === 'grid' && (
              <BlockageBrush viewer={viewer} grid={design.input.picture.grid} />
            )}
          </>
        )}
        onHover={(hovered) => useExplore.setState({ hovered })}
        onSelect={select}
        onCamera={keepCamera}
      />
    </section>
  );
}
