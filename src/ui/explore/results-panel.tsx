import type { ReactNode } from 'react';
import type { Report } from '../../pipeline/result.ts';
import { Section } from '../shared/controls/section.tsx';
import { LayersTable } from '../shared/figures/layers-table.tsx';
import { layerCountOf, layerNamesOf } from '../shared/inspect/places.ts';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { isAssessing, useDesign } from '../state/design-store.ts';
import { AntennaSection } from './antenna-section.tsx';
import { BoardSections } from './board-sections.tsx';
import { setView, useExplore } from './explore-store.ts';
import { FiguresSection } from './figures-section.tsx';
import { Faults, Warnings } from './findings.tsx';
import { Inspector } from './inspector.tsx';
import { useShownDrawing } from './on-screen.ts';
import { StepSections } from './step-sections.tsx';
import { TimingSection } from './timing-section.tsx';

export function ResultsPanel({ design, inputReport }: { design: OpenedDesign; inputReport: Report }): ReactNode {
  const solution = useExplore((state) => state.solution);
  const step = useExplore((state) => state.step);
  const hiddenLayers = useExplore((state) => state.view.hiddenLayers);
  const best = useExplore((state) => state.running?.figures);
  const checking = useDesign(isAssessing);
  const drawing = useShownDrawing(design);
  const showsInput = drawing === design.input;
  const figures = showsInput ? inputReport.before : (best ?? solution?.report.after ?? null);
  return (
    <section className="panel results-panel" aria-label="Results" aria-busy={checking}>
      <div className="panel-scroll">
        {solution?.trace && step !== null ? (
          <StepSections trace={solution.trace} position={step} />
        ) : (
          <FiguresSection inputReport={inputReport} />
        )}
        {showsInput ? (
          <Faults title="Faults in the input" faults={inputReport.faults} drawing={drawing} />
        ) : (
          <Faults title="Faults" faults={solution?.report.faults ?? []} drawing={drawing} />
        )}
        {step === null && drawing.kind === 'grid' && <AntennaSection drawing={drawing} netNames={design.netNames} />}
        {step === null && <TimingSection design={design} />}
        {step === null && <BoardSections report={solution?.report ?? inputReport} drawing={drawing} />}
        <Warnings report={solution?.report ?? inputReport} />
        <Section
          title="Layers"
          aside={<span className="note">{step === null && (showsInput ? 'input' : 'result')}</span>}
        >
          <LayersTable
            layerCount={layerCountOf(drawing)}
            names={layerNamesOf(drawing)}
            figures={step === null ? figures : null}
            hiddenLayers={hiddenLayers}
            onChange={(mask) => setView({ hiddenLayers: mask })}
          />
        </Section>
      </div>
      <Inspector design={design} />
    </section>
  );
}
