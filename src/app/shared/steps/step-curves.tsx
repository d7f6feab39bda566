import { type ReactNode, useMemo } from 'react';
import type { Trace } from '../../../core/steps.ts';
import { digits } from '../../../core/words.ts';
import { LineChart, SERIES_COLOURS } from '../chart/line-chart.tsx';
import type { Series } from '../chart/series.ts';
import { curvesOf } from './trace.ts';

type Curve = [name: string, points: Series['points']];

/** Puts a result before its lower bound, which gives them the colours that they have in the convergence chart. */
function highestFirst([, a]: Curve, [, b]: Curve): number {
  return (b[0]?.[1] ?? 0) - (a[0]?.[1] ?? 0);
}

export function StepCurves({ trace, position }: { trace: Trace; position: number }): ReactNode {
  const series = useMemo(
    () =>
      [...curvesOf(trace)].sort(highestFirst).map(([name, points], i) => ({
        name,
        points,
        color: SERIES_COLOURS[i % SERIES_COLOURS.length],
        dashed: /bound/i.test(name),
      })),
    [trace],
  );
  if (series.length === 0) return null;
  return <LineChart title="By step" series={series} formatX={digits} cursor={position} />;
}
