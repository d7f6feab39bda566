import { type ReactNode, useMemo, useState } from 'react';
import { NO_LAYER } from '../../../../core/layers.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { countVias } from '../../../../problems/wires/model/legality.ts';
import { LayoutDiagram } from '../../../shared/diagram/layout-diagram.tsx';
import { StepCurves } from '../../../shared/steps/step-curves.tsx';
import type { FigureProps } from '../figure-props.ts';
import { Stepper } from '../stepper.tsx';
import { drawOverlay } from './overlays.tsx';
import { problemOf, startLayers } from './problem.ts';

export function StepsFigure({ figure, result }: FigureProps<'steps'>): ReactNode {
  const problem = useMemo(() => problemOf(figure), [figure]);
  const [position, setPosition] = useState(0);
  const trace = result?.trace;
  const shown = useMemo(
    () => [...(trace?.steps.entries() ?? [])].filter(([, { phase }]) => figure.phases.includes(phase)),
    [trace, figure],
  );
  const charted = useMemo(() => trace && { ...trace, steps: shown.map(([, step]) => step) }, [trace, shown]);
  const [index = 0, step] = shown[position - 1] ?? [];
  const layers = trace && step ? layersAfter(trace, index + 1) : startLayers(problem, 'cluster');
  const isGrey = figure.grey && (!step || position < shown.length);
  // Wires that were grey get their layers in the last step, where nothing may cover the vias.
  const isReveal = figure.grey && !isGrey;
  const { underlay, graph } = isReveal ? {} : drawOverlay(figure.overlay, problem, layers, step?.graph);
  const caption = isReveal
    ? `A via stands wherever a trail crossed a wire, and the layers follow from that: ${counted(countVias(problem, layers), 'via')}.`
    : (step?.caption ?? 'The start.');
  return (
    <>
      <LayoutDiagram
        label={figure.title}
        problem={problem}
        layers={isGrey ? layers.map(() => NO_LAYER) : layers}
        underlay={underlay}
        graph={graph}
        highlights={isReveal ? [] : step?.highlights}
      />
      {figure.curves && (
        <div className="figure-chart">{charted && <StepCurves trace={charted} position={position} />}</div>
      )}
      <Stepper position={position} last={shown.length} onChange={setPosition} caption={caption} />
    </>
  );
}
