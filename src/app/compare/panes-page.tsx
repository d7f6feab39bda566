import type { ReactNode } from 'react';
import { Section } from '../shared/controls/section.tsx';
import { LayersTable } from '../shared/figures/layers-table.tsx';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import type { OpenedDesign, Refusals } from '../shared/worker/messages.ts';
import { CompareStage } from './compare-stage.tsx';
import { setView, useCompare } from './compare-store.ts';
import { ComparisonTable } from './comparison-table.tsx';
import { DifferenceSections } from './difference-sections.tsx';
import { NetFoot } from './net-foot.tsx';
import { useRuns } from './running.ts';
import { SetupPanel } from './setup-panel.tsx';
import { useSlots } from './slots.ts';
import { PairPlayer, PairSections } from './stepping.tsx';
import { TimeChart } from './time-chart.tsx';

export function PanesPage({ design, refusals }: { design: OpenedDesign; refusals: Refusals }): ReactNode {
  const slots = useSlots();
  const stepping = useCompare(({ showing }) => showing === 'steps');
  const hiddenLayers = useCompare(({ view }) => view.hiddenLayers);
  const layerCount = Math.max(...slots.map(({ drawing }) => factsOf(drawing ?? design.input).layerCount));
  useRuns();
  return (
    <>
      <SetupPanel design={design} refusals={refusals} slots={slots} />
      <CompareStage design={design} slots={slots} layerCount={layerCount} />
      <div className="dock">{stepping ? <PairPlayer slots={slots} /> : <ComparisonTable slots={slots} />}</div>
      <section className="panel results-panel" aria-label="Findings">
        <div className="panel-scroll">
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
              layerCount={layerCount}
              names={factsOf(design.input).layerNames}
              figures={null}
              hiddenLayers={hiddenLayers}
              onChange={(mask) => setView({ hiddenLayers: mask })}
            />
          </Section>
        </div>
        <NetFoot design={design} slots={slots} />
      </section>
    </>
  );
}
