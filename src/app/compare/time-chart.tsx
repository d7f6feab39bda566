import type { ReactNode } from 'react';
import { headlineOf, scoreOf } from '../../core/figures.ts';
import { distanceOf, isSound, movesWires } from '../../run/compare/standings.ts';
import { LineChart } from '../shared/chart/line-chart.tsx';
import { type Series, timeTick } from '../shared/chart/series.ts';
import { Section } from '../shared/controls/section.tsx';
import { type Running, useCompare } from './compare-store.ts';
import { colourOf, letterOf } from './entries.ts';
import { contendersOf, type Slot } from './slots.ts';

/** A logarithmic axis has no place for 0, and the clock is no finer. */
const LEAST_SECONDS = 0.001;
/** Runs that are all quicker than this differ in time by little more than noise. */
const TELLING_SECONDS = 0.02;

function pointsOf(slot: Slot, running: Running | null): Series['points'] {
  const curve =
    running?.entry === slot.entry ? running.curve : slot.contender && isSound(slot.contender) ? slot.curve : [];
  return curve.flatMap(({ seconds, vias }) => (vias === null ? [] : [[Math.max(seconds, LEAST_SECONDS), vias]]));
}

/** A run is a curve that ends when it did. What took no time, such as the input, is a level line. */
export function TimeChart({ slots }: { slots: Slot[] }): ReactNode {
  const running = useCompare((state) => (state.running?.purpose === 'outcomes' ? state.running : null));
  const curves = slots.map((slot) => pointsOf(slot, running));
  if (!curves.flat().some(([seconds]) => seconds >= TELLING_SECONDS)) return null;
  const level = (vias: number | undefined): Series['points'] => (vias === undefined ? [] : [[0, vias]]);
  const field = contendersOf(slots);
  const bounds = field.flatMap((own) => (movesWires(own) ? [] : (distanceOf(own, field)?.lowerBound ?? [])));
  const series = slots.map(({ pane, entry, contender }): Series => {
    const own = { name: letterOf(pane), color: colourOf(pane) };
    if (entry.type === 'algorithm' || entry.type === 'script') return { ...own, span: 'own', points: curves[pane] };
    return {
      ...own,
      span: 'all',
      points: level(contender?.report.after && isSound(contender) ? scoreOf(contender.report.after) : undefined),
    };
  });
  const bound = level(bounds.length > 0 ? Math.max(...bounds) : undefined);
  const title = `${headlineOf(field.find(isSound)?.report.after ?? {}).label} against time`;
  return (
    <Section title={title}>
      <LineChart
        title={title}
        series={[{ name: 'bound', color: 'var(--good)', dashed: true, span: 'all', points: bound }, ...series]}
        formatX={timeTick}
        logX
      />
    </Section>
  );
}
