import { type ReactNode, useRef } from 'react';
import { reveal } from '../shared/steps/reveal.ts';
import { minutesOf } from './lecture.ts';
import { goTo, lectureIn, moveScene, useLecture } from './lecture-store.ts';

/** The user's own scenes can be dragged into another order. */
export function SceneList(): ReactNode {
  const state = useLecture();
  const { scenes } = lectureIn(state);
  const dragged = useRef<number>(null);
  const isTimed = minutesOf(scenes) > 0;
  return (
    <ol className="scene-list" aria-label="Scenes">
      {[...scenes.entries()].map(([at, { title }]) => (
        <li key={at} ref={at === state.scene ? reveal : null}>
          <button
            type="button"
            className="list-button"
            aria-current={at === state.scene}
            draggable={state.showsOwn}
            onClick={() => goTo(at)}
            onDragStart={() => (dragged.current = at)}
            onDragEnd={() => (dragged.current = null)}
            onDragOver={(event) => dragged.current !== null && event.preventDefault()}
            onDrop={() => dragged.current !== null && moveScene(dragged.current, at)}
          >
            <span className="scene-number numeric">{at + 1}</span> <span className="grow clip">{title}</span>{' '}
            {isTimed && (
              <span className="note numeric" title="The minute at which it begins">
                {Math.round(minutesOf(scenes.slice(0, at)))}′
              </span>
            )}
          </button>
        </li>
      ))}
    </ol>
  );
}
