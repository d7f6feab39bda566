import { type ReactNode, useMemo } from 'react';
import { scoreText } from '../../core/figures.ts';
import type { Drawing } from '../../problems/drawing.ts';
import type { Pane } from '../../render/content.ts';
import { type Camera, isUnfolded } from '../../render/types.ts';
import type { Viewer } from '../../render/viewer.ts';
import { type Choice, Segmented, Select } from '../shared/controls/choice.tsx';
import { stepPane } from '../shared/steps/step-pane.ts';
import { StageView } from '../shared/view/stage-view.tsx';
import { presetOf, ViewToolbar } from '../shared/view/view-toolbar.tsx';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { useDesign } from '../state/design-store.ts';
import { type Showing, selectNet, setPair, setView, useCompare } from './compare-store.ts';
import { letterOf } from './entries.ts';
import { isPending, type Slot } from './slots.ts';
import { type Stepper, useSteppers } from './steppers.ts';

const SHOWINGS: Choice<Showing>[] = [
  { value: 'all', label: 'All panes' },
  { value: 'difference', label: 'Difference' },
  { value: 'steps', label: 'Step together' },
];

function keepViewer(viewer: Viewer | null): void {
  useCompare.setState({ viewer });
}

function keepCamera(camera: Camera): void {
  useCompare.setState({ camera });
}

function nameOf({ pane, label }: Slot): string {
  return `${letterOf(pane)} · ${label}`;
}

/** Until it has a result, a pane shows the input, and says so. */
function resultPane(slot: Slot, input: Drawing, bestSoFar?: Drawing | null): Pane {
  if (bestSoFar) return { content: bestSoFar, baseline: input, title: `${nameOf(slot)} · best so far` };
  if (!slot.drawing)
    return { content: input, title: `${nameOf(slot)} · ${isPending(slot) ? 'no result yet' : 'no result'}` };
  const { after, faults = [] } = slot.contender?.report ?? {};
  return {
    content: slot.drawing,
    baseline: input,
    markers: faults.map(({ x, y, message }) => ({ kind: 'fault', x, y, label: message })),
    title: after ? `${nameOf(slot)} · ${scoreText(after)}` : nameOf(slot),
  };
}

function differencePane(subject: Slot, baseline: Slot, input: Drawing): Pane {
  const missing = [subject, baseline].find(({ drawing }) => !drawing);
  if (missing) return { ...resultPane(missing, input), baseline: input };
  const title = `${nameOf(subject)}, against ${nameOf(baseline)}`;
  return { ...resultPane(subject, input), baseline: baseline.drawing, title };
}

function steppedPane({ slot, recording, position }: Stepper, input: Drawing): Pane {
  if (!recording) return resultPane(slot, input);
  return { ...stepPane(input, recording, recording.trace, position), title: nameOf(slot) };
}

function usePanes(slots: Slot[], input: Drawing): Pane[] {
  const showing = useCompare((state) => state.showing);
  const pair = useCompare((state) => state.pair);
  const unfolded = useCompare(({ view }) => isUnfolded(view));
  const steppers = useSteppers(slots);
  const streamed = useCompare(({ running }) => running?.drawing);
  const streaming = useCompare(({ running }) => (running?.drawing ? running.entry : null));
  return useMemo(() => {
    if (showing === 'steps') return steppers.map((stepper) => steppedPane(stepper, input));
    const subjects = unfolded ? slots.filter(({ pane }) => pane !== pair[1]) : [slots[pair[0]]];
    if (showing === 'difference') return subjects.map((slot) => differencePane(slot, slots[pair[1]], input));
    return slots.map((slot) => resultPane(slot, input, slot.entry === streaming ? streamed : null));
  }, [showing, pair, unfolded, steppers, slots, input, streamed, streaming]);
}

export function CompareStage({ design, slots }: { design: OpenedDesign; slots: Slot[] }): ReactNode {
  const timedInput = useDesign(({ assessment }) => (assessment?.likeResults ?? assessment)?.timedInput);
  const panes = usePanes(slots, timedInput ?? design.input);
  const setup = useCompare((state) => state.view);
  const showing = useCompare((state) => state.showing);
  const view = useMemo(() => ({ ...setup, difference: showing === 'difference' }), [setup, showing]);
  const viewer = useCompare((state) => state.viewer);
  const preset = useCompare(({ camera }) => presetOf(camera));
  const savedCamera = useCompare((state) => state.savedCamera);
  const against = useCompare(({ pair }) => pair[1]);
  const drawings = [timedInput ?? design.input, ...slots.map(({ drawing }) => drawing)];
  return (
    <section className="stage" aria-label="Layout">
      <ViewToolbar view={setup} preset={preset} viewer={viewer} drawings={drawings} onChange={setView}>
        <Segmented
          label="Show"
          choices={SHOWINGS}
          value={showing}
          onChange={(next) => useCompare.setState({ showing: next })}
        />
        {view.difference && isUnfolded(view) && (
          <Select
            label="Differences against"
            choices={slots.map(({ pane }) => ({ value: pane, label: `Against ${letterOf(pane)}` }))}
            value={against}
            onChange={(pane) => setPair(1, pane)}
          />
        )}
      </ViewToolbar>
      <StageView
        ref={keepViewer}
        design={design}
        panes={panes}
        view={view}
        viewer={viewer}
        camera={savedCamera}
        onSelect={(hit) => selectNet(hit?.net)}
        onCamera={keepCamera}
      />
    </section>
  );
}
