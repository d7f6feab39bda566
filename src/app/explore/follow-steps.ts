import { useEffect } from 'react';
import { subjectOfStep } from '../shared/steps/step-subject.ts';
import { goToNet, useExplore } from './explore-store.ts';

/** On a large chip, takes the camera to what the steps speak of whenever that changes. */
export function useFollowSteps(): void {
  const subject = useExplore(({ solution, step }) => subjectOfStep(solution, step));
  useEffect(() => {
    const { start, step } = useExplore.getState();
    if (start?.camera && start.step === step) return;
    if (subject === 'chip') useExplore.getState().viewer?.fit();
    else if (subject !== null) goToNet(subject);
  }, [subject]);
}
