import type { ReactNode } from 'react';
import { Section } from '../shared/controls/section.tsx';
import { LayersTable } from '../shared/figures/layers-table.tsx';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import type { OpenedDesign, Refusals } from '../shared/worker/messages.ts';
import { useShell } from '../state/shell-store.ts';
import { CompareStage } from './compare-stage.tsx';
import { setView, useCompare } from './compare-store.ts';
import { ComparisonTable } from './comparison-table.tsx';
import { DifferenceSections } from './difference-sections.tsx';
import { NetFoot } from './net-foot.tsx';
import { useRuns } from './running.ts';
import { SetupSections } from './setup-sections.tsx';
import { type Slot, useSlots } from './slots.ts';
import { PairPlayer, PairSections } from './stepping.tsx';
import { TimeChart } from './time-chart.tsx';

function layerCountOf({ input }: OpenedDesign, slots: Slot[]): number {
  return Math.max(...slots.map(({ drawing }) => factsOf(drawing ?? input).layerCount));
}

/** The table folds away with the sidebar; the panes' titles still give the vias. */
export function PanesPage({ design }: { design: OpenedDesign }): ReactNode {
  const slots = useSlots();
  const stepping = useCompare(({ showing }) => showing === 'steps');
  const isFolded = useShell((shell) => shell.isSidebarFolded);
  useRuns();
  return (
    <>
      <CompareStage design={design} slots={slots} />
      <div className="dock">
        {stepping ? <PairPlayer slots={slots} /> : !isFolded && <ComparisonTable slots={slots} />}
      </div>
    </>
  );
}

export function PanesPanel({ design, refusals }: { design: OpenedDesign; refusals: Refusals }): ReactNode {
  const slots = useSlots();
  const stepping = useCompare(({ showing }) => showing === 'steps');
  const hiddenLayers = useCompare(({ view }) => view.hiddenLayers);
  return (
    <>
      <div className="panel-scroll">
        <SetupSections design={design} refusals={refusals} slots={slots} />
        {stepping ? (
          <PairSections design={design} slots={slots} />
        ) : (
          <>
            <TimeChart slots={slots} />
            <DifferenceSections design={design} slots={slots} />
          </>
        )}
        <Section title="Layers">
          <LayersTable
            layerCount={layerCountOf(design, slots)}
            names={factsOf(design.input).layerNames}
            figures={null}
            hiddenLayers={hiddenLayers}
            onChange={(mask) => setView({ hiddenLayers: mask })}
          />
        </Section>
      </div>
      <NetFoot design={design} slots={slots} />
    </>
  );
}
