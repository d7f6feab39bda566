import { type ReactNode, useState } from 'react';
import { layersAfter } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { Badge } from '../../../shared/controls/badge.tsx';
import { SideEditor } from '../corridor/handles.tsx';
import { BAND, type SideFrame, TILE } from '../corridor/side-frame.ts';
import { useCorridor } from '../corridor/use-corridor.ts';
import { tallyOf } from '../corridor/wiring.ts';
import type { FigureProps } from '../figure-props.ts';
import { Goal } from '../goal.tsx';
import { Slider } from '../slider.tsx';
import { antennaStart, type Charging, chargingOf } from './charging.ts';
import './antenna.css';

function Site({ frame, charging, built }: { frame: SideFrame; charging: Charging; built: number }): ReactNode {
  const { tiles, layers, nets } = frame.corridor;
  const charged = charging.wires[built - 1].map(([tile, layer]) => `M${frame.x(tile)} ${frame.y(layer)}h${TILE}`);
  return (
    <g className="antenna-site" aria-hidden>
      <rect width={tiles * TILE} height={(layers - built) * BAND} />
      {built < layers && (
        <text x={(tiles * TILE) / 2} y={-1}>
          not built yet
        </text>
      )}
      <path d={charged.join('')} />
      {Object.values(nets)[0].map((tile, pin) => (
        <text key={tile} x={frame.x(tile)} y={frame.y(0) + 21}>
          {pin === 0 ? 'driver' : 'gate'}
        </text>
      ))}
    </g>
  );
}

function stateOf({ lengths, drainedBy }: Charging, built: number): string {
  if (built > drainedBy) return 'The gate is joined to the driver, which drains the charge.';
  const length = lengths[built - 1];
  return length > 0 ? `${counted(length, 'GCell')} of wire can charge the gate.` : 'No wire hangs on the gate yet.';
}

export function AntennaFigure({ figure, result, solved, asking }: FigureProps<'antenna'>): ReactNode {
  const view = useCorridor(figure);
  const { problem, frame } = view;
  const trace = solved && figure.rules?.['antenna-limit'] !== undefined && result?.trace;
  const [layers, setLayers] = useState(() =>
    trace ? layersAfter(trace, trace.steps.length) : antennaStart(figure, problem),
  );
  const [chosen, setChosen] = useState(1);
  const built = asking ? frame.corridor.layers : chosen;
  const charging = chargingOf(problem, layers);
  const limit = Number(figure.rules?.['antenna-limit'] ?? Infinity);
  const { vias, overflow } = tallyOf(problem, layers);
  const isSafe = charging.length <= limit;
  return (
    <>
      <SideEditor {...view} layers={layers} onChange={setLayers}>
        <Site frame={frame} charging={charging} built={built} />
      </SideEditor>
      {!asking && (
        <>
          <Slider label="Layers built" min={1} max={frame.corridor.layers} value={built} onChange={setChosen} />
          <p className="row" role="status">
            <span className="grow">{stateOf(charging, built)}</span>
            <Badge
              tone={limit === Infinity ? undefined : isSafe ? 'good' : 'bad'}
            >{`Longest antenna: ${charging.length}`}</Badge>
          </p>
        </>
      )}
      <Goal
        figure={figure}
        result={result}
        vias={overflow === 0 && isSafe ? vias : null}
        fault={`overflow or antenna over ${limit}`}
      />
    </>
  );
}
