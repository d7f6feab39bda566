import { lazy, type ReactNode, Suspense } from 'react';
import { useDesign } from '../state/design-store.ts';
import { useShell } from '../state/shell-store.ts';
import { useRuledDesign } from './on-screen.ts';
import { Stage } from './stage.tsx';
import './solving.ts';
import './explore.css';

const Panels = lazy(async () => ({ default: (await import('./panels.tsx')).Panels }));

export function ExploreTab(): ReactNode {
  const design = useRuledDesign();
  const assessment = useDesign((state) => state.assessment);
  const isWelcoming = useShell((shell) => shell.isWelcoming);
  const isFolded = useShell((shell) => shell.isSidebarFolded);
  // The panels' code comes while a design is being read.
  const hasPanels = useDesign(({ opening }) => !isWelcoming && Boolean(design || opening));
  return (
    <div className="workspace">
      {design && assessment && <Stage design={design} inputReport={assessment.report} />}
      <Suspense fallback={!isFolded && <div className="sidebar" />}>
        {hasPanels && <Panels design={design} assessment={assessment} />}
      </Suspense>
    </div>
  );
}
