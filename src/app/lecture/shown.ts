import type { Step } from '../../core/steps.ts';
import type { Scene } from './lecture.ts';
import { lectureIn, sceneIn, useLecture } from './lecture-store.ts';
import { outcomeOf, type Rehearsed, useRehearsal } from './rehearsal.ts';
import { rangeOf, type StepRange } from './step-marks.ts';

/** The scene on screen, with as much of it as has been worked out. */
export interface Shown {
  scene: Scene;
  rehearsed?: Rehearsed;
  failure?: string;
  range?: StepRange;
  /** How many steps of the run have been taken. */
  position: number | null;
  step?: Step;
}

/** Null for a lecture without scenes. */
export function useShown(): Shown | null {
  const state = useLecture();
  const scene = sceneIn(state);
  const outcome = useRehearsal(() => scene && outcomeOf(lectureIn(state), scene));
  if (!scene) return null;
  if (!outcome || 'failure' in outcome) return { scene, failure: outcome?.failure, position: null };
  const trace = outcome.solution?.trace;
  const range = trace && scene.steps ? rangeOf(trace, scene.steps) : undefined;
  const position = range ? Math.min(range.first + state.step, range.last) : null;
  return { scene, rehearsed: outcome, range, position, step: trace?.steps[(position ?? 0) - 1] };
}
