import type { ReactNode } from 'react';
import { NO_LAYER } from '../../../../core/layers.ts';
import { digits } from '../../../../core/words.ts';
import { layerColour } from '../../../../render/palette.ts';
import { layerName } from '../../../shared/format.ts';
import { checkbox } from '../controls.ts';
import './flow.css';

const X = { source: 34, nets: 120, layers: 404, sink: 530 };
const ROW = 92;
/** How far along its arc a cost stands: near the net, before the arcs cross. */
const LABEL_SHARE = 0.24;

interface NetworkViewProps {
  names: string[];
  costs: number[][];
  /** Per net, its layer or NO_LAYER. */
  byNet: number[];
  onPick?: (net: number, layer: number) => void;
}

/** Source, nets, layers and sink from left to right, with the highest layer on top. */
export function NetworkView({ names, costs, byNet, onPick }: NetworkViewProps): ReactNode {
  const layers = [...costs[0].keys()];
  const height = ROW * (Math.max(names.length, layers.length) - 1) + 48;
  const yOf = (place: number, count: number): number => height / 2 + ROW * (place - (count - 1) / 2);
  const netY = (net: number): number => yOf(net, names.length);
  const layerY = (layer: number): number => yOf(layers.length - 1 - layer, layers.length);
  const load = (layer: number): number => byNet.filter((taken) => taken === layer).length;
  const arc = (units: number, d: string): ReactNode => (
    <path key={d} className={`flow-arc ${['', 'used'][units] ?? 'over'}`} d={d} />
  );
  const arcs = names.flatMap((name, net) => layers.map((layer) => ({ name, net, layer, used: byNet[net] === layer })));
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no fieldset
    <svg className="flow-network" viewBox={`0 0 564 ${height}`} role="group" aria-label="Flow network">
      {byNet.map((layer, net) => arc(Number(layer !== NO_LAYER), `M${X.source} ${height / 2}L${X.nets} ${netY(net)}`))}
      {layers.map((layer) => arc(load(layer), `M${X.layers} ${layerY(layer)}L${X.sink} ${height / 2}`))}
      {arcs.map(({ net, layer, used }) => arc(Number(used), `M${X.nets} ${netY(net)}L${X.layers} ${layerY(layer)}`))}
      {arcs.map(({ name, net, layer, used }) => (
        <g
          key={`${name} ${layer}`}
          className={used ? 'flow-cost used' : 'flow-cost'}
          transform={`translate(${X.nets + LABEL_SHARE * (X.layers - X.nets)} ${netY(net) + LABEL_SHARE * (layerY(layer) - netY(net))})`}
          {...(onPick &&
            checkbox(`Net ${name} on ${layerName(layer)}, cost ${costs[net][layer]}`, used, () => onPick(net, layer)))}
        >
          <rect x={-20} y={-9.5} width={40} height={19} rx={9.5} />
          <text>{digits(costs[net][layer])}</text>
        </g>
      ))}
      <Node x={X.source} y={height / 2} width={62} label="Source" />
      <Node x={X.sink} y={height / 2} width={62} label="Sink" />
      {names.map((name, net) => (
        <Node key={name} x={X.nets} y={netY(net)} width={30} label={name} />
      ))}
      {layers.map((layer) => (
        <Node
          key={layer}
          x={X.layers}
          y={layerY(layer)}
          width={128}
          label={`${layerName(layer)}: ${load(layer)} of 1`}
          stroke={load(layer) > 1 ? 'var(--bad)' : layerColour(layer)}
        />
      ))}
    </svg>
  );
}

interface NodeProps {
  x: number;
  y: number;
  width: number;
  label: string;
  stroke?: string;
}

function Node({ x, y, width, label, stroke }: NodeProps): ReactNode {
  return (
    <g className="flow-node" transform={`translate(${x} ${y})`}>
      <rect x={-width / 2} y={-15} width={width} height={30} rx={15} style={{ stroke }} />
      <text>{label}</text>
    </g>
  );
}
