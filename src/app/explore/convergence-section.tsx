import type { ReactNode } from 'react';
import type { Figures } from '../../core/faults.ts';
import { scoreOf } from '../../core/figures.ts';
import type { CurvePoint } from '../../run/result.ts';
import { LineChart, SERIES_COLOURS } from '../shared/chart/line-chart.tsx';
import { type Series, showsChange, timeTick } from '../shared/chart/series.ts';
import { Section } from '../shared/controls/section.tsx';
import { useExplore } from './explore-store.ts';

/** With fewer points than this, a curve holds no more than the figures do. */
const LEAST_POINTS = 3;

function pointsOf(curve: CurvePoint[], field: 'vias' | 'lowerBound'): Series['points'] {
  return curve.flatMap(({ seconds, [field]: value }) => (value === null ? [] : [[seconds, value]]));
}

/** The first results and bounds lie far out, and would leave no room to see the last ones close in. */
function limitsOf(series: Series[]): [number, number] | undefined {
  const latest = series.flatMap(({ points }) => points.at(-1)?.[1] ?? []);
  const [low, high] = [Math.min(...latest), Math.max(...latest)];
  const margin = Math.ceil(Math.max(high - low, high / 50) / 2);
  return [low - margin, high + margin];
}

/** The best result and the lower bound closing in over time. */
export function ConvergenceSection({ input }: { input: Figures | null }): ReactNode {
  const curve = useExplore((state) => (state.running?.updates ?? state.running ?? state.solution)?.curve) ?? [];
  const series: Series[] = [
    {
      name: 'input',
      color: 'var(--line-strong)',
      span: 'all',
      points: input ? [[0, scoreOf(input)]] : [],
    },
    { name: 'best', color: SERIES_COLOURS[0], points: pointsOf(curve, 'vias') },
    { name: 'bound', color: SERIES_COLOURS[1], dashed: true, points: pointsOf(curve, 'lowerBound') },
  ];
  if (curve.length < LEAST_POINTS || !showsChange(series)) return null;
  return (
    <Section title="Vias over time">
      <LineChart title="Vias over time" series={series} formatX={timeTick} limits={limitsOf(series)} />
    </Section>
  );
}
