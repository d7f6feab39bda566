import type { ReactNode } from 'react';
import type { Fault } from '../../../core/faults.ts';
import { outlineOf, pointLine } from '../../../core/geometry/geometry.ts';
import { allLayers, NO_LAYER } from '../../../core/layers.ts';
import type { Pin, WireLayout } from '../../../problems/wires/model/layout.ts';
import { touches } from '../../../problems/wires/model/network.ts';
import { type SegmentRecord, unpackSegments, unpackVias } from '../../../problems/wires/model/records.ts';
import { layerColour } from '../../../render/palette.ts';
import type { Frame } from './frame.ts';

interface ArtProps {
  frame: Frame;
  layout: WireLayout;
}

/** Layer 1 is plain. The others carry these marks, so that colour is never the only cue. */
const LAYER_MARKS = ['none', '0 22', '26 18', '26 14 0 14', '0 14 0 36', '70 18', '26 14 0 14 0 14'];

/** Wires of one layer. Their casing parts them from whatever lies beneath. */
export function LayerStroke({ layer, path }: { layer: number; path: string }): ReactNode {
  const marks = layer === NO_LAYER || layer === 0 ? null : LAYER_MARKS[(layer - 1) % LAYER_MARKS.length];
  return (
    <>
      <path className="diagram-casing" d={path} />
      <path className="diagram-wire" d={path} stroke={layerColour(layer)} />
      {marks && <path className="diagram-wire-marks" d={path} strokeDasharray={marks} />}
    </>
  );
}

export function ViaMark({ transform }: { transform?: string }): ReactNode {
  return (
    <g className="diagram-via" transform={transform}>
      <circle r={25} />
      <circle r={8} />
    </g>
  );
}

/** A free pin is hollow. A fixed one bears its layer's colour and number. */
export function PinMark({ layer, transform }: { layer: number | null; transform?: string }): ReactNode {
  if (layer === null)
    return <rect className="diagram-pin" transform={transform} x={-17} y={-17} width={34} height={34} rx={6} />;
  return (
    <g className="diagram-fixed-pin" transform={transform}>
      <rect x={-23} y={-23} width={46} height={46} rx={8} stroke={layerColour(layer)} />
      <text>{layer + 1}</text>
    </g>
  );
}

function FaultMark({ transform, message }: { transform?: string; message?: string }): ReactNode {
  return (
    <g className="diagram-fault" transform={transform}>
      {message && <title>{message}</title>}
      <circle r={38} />
      <path d="M18 -36l18 18m0 -18l-18 18" />
    </g>
  );
}

export function Wires({ frame, layout }: ArtProps): ReactNode {
  const segments = unpackSegments(layout.segments);
  const layers = [...new Set(layout.segments.layer)].sort((a, b) => a - b);
  const pathOn = (layer: number): string => frame.path(segments.filter((segment) => segment.layer === layer));
  return layers.map((layer) => <LayerStroke key={layer} layer={layer} path={pathOn(layer)} />);
}

export function Obstacles({ frame, layout }: ArtProps): ReactNode {
  return layout.obstacles.map((obstacle) => {
    const corners = outlineOf(obstacle).map(({ x1, y1 }) => frame.at(x1, y1));
    const last = frame.at(...(obstacle.points.at(-1) as [number, number]));
    const path = `M${[...corners, last].map(({ x, y }) => `${x} ${y}`).join('L')}Z`;
    return <path key={path} className="diagram-obstacle" d={path} strokeWidth={2 * obstacle.radius * frame.scale} />;
  });
}

export function Vias({ frame, layout }: ArtProps): ReactNode {
  return unpackVias(layout.vias).map(({ x, y, net }) => (
    <ViaMark key={`${x} ${y} ${net}`} transform={frame.translate(x, y)} />
  ));
}

/** Null if the pin may be reached on several. */
export function fixedLayerOf({ layers }: Pin, layerCount: number): number | null {
  const allowed = layers & allLayers(layerCount);
  return allowed & (allowed - 1) ? null : Math.log2(layers & -layers);
}

export function Pins({ frame, layout, fixed }: ArtProps & { fixed: boolean }): ReactNode {
  return layout.pins.map((pin) => (
    <PinMark
      key={`${pin.x} ${pin.y} ${pin.net}`}
      layer={fixed ? fixedLayerOf(pin, layout.layerCount) : null}
      transform={frame.translate(pin.x, pin.y)}
    />
  ));
}

/** Where a pin's name goes, in SVG units from the pin: away from its wire if that ends there, else up and right. */
function nameOffset({ x, y, net }: Pin, segments: SegmentRecord[]): [number, number] {
  const own = segments.filter((segment) => segment.net === net && touches(segment, x, y));
  const { x1, y1, x2, y2 } = own.length === 1 ? own[0] : pointLine(x, y);
  const isEnd = (x === x1 && y === y1) !== (x === x2 && y === y2);
  if (!isEnd) return [38, -38];
  const angle = Math.atan2(2 * y - y1 - y2, 2 * x - x1 - x2);
  return [52 * Math.cos(angle), -52 * Math.sin(angle)];
}

/** Each net's name beside its first pin. */
export function NetNames({ frame, layout }: ArtProps): ReactNode {
  const segments = unpackSegments(layout.segments);
  return layout.netNames.map((name, net) => {
    const pin = layout.pins.find((own) => own.net === net);
    if (!pin) return null;
    const [dx, dy] = nameOffset(pin, segments);
    return (
      <text key={name} className="diagram-label" transform={frame.translate(pin.x, pin.y)} x={dx} y={dy}>
        {name}
      </text>
    );
  });
}

/** One mark per place, however many faults meet there. */
export function Faults({ frame, faults }: { frame: Frame; faults: Pick<Fault, 'x' | 'y' | 'message'>[] }): ReactNode {
  const byPlace = new Map(faults.map(({ x, y, message }) => [frame.translate(x, y), message]));
  return [...byPlace].map(([transform, message]) => (
    <FaultMark key={transform} transform={transform} message={message} />
  ));
}
