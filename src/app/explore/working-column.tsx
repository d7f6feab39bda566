import { type ReactNode, useMemo } from 'react';
import type { Step } from '../../core/steps.ts';
import { StepWorking } from '../shared/steps/step-working.tsx';
import { Symbols } from '../shared/steps/symbols.tsx';
import { currentStep, useExplore } from './explore-store.ts';

function hasWorking({ working, table }: Step): boolean {
  return Boolean(working || table?.note || table?.rows.some(({ workings }) => workings?.some(Boolean)));
}

/** Beside the layout, so that it hides nothing; and there for all steps of a phase, so that the view seldom jumps. */
export function WorkingColumn(): ReactNode {
  const trace = useExplore(({ solution, step }) => (step === null ? null : solution?.trace));
  const step = useExplore(currentStep);
  const phases = useMemo(() => new Set(trace?.steps.filter(hasWorking).map(({ phase }) => phase)), [trace]);
  if (!step || !phases.has(step.phase)) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable by keyboard
    <section className="working-column stack" aria-label="Working" tabIndex={0}>
      <h2>Working</h2>
      <StepWorking step={step} />
      <p className="note">
        <Symbols text={hasWorking(step) ? (step.table?.note ?? '') : 'This step has no calculation.'} />
      </p>
    </section>
  );
}
