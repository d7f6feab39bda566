import { lazy, type ReactNode, Suspense } from 'react';
import { layerUseOf } from '../../problems/grid/view/picture.ts';
import type { Report } from '../../run/result.ts';
import { Section } from '../shared/controls/section.tsx';
import { CapacityNote } from '../shared/figures/capacity-cells.tsx';
import { LayersTable } from '../shared/figures/layers-table.tsx';
import { factsOf } from '../shared/inspect/picture-facts.ts';
import type { OpenedDesign } from '../shared/worker/messages.ts';
import { isAssessing, useDesign } from '../state/design-store.ts';
import { AntennaSection } from './antenna-section.tsx';
import { ConvergenceSection } from './convergence-section.tsx';
import { setView, useExplore } from './explore-store.ts';
import { FiguresSection } from './figures-section.tsx';
import { Faults, FromFlow, LeftAloneSection, Warnings } from './findings.tsx';
import { useShownDrawing, useShownSolution, useTimedDrawing } from './on-screen.ts';
import { ProofSection } from './proof-section.tsx';
import { StepSections } from './step-sections.tsx';

const TimingSection = lazy(async () => ({ default: (await import('./timing-section.tsx')).TimingSection }));
const BoardSections = lazy(async () => ({ default: (await import('./board-sections.tsx')).BoardSections }));

export function ResultsPanel({ design, inputReport }: { design: OpenedDesign; inputReport: Report }): ReactNode {
  const solution = useShownSolution();
  const isUpdating = useExplore(({ running }) => Boolean(running?.updates));
  const step = useExplore((state) => state.step);
  const hiddenLayers = useExplore((state) => state.view.hiddenLayers);
  const best = useExplore((state) => state.running?.figures);
  const checking = useDesign(isAssessing);
  const drawing = useShownDrawing(design);
  const { gridDrawing, layerCount, layerNames } = factsOf(drawing);
  const isTimed = useTimedDrawing(design) !== null;
  const showsInput = drawing === design.input;
  const figures = showsInput ? inputReport.before : (best ?? solution?.report.after ?? null);
  const uses = step === null && figures && gridDrawing ? layerUseOf(gridDrawing.picture) : undefined;
  return (
    <section aria-label="Results" aria-busy={checking || isUpdating}>
      {solution?.trace && step !== null ? (
        <StepSections trace={solution.trace} position={step} />
      ) : (
        <FiguresSection inputReport={inputReport} />
      )}
      {step === null && solution?.hasEvidence && <ProofSection solution={solution} />}
      {showsInput ? (
        <Faults title="Faults in the input" faults={inputReport.faults} drawing={drawing} />
      ) : (
        <Faults title="Faults" faults={solution?.report.faults ?? []} drawing={drawing} />
      )}
      {step === null && gridDrawing && <AntennaSection drawing={gridDrawing} netNames={design.netNames} />}
      <Suspense>{step === null && isTimed && <TimingSection design={design} />}</Suspense>
      <Suspense>
        {step === null && solution?.report.board && <BoardSections report={solution.report} drawing={drawing} />}
      </Suspense>
      {solution && <LeftAloneSection report={solution.report} netNames={design.netNames} />}
      <FromFlow report={inputReport} />
      <Warnings report={solution?.report ?? inputReport} />
      {layerCount > 0 && (
        <Section
          title="Layers"
          aside={<span className="note">{step === null && (showsInput ? 'input' : 'result')}</span>}
        >
          <LayersTable
            layerCount={layerCount}
            names={layerNames}
            figures={step === null ? figures : null}
            uses={uses}
            hiddenLayers={hiddenLayers}
            onChange={(mask) => setView({ hiddenLayers: mask })}
          />
          {uses && <CapacityNote uses={uses} />}
        </Section>
      )}
      {step === null && <ConvergenceSection input={inputReport.before} />}
    </section>
  );
}
