import { type ReactNode, useState } from 'react';
import { clamp } from '../../../core/numbers.ts';
import { linearScale, logScale, type Scale } from '../../../core/scale.ts';
import { digits } from '../../../core/words.ts';
import { Swatch } from '../controls/badge.tsx';
import type { Size } from '../use-size.ts';
import { ChartBox } from './chart-box.tsx';
import { type Series, showsChange } from './series.ts';

interface LineChartProps {
  title: string;
  series: Series[];
  formatX: (x: number) => string;
  /** Marks this x, and reads the legend's values there. */
  cursor?: number;
  /** Cuts off values beyond these, to give room to those within. */
  limits?: [low: number, high: number];
  /** Every x must then be above 0. */
  logX?: boolean;
}

export const SERIES_COLOURS = ['var(--accent)', 'var(--good)', 'var(--warn)', 'var(--bad)', 'var(--text-soft)'];

const MARGIN = { top: 6, right: 22, bottom: 18 };
const DIGIT_WIDTH = 6.5;
const TICK_GAP = { x: 60, y: 22 };

function valueAt({ points, span }: Series, x: number): number | undefined {
  return points.findLast((point) => span === 'all' || point[0] <= x)?.[1];
}

function Line({ series, x, y, edges }: { series: Series; x: Scale; y: Scale; edges: [number, number] }): ReactNode {
  const places = series.points.map((point) => [
    series.span === 'all' ? edges[0] : x.place(point[0]),
    y.place(point[1]),
  ]);
  const [lastX, lastY] = places[places.length - 1];
  const end = series.span === 'own' ? lastX : edges[1];
  const path = places.map(([left, top], i) => (i ? `H${left}V${top}` : `M${left} ${top}`)).join('');
  return (
    <g color={series.color}>
      <path className="chart-line" d={`${path}H${end}`} strokeDasharray={series.dashed ? '5 3' : undefined} />
      {series.span !== 'all' && <circle cx={end} cy={lastY} r={series.span ? 4 : 3} fill="currentColor" />}
    </g>
  );
}

interface PlotProps extends LineChartProps {
  size: Size;
  onPoint: (x: number | undefined) => void;
}

function Plot({
  series,
  formatX,
  cursor,
  limits: [low, high] = [-Infinity, Infinity],
  logX,
  size,
  onPoint,
}: PlotProps): ReactNode {
  const points = series.flatMap((one) => one.points);
  const xs = series.flatMap((one) => (one.span === 'all' ? [] : one.points.map((point) => point[0])));
  const bottom = size.height - MARGIN.bottom;
  const right = size.width - MARGIN.right;
  const y = linearScale(
    points.map((point) => clamp(point[1], low, high)),
    [bottom - 4, MARGIN.top],
    bottom / TICK_GAP.y,
  );
  const left = 10 + DIGIT_WIDTH * Math.max(1, ...y.ticks.map((tick) => digits(tick).length));
  const x = (logX ? logScale : linearScale)(
    logX ? xs : [0, ...xs],
    [left, right],
    Math.max(2, (right - left) / TICK_GAP.x),
  );
  const nearest = (pixel: number): number =>
    xs.reduce((best, next) => (Math.abs(x.place(next) - pixel) < Math.abs(x.place(best) - pixel) ? next : best));
  return (
    <>
      {y.ticks.map((tick) => (
        <g key={tick} transform={`translate(0 ${y.place(tick)})`}>
          <line className="chart-grid" x1={left} x2={right} />
          <text x={left - 6} dy="0.32em" textAnchor="end">
            {digits(tick)}
          </text>
        </g>
      ))}
      {x.ticks.map((tick) => (
        <text key={tick} x={x.place(tick)} y={size.height - 3} textAnchor="middle">
          {formatX(tick)}
        </text>
      ))}
      {cursor !== undefined && (
        <path className="chart-cursor" d={`M${clamp(x.place(cursor), left, right)} ${MARGIN.top}V${bottom}`} />
      )}
      <svg height={bottom} aria-hidden="true">
        {series.map((one) => (
          <Line key={one.name} series={one} x={x} y={y} edges={[left, right]} />
        ))}
      </svg>
      <rect
        {...size}
        fill="transparent"
        onPointerMove={({ clientX, currentTarget }) => {
          const box = currentTarget.getBoundingClientRect();
          onPoint(nearest(((clientX - box.left) / box.width) * size.width));
        }}
        onPointerLeave={() => onPoint(undefined)}
      />
    </>
  );
}

/** Step curves on shared axes. The legend reads their values under the pointer, and stands alone if none changes. */
export function LineChart(props: LineChartProps): ReactNode {
  const [pointed, setPointed] = useState<number>();
  const series = props.series.filter(({ points }) => points.length > 0);
  const cursor = pointed ?? props.cursor;
  return (
    <figure className="chart lines">
      <figcaption className="chart-legend">
        {series.map((one) => {
          const value = valueAt(one, cursor ?? Number.POSITIVE_INFINITY);
          return (
            <span className="row" key={one.name}>
              <Swatch color={one.color} />
              <span className="soft">{one.name}</span>
              <span className="numeric">{value !== undefined && digits(value)}</span>
            </span>
          );
        })}
      </figcaption>
      {showsChange(series) && (
        <ChartBox label={props.title}>
          {(size) => <Plot {...props} series={series} cursor={cursor} size={size} onPoint={setPointed} />}
        </ChartBox>
      )}
    </figure>
  );
}
