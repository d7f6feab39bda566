import { ArrowDown, ArrowUp, Camera, Copy, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Trace } from '../../core/steps.ts';
import { IconButton } from '../shared/controls/button.tsx';
import { Select } from '../shared/controls/choice.tsx';
import { deleteScene, editScene, goTo, insertScenes, moveScene, useLecture } from './lecture-store.ts';
import { useSceneView } from './scene-view.tsx';
import type { Shown } from './shown.ts';
import { markAt, type StepRange } from './step-marks.ts';

const BESIDES = [
  { value: 'working', label: 'With tables and working' },
  { value: 'pseudocode', label: 'With the pseudocode' },
  { value: 'nothing', label: 'The layout alone' },
] as const;

/** Steps are numbered as in Explore's player. The picture goes to the end that is being changed. */
function StepFields({ trace, range: { first, last } }: { trace: Trace; range: StepRange }): ReactNode {
  const choices = [{ phase: 'Input' }, ...trace.steps].map(({ phase }, value) => ({
    value,
    label: `${value} · ${phase}`,
  }));
  function choose(from: number, to: number, step: number): void {
    editScene({ steps: [markAt(trace, from), markAt(trace, to)] });
    goTo(useLecture.getState().scene, step);
  }
  return (
    <div className="scene-steps row">
      Steps
      <Select
        label="First step"
        choices={choices}
        value={first}
        onChange={(from) => choose(from, Math.max(from, last), 0)}
      />
      to
      <Select
        label="Last step"
        choices={choices.slice(first)}
        value={last}
        onChange={(to) => choose(first, to, to - first)}
      />
    </div>
  );
}

export function SceneEditor({ shown: { scene, rehearsed, range } }: { shown: Shown }): ReactNode {
  const { own, scene: at } = useLecture();
  const viewer = useSceneView((state) => state.viewer);
  const trace = rehearsed?.solution?.trace;
  const typed = (field: 'title' | 'text' | 'notes', label: string) => ({
    className: 'input',
    'aria-label': label,
    placeholder: label,
    value: scene[field] ?? '',
    onChange: ({ target }: { target: { value: string } }) => editScene({ [field]: target.value }, field),
  });
  return (
    <section className="panel-foot stack" aria-label="This scene">
      <input type="text" {...typed('title', 'Heading')} />
      <textarea rows={3} {...typed('text', 'Text for the class')} />
      <textarea rows={1} {...typed('notes', 'Notes for you')} />
      {trace && range && <StepFields trace={trace} range={range} />}
      {scene.steps && (
        <Select
          label="Beside the layout"
          choices={BESIDES}
          value={scene.beside ?? 'nothing'}
          onChange={(beside) => editScene({ beside: beside === 'nothing' ? undefined : beside })}
        />
      )}
      <div className="scene-actions row">
        <label className="row grow">
          <input
            className="input"
            type="number"
            min={0}
            step="any"
            value={scene.minutes ?? ''}
            onChange={({ target }) =>
              editScene({ minutes: target.valueAsNumber >= 0 ? target.valueAsNumber : undefined }, 'minutes')
            }
          />
          minutes
        </label>
        <IconButton
          icon={Camera}
          label="Keep this camera"
          disabled={!viewer || !rehearsed}
          onClick={() => editScene({ camera: viewer?.getCamera() })}
        />
        <IconButton icon={ArrowUp} label="Move up" disabled={at === 0} onClick={() => moveScene(at, at - 1)} />
        <IconButton
          icon={ArrowDown}
          label="Move down"
          disabled={at === own.present.scenes.length - 1}
          onClick={() => moveScene(at, at + 1)}
        />
        <IconButton
          icon={Copy}
          label="Duplicate the scene"
          onClick={() => insertScenes({ scenes: [scene], designs: {} })}
        />
        <IconButton icon={Trash2} label="Delete the scene" onClick={deleteScene} />
      </div>
    </section>
  );
}
