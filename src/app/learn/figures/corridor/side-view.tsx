import type { ReactNode } from 'react';
import { counted } from '../../../../core/words.ts';
import { slotOfGate } from '../../../../examples/grid/corridor.ts';
import type { GridProblem } from '../../../../problems/grid/model/grid.ts';
import { routeOf } from '../../../../problems/grid/model/route-of.ts';
import { layerColour } from '../../../../render/palette.ts';
import { Badge } from '../../../shared/controls/badge.tsx';
import { useDiagramColours } from '../../../shared/diagram/sheet.tsx';
import { layerName } from '../../../shared/format.ts';
import { BAND, type SideFrame, TILE } from './side-frame.ts';
import { type Tally, tallyOf } from './wiring.ts';
import './corridor.css';

const GATE = { width: 14, height: 48 };
const LABELS = 62;
const MARGIN = 8;

interface PartProps {
  frame: SideFrame;
  problem: GridProblem;
}

function Bands({ frame }: { frame: SideFrame }): ReactNode {
  const { tiles, layers } = frame.corridor;
  return [...Array(layers).keys()].map((layer) => (
    <g key={layer} transform={`translate(0 ${frame.y(layer)})`}>
      <rect
        className="corridor-band"
        y={2 - BAND / 2}
        width={tiles * TILE}
        height={BAND - 4}
        rx={6}
        fill={layerColour(layer)}
      />
      <text className="corridor-layer" x={-8}>
        {layerName(layer)}
      </text>
    </g>
  ));
}

function Walls({ frame, problem, use }: PartProps & Pick<Tally, 'use'>): ReactNode {
  return frame.gates.map((gate) => {
    const slot = slotOfGate(frame.corridor, gate);
    const isBlocked = problem.grid.capacity[slot] === 0;
    const box = { x: -GATE.width / 2, y: -GATE.height / 2, ...GATE };
    return (
      <g key={slot} transform={frame.atGate(gate)}>
        <path className="corridor-wall" d={`M0 ${-BAND / 2}V${box.y}M0 ${-box.y}V${BAND / 2}`} />
        <rect className={isBlocked ? 'corridor-gate blocked' : 'corridor-gate'} {...box} rx={4} />
        {use[slot] > Number(!isBlocked) && (
          <rect className="corridor-overflow" x={-14} y={-29} width={28} height={58} rx={9} />
        )}
      </g>
    );
  });
}

function Net({ frame, problem, layers, net }: PartProps & { layers: Uint8Array; net: number }): ReactNode {
  const { firstSegment, from, to } = routeOf(problem, layers);
  const count = problem.grid.layers;
  const place = (point: number): string => `${frame.x(Math.floor(point / count), net)} ${frame.y(point % count, net)}`;
  const own = [...from.keys()].slice(firstSegment[net], firstSegment[net + 1]);
  const isWire = (i: number): boolean => from[i] % count === to[i] % count;
  const pathOf = (i: number): string => `M${place(from[i])}L${place(to[i])}`;
  const stacks = own.filter((i) => !isWire(i));
  const viaPoints = stacks.flatMap((i) => Array.from({ length: to[i] - from[i] }, (_, up) => from[i] + up));
  return (
    <g>
      {own.filter(isWire).map((i) => (
        <path key={i} className="corridor-wire" d={pathOf(i)} stroke={layerColour(from[i] % count)} />
      ))}
      <path className="corridor-via-casing" d={stacks.map(pathOf).join('')} />
      {viaPoints.map((point) => (
        <path key={point} className="corridor-via" d={`M${place(point)}m0 -4v${8 - BAND}`} />
      ))}
      {Object.values(frame.corridor.nets)[net].map((tile) => (
        <g key={tile} className="corridor-pin" transform={`translate(${place(tile * count)})`}>
          <rect x={-8.5} y={-8.5} width={17} height={17} rx={3} />
          <text>{frame.names[net]}</text>
        </g>
      ))}
    </g>
  );
}

function Score({ vias, overflow }: Tally): ReactNode {
  return (
    <p className="diagram-score row" role="status">
      <strong>{counted(vias, 'via')}</strong>
      <Badge tone={overflow > 0 ? 'bad' : 'good'}>{overflow > 0 ? `Overflow ${overflow}` : 'No overflow'}</Badge>
    </p>
  );
}

const KEY = [
  ['Track', <rect key="gate" className="corridor-gate" x={-4} y={-9} width={8} height={18} rx={2} />],
  ['Blocked', <rect key="blocked" className="corridor-gate blocked" x={-4} y={-9} width={8} height={18} rx={2} />],
  ['Via', <path key="via" className="corridor-via" d="M0 -7V7" />],
] as const;

interface SideViewProps extends PartProps {
  label: string;
  /** Per node; wires on NO_LAYER are left out. */
  layers: Uint8Array;
  score?: boolean;
  /** Drawn on top. */
  children?: ReactNode;
}

/** A corridor seen from the side: a band per layer, a wall between tiles, and in it a gate for each track. */
export function SideView({ label, frame, problem, layers, score = true, children }: SideViewProps): ReactNode {
  const { tiles, layers: layerCount } = frame.corridor;
  const tally = tallyOf(problem, layers);
  const viewBox = `${-LABELS} ${-MARGIN} ${LABELS + tiles * TILE + MARGIN} ${layerCount * BAND + 2 * MARGIN}`;
  return (
    <div className="diagram corridor" style={useDiagramColours()}>
      {/* biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset */}
      <svg className="corridor-sheet" viewBox={viewBox} role="group" aria-label={label}>
        <g aria-hidden>
          <Bands frame={frame} />
          <Walls frame={frame} problem={problem} use={tally.use} />
          {frame.names.map((name, net) => (
            <Net key={name} frame={frame} problem={problem} layers={layers} net={net} />
          ))}
        </g>
        {children}
      </svg>
      <div className="diagram-foot">
        {score && <Score {...tally} />}
        <ul className="diagram-key" aria-label="Key">
          {KEY.map(([name, mark]) => (
            <li key={name}>
              <svg viewBox="-7 -11 14 22" aria-hidden>
                {mark}
              </svg>
              {name}
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}
