import type { ReactNode } from 'react';
import type { Trace } from '../../core/steps.ts';
import { plainSymbols } from '../../core/symbols.ts';
import { ScrollBox } from '../shared/controls/scroll-box.tsx';
import { Section } from '../shared/controls/section.tsx';
import { Pseudocode } from '../shared/steps/pseudocode.tsx';
import { StepCurves } from '../shared/steps/step-curves.tsx';
import { StepGraphView } from '../shared/steps/step-graph.tsx';
import { StepProfileView } from '../shared/steps/step-profile.tsx';
import { StepTableView } from '../shared/steps/step-table.tsx';
import { Symbols } from '../shared/steps/symbols.tsx';
import { light, useExplore } from './explore-store.ts';
import { useAlgorithm } from './solving.ts';

function titled({ title }: { title: string }): { title: string; heading: ReactNode } {
  return { title: plainSymbols(title), heading: <Symbols text={title} /> };
}

/** What the current step shows beside the layout. */
export function StepSections({ trace, position }: { trace: Trace; position: number }): ReactNode {
  const algorithm = useAlgorithm(useExplore(({ solution }) => solution?.report.algorithm));
  const hovered = useExplore((state) => state.hovered);
  const { graph, profile, table, line } = trace.steps[position - 1] ?? {};
  return (
    <>
      <Section title="Pseudocode">
        <ScrollBox className="stepped-code flush">
          <Pseudocode lines={algorithm?.pseudocode ?? []} current={line} />
        </ScrollBox>
      </Section>
      {profile && (
        <Section {...titled(profile)}>
          <StepProfileView profile={profile} />
        </Section>
      )}
      {graph?.place === 'beside' && (
        <Section {...titled(graph)}>
          <StepGraphView graph={graph} hovered={hovered} onLight={light} />
        </Section>
      )}
      {table && (
        <Section {...titled(table)}>
          <StepTableView table={table} withNote={false} hovered={hovered} onLight={light} />
        </Section>
      )}
      {trace.steps.some(({ curve }) => curve) && (
        <Section title="By step">
          <StepCurves trace={trace} position={position} />
        </Section>
      )}
    </>
  );
}
