import { type ReactNode, useCallback, useState } from 'react';
import { useSolver } from '../../use-solver.ts';
import type { FigureProps } from '../figure-props.ts';
import { Goal } from '../goal.tsx';
import { OrderCards } from '../order-cards.tsx';
import { SideView } from './side-view.tsx';
import { useCorridor } from './use-corridor.ts';
import { tallyOf } from './wiring.ts';

export function OrderFigure({ figure, result }: FigureProps<'order'>): ReactNode {
  const view = useCorridor(figure);
  const { problem, frame } = view;
  const [order, setOrder] = useState([...frame.names.keys()]);
  const assigned = useSolver(useCallback((solver) => solver.assignInGivenOrder(problem, order), [problem, order]));
  const layers = assigned ?? problem.inputLayers;
  const { vias, overflow } = tallyOf(problem, layers);
  return (
    <>
      <SideView {...view} layers={layers} />
      <div className="row">
        <span className="soft">First</span>
        <OrderCards
          label="Turn of"
          titles={frame.names.map((name) => `Net ${name}`)}
          order={order}
          onChange={setOrder}
        />
        <span className="soft">Last</span>
      </div>
      <Goal figure={figure} result={result} vias={overflow === 0 ? vias : null} fault="overflow" />
    </>
  );
}
