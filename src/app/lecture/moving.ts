import { useEffect } from 'react';
import { goTo, lectureIn, sceneIn, useLecture } from './lecture-store.ts';
import { outcomeOf } from './rehearsal.ts';
import { rangeOf } from './step-marks.ts';

/** Stands for the last step of a scene, whose steps may not be known yet. */
const LAST_STEP = 2 ** 30;

/** How many steps follow the first in the scene on screen. Until that is known, no press may skip them. */
function stepsAhead(): number {
  const state = useLecture.getState();
  const scene = sceneIn(state);
  if (!scene?.steps) return 0;
  const outcome = outcomeOf(lectureIn(state), scene);
  if (!outcome) return state.step === LAST_STEP ? 0 : LAST_STEP;
  const trace = 'solution' in outcome && outcome.solution?.trace;
  const range = trace && rangeOf(trace, scene.steps);
  return range ? range.last - range.first : 0;
}

export function forward(): void {
  const { scene, step } = useLecture.getState();
  if (step < stepsAhead()) goTo(scene, step + 1);
  else goTo(scene + 1);
}

export function back(): void {
  const { scene, step: asked } = useLecture.getState();
  const step = Math.min(asked, stepsAhead());
  if (step > 0) goTo(scene, step - 1);
  else goTo(scene - 1, LAST_STEP);
}

const MOVES: Record<string, () => void> = {
  ArrowRight: forward,
  PageDown: forward,
  ArrowLeft: back,
  PageUp: back,
  ArrowDown: () => goTo(useLecture.getState().scene + 1),
  ArrowUp: () => goTo(useLecture.getState().scene - 1),
  Home: () => goTo(0),
  End: () => goTo(lectureIn(useLecture.getState()).scenes.length - 1),
};

function onKey(event: KeyboardEvent): void {
  const { key, target, ctrlKey, metaKey, altKey, shiftKey } = event;
  const isTyping = target instanceof Element && target.closest('dialog, textarea, [type="text"], [type="number"]');
  if (!MOVES[key] || isTyping || ctrlKey || metaKey || altKey || shiftKey) return;
  event.preventDefault();
  event.stopPropagation();
  MOVES[key]();
}

/** It takes the keys before the view, a slider or a list can, since a speaker with a clicker cannot move the focus. */
export function useClicker(): void {
  useEffect(() => {
    window.addEventListener('keydown', onKey, true);
    return () => window.removeEventListener('keydown', onKey, true);
  }, []);
}
