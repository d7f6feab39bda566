import type { ReactNode } from 'react';
import { useDesign } from '../state/design-store.ts';
import { Dock } from './dock.tsx';
import { useRuledDesign } from './on-screen.ts';
import { ResultsPanel } from './results-panel.tsx';
import { SolvePanel } from './solve-panel.tsx';
import { Stage } from './stage.tsx';
import './explore.css';

export function ExploreTab(): ReactNode {
  const design = useRuledDesign();
  const assessment = useDesign((state) => state.assessment);
  if (!design || !assessment) return null;
  return (
    <div className="explore">
      <SolvePanel design={design} refusals={assessment.refusals} />
      <Stage design={design} inputReport={assessment.report} />
      <Dock design={design} />
      <ResultsPanel design={design} inputReport={assessment.report} />
    </div>
  );
}
