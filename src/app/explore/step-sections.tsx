import type { ReactNode } from 'react';
import type { Trace } from '../../core/steps.ts';
import { Section } from '../shared/controls/section.tsx';
import { StepCurves } from '../shared/steps/step-curves.tsx';
import { StepGraphView } from '../shared/steps/step-graph.tsx';
import { StepProfileView } from '../shared/steps/step-profile.tsx';
import { StepTableView } from '../shared/steps/step-table.tsx';
import { light, useExplore } from './explore-store.ts';

/** What the current step shows beside the layout. */
export function StepSections({ trace, position }: { trace: Trace; position: number }): ReactNode {
  const hovered = useExplore((state) => state.hovered);
  const { graph, profile, table } = trace.steps[position - 1] ?? {};
  return (
    <>
      {trace.steps.some(({ curve }) => curve) && (
        <div className="step-curves">
          <StepCurves trace={trace} position={position} />
        </div>
      )}
      {profile && (
        <Section title={profile.title}>
          <StepProfileView profile={profile} />
        </Section>
      )}
      {graph?.place === 'beside' && (
        <Section title={graph.title}>
          <StepGraphView graph={graph} hovered={hovered} onLight={light} />
        </Section>
      )}
      {table && (
        <Section title={table.title}>
          <StepTableView table={table} hovered={hovered} onLight={light} />
        </Section>
      )}
    </>
  );
}
