import type { ReactNode } from 'react';
import { linearScale } from '../../../core/scale.ts';
import { digits } from '../../../core/words.ts';
import type { Size } from '../use-size.ts';
import { ChartBox } from './chart-box.tsx';
import { nearEnd, placeLabels } from './place-labels.ts';

export interface Dot {
  label: string;
  x: number;
  y: number;
  color: string;
  /** Dots on the curve are joined in their order. */
  onCurve?: boolean;
  hollow?: boolean;
  chosen?: boolean;
}

interface ScatterChartProps {
  xTitle: string;
  yTitle: string;
  /** Labels are unique. */
  dots: Dot[];
}

const MARGIN = { top: 26, right: 16, bottom: 38, inside: 14 };
const DIGIT_WIDTH = 6.5;

function Plot({ xTitle, yTitle, dots, size }: ScatterChartProps & { size: Size }): ReactNode {
  const [bottom, right] = [size.height - MARGIN.bottom, size.width - MARGIN.right];
  const y = linearScale(
    dots.map((dot) => dot.y),
    [bottom - MARGIN.inside, MARGIN.top + MARGIN.inside],
    bottom / 50,
  );
  const left = 10 + DIGIT_WIDTH * Math.max(1, ...y.ticks.map((tick) => digits(tick).length));
  const x = linearScale(
    dots.map((dot) => dot.x),
    [left + MARGIN.inside, right - MARGIN.inside],
    right / 110,
  );
  const marks = dots.map((dot) => ({ x: x.place(dot.x), y: y.place(dot.y), text: dot.label }));
  const labels = placeLabels(marks, { minX: left, minY: MARGIN.top, maxX: right, maxY: bottom });
  const curve = marks.filter((_, i) => dots[i].onCurve);
  return (
    <>
      <text className="chart-title" y={10}>
        {yTitle}
      </text>
      <text className="chart-title" x={right} y={size.height - 3} textAnchor="end">
        {xTitle}
      </text>
      {y.ticks.map((tick) => (
        <g key={tick} transform={`translate(0 ${y.place(tick)})`}>
          <line className="chart-grid" x1={left} x2={right} />
          <text x={left - 6} dy="0.32em" textAnchor="end">
            {digits(tick)}
          </text>
        </g>
      ))}
      {x.ticks.map((tick) => (
        <g key={tick} transform={`translate(${x.place(tick)} 0)`}>
          <line className="chart-grid" y1={MARGIN.top} y2={bottom} />
          <text y={bottom + 14} textAnchor="middle">
            {digits(tick)}
          </text>
        </g>
      ))}
      <polyline
        className="chart-line"
        color={dots.find(({ onCurve }) => onCurve)?.color}
        points={curve.map((mark) => `${mark.x},${mark.y}`).join(' ')}
      />
      {dots.map(({ label, color, hollow, chosen, ...value }, i) => (
        <g key={label} className="chart-dot" color={color}>
          <title>{`${label}: ${xTitle} ${digits(value.x)}, ${yTitle} ${digits(value.y)}`}</title>
          {labels[i].y !== marks[i].y && (
            <path d={`M${marks[i].x} ${marks[i].y}L${nearEnd(labels[i], marks[i])} ${labels[i].y}`} />
          )}
          <circle cx={marks[i].x} cy={marks[i].y} r={chosen ? 7 : 4} fill={hollow ? 'var(--panel)' : color} />
          <text x={labels[i].x} y={labels[i].y} dy="0.32em">
            {label}
          </text>
        </g>
      ))}
    </>
  );
}

/** Labelled points, filling the box that it is given. */
export function ScatterChart(props: ScatterChartProps): ReactNode {
  return (
    <figure className="chart">
      {props.dots.length > 0 && (
        <ChartBox label={`${props.yTitle} against ${props.xTitle.toLowerCase()}`}>
          {(size) => <Plot {...props} size={size} />}
        </ChartBox>
      )}
    </figure>
  );
}
