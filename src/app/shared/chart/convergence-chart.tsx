import type { ReactNode } from 'react';
import { digits } from '../../../core/words.ts';
import type { CurvePoint } from '../../../run/result.ts';
import { LineChart, SERIES_COLOURS, type Series } from './line-chart.tsx';

function pointsOf(curve: CurvePoint[], field: 'vias' | 'lowerBound'): Series['points'] {
  return curve.flatMap(({ seconds, [field]: value }) => (value === null ? [] : [[seconds, value]]));
}

/** The first results and bounds lie far out, and would leave no room to see the last ones close in. */
function limitsOf(series: Series[]): [number, number] | undefined {
  const latest = series.flatMap(({ points }) => points.at(-1)?.[1] ?? []);
  const [low, high] = [Math.min(...latest), Math.max(...latest)];
  const margin = Math.ceil((high - low) / 2);
  return margin > 0 ? [low - margin, high + margin] : undefined;
}

/** The best result and the lower bound closing in over time. */
export function ConvergenceChart({ curve, inputVias }: { curve: CurvePoint[]; inputVias?: number }): ReactNode {
  const brief = (curve.at(-1)?.seconds ?? 0) < 1;
  const start = curve.length > 1 ? curve[0].seconds : 0;
  const series: Series[] = [
    { name: 'input', color: 'var(--line-strong)', points: inputVias === undefined ? [] : [[start, inputVias]] },
    { name: 'best result', color: SERIES_COLOURS[0], points: pointsOf(curve, 'vias') },
    { name: 'lower bound', color: SERIES_COLOURS[1], dashed: true, points: pointsOf(curve, 'lowerBound') },
  ];
  const formatX = (seconds: number): string => (brief ? `${digits(1000 * seconds)} ms` : `${digits(seconds)} s`);
  return <LineChart title="Vias over time" series={series} formatX={formatX} limits={limitsOf(series)} />;
}
