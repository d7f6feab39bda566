import { type ReactNode, useMemo, useState } from 'react';
import { digits } from '../../../../core/words.ts';
import { layerColour } from '../../../../render/palette.ts';
import { layerName } from '../../../shared/format.ts';
import { SideEditor } from '../corridor/handles.tsx';
import { useCorridor } from '../corridor/use-corridor.ts';
import type { FigureProps } from '../figure-props.ts';
import { GoalLine } from '../goal.tsx';
import { delayPs, fastestLayers, ladderOf, type Rung } from './wire-delay.ts';
import './timing.css';

const WIRE = 'M0 8h9l2.5-5 5 10 5-10 5 10 5-10 2.5 5h26M47 8v9m-7 0h14m-14 5h14m-7 0v6m-3 0h6';
const VIAS = 'M0 8h17l2.5-5 5 10 5-10 5 10 5-10 2.5 5h18';

/** A resistor, and for a wire its capacitor. */
function Part({ layer }: Pick<Rung, 'layer'>): ReactNode {
  const name = layer === null ? 'Vias' : layerName(layer);
  return (
    <svg viewBox="0 0 60 30" preserveAspectRatio="none" role="img" aria-label={name}>
      <path d={layer === null ? VIAS : WIRE} stroke={layer === null ? 'currentColor' : layerColour(layer)} />
      {layer === null && (
        <text x={30} y={28}>
          via
        </text>
      )}
    </svg>
  );
}

const ROWS = [
  ['Resistance, Ω', 'ohms'],
  ['× Beyond it, fF', 'beyondFf'],
  ['= Delay, ps', 'delayPs'],
] as const;

function Ladder({ rungs }: { rungs: Rung[] }): ReactNode {
  return (
    <table className="ladder" aria-label="RC ladder">
      <thead>
        <tr>
          <th scope="row">Driver</th>
          {[...rungs.entries()].map(([place, { layer }]) => (
            <td key={place}>
              <Part layer={layer} />
            </td>
          ))}
        </tr>
      </thead>
      <tbody>
        {ROWS.map(([name, field]) => (
          <tr key={field}>
            <th scope="row">{name}</th>
            {[...rungs.entries()].map(([place, rung]) => (
              <td key={place}>{digits(rung[field])}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function DelayFigure({ figure, solved, asking }: FigureProps<'delay'>): ReactNode {
  const view = useCorridor(figure);
  const { problem } = view;
  const { metal, goal } = figure;
  const fastest = useMemo(() => goal && fastestLayers(problem, metal), [goal, problem, metal]);
  const [layers, setLayers] = useState((solved && fastest) || problem.inputLayers);
  const ps = delayPs(problem, metal, layers);
  const leastPs = fastest && delayPs(problem, metal, fastest);
  return (
    <>
      <SideEditor {...view} layers={layers} onChange={setLayers} />
      {!asking && <Ladder rungs={ladderOf(problem, metal, layers)} />}
      <p className="readout" role="status">
        Elmore delay: <b>{asking ? '?' : `${digits(ps)} ps`}</b>
      </p>
      {leastPs !== undefined && (
        <GoalLine
          reached={ps === leastPs}
          goal={`Goal: ${digits(leastPs)} ps`}
          done={`no choice of layers is faster than ${digits(ps)} ps`}
        />
      )}
    </>
  );
}
