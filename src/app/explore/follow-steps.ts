import { useEffect } from 'react';
import { subjectOfStep } from '../shared/steps/step-subject.ts';
import { currentStep, flyTo, goToNet, useExplore } from './explore-store.ts';

/** Saved work says where the camera stands at its step. */
function hasOwnCamera(): boolean {
  const { start, step } = useExplore.getState();
  return Boolean(start?.camera) && start?.step === step;
}

/** Takes the camera to what the steps speak of: on a large chip to their net, and always to what a caption names. */
export function useFollowSteps(): void {
  const subject = useExplore(({ solution, step }) => subjectOfStep(solution, step));
  const { names, focus } = useExplore(currentStep) ?? {};
  useEffect(() => {
    if (hasOwnCamera()) return;
    if (subject === 'chip') useExplore.getState().viewer?.fit();
    else if (subject !== null) goToNet(subject);
  }, [subject]);
  useEffect(() => {
    if (hasOwnCamera()) return;
    if (focus) flyTo({ minX: focus.left, minY: focus.bottom, maxX: focus.right, maxY: focus.top });
    else if (names) useExplore.getState().viewer?.showNames();
  }, [names, focus]);
}
