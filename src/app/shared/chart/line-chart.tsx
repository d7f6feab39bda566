import { type ReactNode, useState } from 'react';
import { clamp } from '../../../core/numbers.ts';
import { digits } from '../../../core/words.ts';
import { Swatch } from '../controls/badge.tsx';
import { type Size, useSize } from '../use-size.ts';
import { linearScale, logScale, type Scale } from './scale.ts';
import './chart.css';

export interface Series {
  name: string;
  color: string;
  dashed?: boolean;
  /** A line runs from its first point to the chart's end; or only to its `own` last point; or across `all` of it. */
  span?: 'own' | 'all';
  /** In order of x. A value holds until the next point. */
  points: [x: number, y: number][];
}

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
const TICK_GAP = { x: 80, y: 15 };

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
  title,
  series,
  formatX,
  cursor,
  limits: [low, high] = [-Infinity, Infinity],
  logX,
  size,
  onPoint,
}: PlotProps): ReactNode {
  const points = series.flatMap((one) => one.points);
  const xs = points.map((point) => point[0]);
  const bottom = size.height - MARGIN.bottom;
  const right = size.width - MARGIN.right;
  const y = linearScale(
    points.map((point) => clamp(point[1], low, high)),
    [bottom - 4, MARGIN.top],
    bottom / TICK_GAP.y,
  );
  const left = 10 + DIGIT_WIDTH * Math.max(1, ...y.ticks.map((tick) => digits(tick).length));
  const x = (logX ? logScale : linearScale)(
    logX || xs.some((at) => at !== xs[0]) ? xs : [0, ...xs],
    [left, right],
    Math.max(2, (right - left) / TICK_GAP.x),
  );
  const nearest = (pixel: number): number =>
    xs.reduce((best, next) => (Math.abs(x.place(next) - pixel) < Math.abs(x.place(best) - pixel) ? next : best));
  return (
    <svg
      {...size}
      role="img"
      aria-label={title}
      onPointerMove={(event) => onPoint(nearest(event.clientX - event.currentTarget.getBoundingClientRect().left))}
      onPointerLeave={() => onPoint(undefined)}
    >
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
    </svg>
  );
}

/** Step curves on shared axes, filling the box it is given. The legend reads their values under the pointer. */
export function LineChart(props: LineChartProps): ReactNode {
  const [box, size] = useSize();
  const [pointed, setPointed] = useState<number>();
  const series = props.series.filter(({ points }) => points.length > 0);
  const cursor = pointed ?? props.cursor;
  return (
    <figure className="chart">
      <figcaption className="chart-legend">
        <b>{props.title}</b>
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
      <div className="chart-box" ref={box}>
        {series.length > 0 && size.width > 0 && (
          <Plot {...props} series={series} cursor={cursor} size={size} onPoint={setPointed} />
        )}
      </div>
    </figure>
  );
}
