import type { ReactNode } from 'react';
import { Sidebar } from '../shared/controls/sidebar.tsx';
import type { Assessment, OpenedDesign } from '../shared/worker/messages.ts';
import { Dock } from './dock.tsx';
import { Inspector } from './inspector.tsx';
import { ResultsPanel } from './results-panel.tsx';
import { RunBar, StageCorner } from './run-bar.tsx';
import { SettingsSection } from './settings-section.tsx';

/** All of the Explore tab but its layout. */
export function Panels({
  design,
  assessment,
}: {
  design: OpenedDesign | null;
  assessment: Assessment | null;
}): ReactNode {
  if (!design || !assessment) return null;
  return (
    <>
      <StageCorner assessment={assessment} />
      <Dock design={design} />
      <Sidebar label="Solve">
        <RunBar design={design} refusals={assessment.refusals} />
        <div className="panel-scroll">
          <SettingsSection design={design} />
          <ResultsPanel design={design} inputReport={assessment.report} />
        </div>
        <Inspector design={design} />
      </Sidebar>
    </>
  );
}
