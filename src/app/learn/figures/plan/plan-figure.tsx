import { type ReactNode, useCallback, useState } from 'react';
import { counted } from '../../../../core/words.ts';
import type { Plan } from '../../../../examples/grid/plan.ts';
import type { Route } from '../../../../problems/grid/model/grid.ts';
import { layerColour } from '../../../../render/palette.ts';
import type { GridResult } from '../../../../run/result.ts';
import { useDiagramColours } from '../../../shared/diagram/sheet.tsx';
import { layerName } from '../../../shared/format.ts';
import { solveBothWays } from '../../subject.ts';
import { useSolver } from '../../use-solver.ts';
import { checkbox } from '../controls.ts';
import type { FigureProps } from '../figure-props.ts';
import '../corridor/corridor.css';
import './plan.css';

/** In SVG units: a GCell, and how far the wires of the upper layers lie beside those of the lower. */
const TILE = 40;
const UPPER_OFFSET = 3;
const LABELS = ['Fixed routes', 'With rerouting'];

const centreOf = ({ rows }: Plan, x: number, y: number): string => `${(x + 0.5) * TILE} ${(rows - y - 0.5) * TILE}`;
const blockageAt = (x: number, y: number): string => `${x},${y}@1-2`;

function Wiring({ plan, route: { from, to } }: { plan: Plan; route: Route }): ReactNode {
  const { cols, layers } = plan;
  const place = (point: number): string =>
    centreOf(plan, Math.floor(point / layers) % cols, Math.floor(point / layers / cols));
  const isStack = (i: number): boolean => to[i] - from[i] < layers;
  const segments = [...from.keys()];
  return (
    <g className="plan-wiring" aria-hidden>
      {segments
        .filter((i) => !isStack(i))
        .map((i) => (
          <path
            key={i}
            className="corridor-wire"
            d={`M${place(from[i])}L${place(to[i])}`}
            stroke={layerColour(from[i] % layers)}
            transform={from[i] % layers > 1 ? `translate(${UPPER_OFFSET} ${-UPPER_OFFSET})` : undefined}
          />
        ))}
      {Object.entries(plan.nets).flatMap(([name, path]) =>
        [path[0], path[path.length - 1]].map(([x, y]) => (
          <g key={`${x} ${y}`} className="corridor-pin" transform={`translate(${centreOf(plan, x, y)})`}>
            <rect x={-17} y={-17} width={34} height={34} rx={4} />
            <text x={-10.5} y={-10.5}>
              {name}
            </text>
          </g>
        )),
      )}
      {segments.filter(isStack).map((i) => (
        <g key={i} className="plan-via" transform={`translate(${place(from[i])})`}>
          <circle r={to[i] - from[i] > 1 ? 8 : 5.5} />
          {to[i] - from[i] > 1 && <text>{to[i] - from[i]}</text>}
        </g>
      ))}
    </g>
  );
}

function Score({ report: { after } }: GridResult): ReactNode {
  if (!after) return null;
  return (
    <p role="status">
      <b>{counted(after.vias, 'via')}</b>, length {after.wireLength}
      {after.totalOverflow > 0 && <b className="bad">, overflow {after.totalOverflow}</b>}
    </p>
  );
}

export function PlanFigure({ figure }: FigureProps<'plan'>): ReactNode {
  const { plan } = figure;
  const [blocked, setBlocked] = useState(() => String(figure.rules?.blockages).split(' '));
  const results = useSolver(
    useCallback(
      (solver) => solveBothWays(solver, { ...figure, rules: { blockages: blocked.join(' ') } }),
      [figure, blocked],
    ),
  );
  const toggle = (entry: string): void =>
    setBlocked(blocked.includes(entry) ? blocked.filter((other) => other !== entry) : [...blocked, entry]);
  const tiles = Array.from({ length: plan.cols * plan.rows }, (_, i) => [i % plan.cols, Math.floor(i / plan.cols)]);
  return (
    <div className="diagram corridor plan" style={useDiagramColours()}>
      {LABELS.map((label, side) => (
        <div key={label}>
          <b>{label}</b>
          {/* biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset */}
          <svg viewBox={`0 0 ${plan.cols * TILE} ${plan.rows * TILE}`} role="group" aria-label={label}>
            {tiles.map(([x, y]) => (
              <rect
                key={`${x} ${y}`}
                className="plan-tile"
                x={x * TILE + 1}
                y={(plan.rows - 1 - y) * TILE + 1}
                width={TILE - 2}
                height={TILE - 2}
                rx={4}
                {...checkbox(`Block GCell ${x}, ${y}`, blocked.includes(blockageAt(x, y)), () =>
                  toggle(blockageAt(x, y)),
                )}
              />
            ))}
            {results?.[side].route && <Wiring plan={plan} route={results[side].route} />}
          </svg>
          {results && <Score {...results[side]} />}
        </div>
      ))}
      <ul className="diagram-key" aria-label="Key">
        {[...Array(plan.layers).keys()].map((layer) => (
          <li key={layer}>
            <svg viewBox="-11 -11 22 22" aria-hidden>
              <path className="corridor-wire" d={layer % 2 ? 'M0 -7V7' : 'M-7 0H7'} stroke={layerColour(layer)} />
            </svg>
            {layerName(layer)}
          </li>
        ))}
        <li>
          <svg className="plan-via" viewBox="-11 -11 22 22" aria-hidden>
            <circle r={5.5} />
          </svg>
          Via
        </li>
      </ul>
    </div>
  );
}
