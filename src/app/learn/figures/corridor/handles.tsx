import type { PointerEvent, ReactNode } from 'react';
import { layerName } from '../../../shared/format.ts';
import { useSlider } from '../controls.ts';
import { BAND, type SideFrame, TILE } from './side-frame.ts';
import { SideView } from './side-view.tsx';
import type { CorridorView } from './use-corridor.ts';
import { type Hop, hopsOf } from './wiring.ts';

interface HandleProps {
  frame: SideFrame;
  hop: Hop;
  layer: number;
  onChange: (layer: number) => void;
}

function Handle({ frame, hop: { net, tile }, layer, onChange }: HandleProps): ReactNode {
  const count = frame.corridor.layers;

  function layerAt({ currentTarget, clientX, clientY }: PointerEvent): number {
    const toScreen = (currentTarget as SVGElement).ownerSVGElement?.getScreenCTM();
    return count - 1 - Math.floor(new DOMPoint(clientX, clientY).matrixTransform(toScreen?.inverse()).y / BAND);
  }

  const label = `Net ${frame.names[net]} at wall ${tile + 1}`;
  const slider = useSlider({ label, value: layer, count, text: layerName(layer), valueAt: layerAt, onChange });
  return (
    <g className="corridor-handle" transform={`translate(${frame.x(tile + 0.5)} ${frame.y(layer, net)})`} {...slider}>
      <rect x={4 - TILE / 2} y={-0.4 * frame.lane} width={TILE - 8} height={0.8 * frame.lane} rx={7} />
      <circle r={6} />
    </g>
  );
}

interface EditorProps extends CorridorView {
  layers: Uint8Array;
  onChange: (layers: Uint8Array) => void;
  children?: ReactNode;
}

/** A side view in which the reader sets the layer of every wire. */
export function SideEditor({ onChange, children, ...view }: EditorProps): ReactNode {
  const { frame, problem, layers } = view;
  return (
    <SideView {...view}>
      {children}
      {hopsOf(problem).map((hop) => (
        <Handle
          key={hop.node}
          frame={frame}
          hop={hop}
          layer={layers[hop.node]}
          onChange={(layer) => onChange(layers.with(hop.node, layer))}
        />
      ))}
    </SideView>
  );
}
