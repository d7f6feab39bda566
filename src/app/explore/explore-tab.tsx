import { lazy, type ReactNode, Suspense } from 'react';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import { useDesign } from '../state/design-store.ts';
import { reportError, useShell } from '../state/shell-store.ts';
import { useRuledDesign } from './on-screen.ts';
import { Stage } from './stage.tsx';
import './solving.ts';
import './explore.css';

const Panels = lazy(async () => ({ default: (await import('./panels.tsx')).Panels }));

export async function addScene(): Promise<void> {
  await (await import('../lecture/with-explore.ts')).addScene();
}

export function ExploreTab(): ReactNode {
  useShortcuts({ l: () => addScene().catch(reportError) });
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
