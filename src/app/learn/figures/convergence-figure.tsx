import { type ReactNode, useMemo, useState } from 'react';
import type { Step, Trace } from '../../../core/steps.ts';
import type { GridDesign } from '../../../problems/design.ts';
import { paintHeat, sequentialLegend } from '../../../render/heat.ts';
import type { HeatLegend } from '../../../render/types.ts';
import { StepCurves } from '../../shared/steps/step-curves.tsx';
import { useTheme } from '../../shared/theme.ts';
import { HeatScale } from '../../shared/view/legends.tsx';
import { designOf } from '../subject.ts';
import type { FigureProps } from './figure-props.ts';
import { Stepper } from './stepper.tsx';

const PRICE = { title: 'Price', unit: 'of a GCell’s dearest track' };

interface PriceMapProps {
  cols: number;
  rows: number;
  map: Step['map'];
  legend: HeatLegend;
}

function PriceMap({ cols, rows, map, legend }: PriceMapProps): ReactNode {
  function paint(canvas: HTMLCanvasElement | null): void {
    const pixels = paintHeat(map?.values ?? new Float32Array(cols * rows), legend);
    canvas?.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(pixels), cols), 0, 0);
  }
  return <canvas ref={paint} className="price-map" width={cols} height={rows} role="img" aria-label="Map of prices" />;
}

/** The passes over the whole chip: those steps that add to the curves. */
function passesOf(trace: Trace): Trace {
  return { ...trace, steps: trace.steps.filter(({ curve }) => curve) };
}

export function ConvergenceFigure({ figure, result }: FigureProps<'convergence'>): ReactNode {
  const { grid } = useMemo(() => designOf(figure) as GridDesign, [figure]);
  const trace = useMemo(() => result?.trace && passesOf(result.trace), [result]);
  const [position, setPosition] = useState(0);
  const theme = useTheme();
  const steps = trace?.steps ?? [];
  const legend = useMemo(
    () => sequentialLegend(PRICE, trace?.steps.flatMap(({ map }) => (map ? [map.values] : [])) ?? [], theme),
    [trace, theme],
  );
  const map = steps.slice(0, position).findLast((step) => step.map)?.map;
  return (
    <>
      <div className="convergence">
        <div className="stack">
          <PriceMap cols={grid.cols} rows={grid.rows} map={map} legend={legend} />
          <HeatScale legend={legend} />
        </div>
        {trace && <StepCurves trace={trace} position={position} />}
      </div>
      <Stepper
        position={position}
        last={steps.length}
        onChange={setPosition}
        caption={steps[position - 1]?.caption ?? 'Every track is free.'}
      />
    </>
  );
}
