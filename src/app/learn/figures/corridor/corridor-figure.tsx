import { type ReactNode, useState } from 'react';
import { layersAfter } from '../../../../core/steps.ts';
import type { FigureProps } from '../figure-props.ts';
import { Goal } from '../goal.tsx';
import { SideEditor } from './handles.tsx';
import { useCorridor } from './use-corridor.ts';
import { tallyOf } from './wiring.ts';

export function CorridorFigure({ figure, result, solved }: FigureProps<'corridor'>): ReactNode {
  const view = useCorridor(figure);
  const trace = solved && result?.trace;
  const [layers, setLayers] = useState(() =>
    trace ? layersAfter(trace, trace.steps.length) : view.problem.inputLayers,
  );
  const { vias, overflow } = tallyOf(view.problem, layers);
  return (
    <>
      <SideEditor {...view} layers={layers} onChange={setLayers} />
      <Goal figure={figure} result={result} vias={overflow === 0 ? vias : null} fault="overflow" />
    </>
  );
}
