import { type ReactNode, useCallback, useState } from 'react';
import { boundsOf } from '../../../../core/geometry/geometry.ts';
import { counted } from '../../../../core/words.ts';
import type { WireLayout } from '../../../../problems/wires/model/layout.ts';
import { unpackSegments } from '../../../../problems/wires/model/records.ts';
import { layerColour } from '../../../../render/palette.ts';
import { DiagramKey } from '../../../shared/diagram/diagram-key.tsx';
import { Frame } from '../../../shared/diagram/frame.ts';
import { Pins, Vias, Wires } from '../../../shared/diagram/layout-art.tsx';
import { Sheet } from '../../../shared/diagram/sheet.tsx';
import { type Routing, routeChannel } from '../../subject.ts';
import { useSolver } from '../../use-solver.ts';
import type { FigureProps } from '../figure-props.ts';
import { OrderCards } from '../order-cards.tsx';
import './channel.css';

/** Beyond a pin, in SVG units. */
const NAME_OFFSET = 54;

function RoutingView({ routing: { label, layout, figures }, frame }: { routing: Routing; frame: Frame }): ReactNode {
  const art = { frame, layout };
  const lowest = Math.min(...layout.pins.map(({ y }) => y));
  return (
    <div className="routing">
      <b>{label}</b>
      <Sheet frame={frame} role="img" aria-label={label}>
        <Wires {...art} />
        <Pins {...art} fixed={false} />
        <Vias {...art} />
        {layout.pins.map(({ x, y, net }) => (
          <text
            key={`${x} ${y}`}
            className="diagram-label"
            transform={frame.translate(x, y)}
            y={y === lowest ? NAME_OFFSET : -NAME_OFFSET}
          >
            {layout.netNames[net]}
          </text>
        ))}
      </Sheet>
      <p role="status">
        <b>{counted(figures.vias, 'via')}</b>, length {figures.wireLength}, {counted(figures.tracks ?? 0, 'track')}
      </p>
    </div>
  );
}

/** A straight line per net. It has its layer's colour if `layout` keeps it on one, and is dashed if not. */
function Diagram({ order, layout }: { order: number[]; layout?: WireLayout }): ReactNode {
  const segments = layout ? unpackSegments(layout.segments) : [];
  return (
    <>
      <div className="channel-top" aria-hidden>
        {[...order.keys()].map((net) => (
          <b key={net}>{net + 1}</b>
        ))}
      </div>
      <svg
        className="channel-diagram"
        viewBox={`0 0 ${order.length} 1`}
        preserveAspectRatio="none"
        role="img"
        aria-label="A straight line between the pins of each net"
      >
        {order.map((net, place) => {
          const layers = [...new Set(segments.filter((segment) => segment.net === net).map(({ layer }) => layer))];
          const stroke = layers.length === 1 ? layerColour(layers[0]) : undefined;
          return (
            <path
              key={net}
              d={`M${net + 0.5} 0L${place + 0.5} 1`}
              stroke={stroke}
              strokeDasharray={layers.length > 1 ? '3 7' : undefined}
            />
          );
        })}
      </svg>
    </>
  );
}

export function ChannelFigure({ figure, asking }: FigureProps<'channel'>): ReactNode {
  const [order, setOrder] = useState(figure.bottom.map((net) => net - 1));
  const routed = useSolver(
    useCallback((solver) => routeChannel(solver, { ...figure, bottom: order.map((net) => net + 1) }), [figure, order]),
  );
  const routings = (!asking && routed) || [];
  // One frame for all, so that a larger routing looks larger.
  const frame = new Frame(boundsOf(routings.map(({ layout }) => Frame.around(layout).bounds)));
  return (
    <>
      <div>
        <Diagram order={order} layout={routings.at(-1)?.layout} />
        <OrderCards
          label="Place of bottom pin"
          titles={order.map((_, net) => String(net + 1))}
          order={order}
          onChange={setOrder}
        />
      </div>
      {routings.length > 0 && (
        <>
          <div className="routings">
            {routings.map((routing) => (
              <RoutingView key={routing.label} routing={routing} frame={frame} />
            ))}
          </div>
          <DiagramKey layerCount={routings[0].layout.layerCount} />
        </>
      )}
    </>
  );
}
