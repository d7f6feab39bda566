import { type ReactNode, useCallback, useState } from 'react';
import { counted, digits } from '../../../../core/words.ts';
import { slotOfGate } from '../../../../examples/grid/corridor.ts';
import { fewestOf, solveAtPrices } from '../../subject.ts';
import { useSolver } from '../../use-solver.ts';
import type { FigureProps } from '../figure-props.ts';
import { GoalLine } from '../goal.tsx';
import { Slider } from '../slider.tsx';
import { SideView } from './side-view.tsx';
import { useCorridor } from './use-corridor.ts';
import { tallyOf } from './wiring.ts';

const SLIDER = { max: 6, step: 0.25 };

interface BoundSumProps {
  vias: number;
  paid: number;
  worth: number;
  bound: number;
}

function BoundSum({ vias, paid, worth, bound }: BoundSumProps): ReactNode {
  const entries = [
    ['', vias, 'spent on vias'],
    ['+', paid, 'spent on tracks'],
    ['−', worth, 'sum of all prices'],
    ['=', bound, 'lower bound'],
  ] as const;
  return (
    <p className="bound-sum" role="status" aria-label="Bound">
      {entries.map(([sign, amount, name]) => (
        <span key={name} data-sign={sign}>
          <b>{digits(amount).replace('-', '−')}</b> {name}
        </span>
      ))}
    </p>
  );
}

function BoundGoal({ bound, fewest }: { bound: number; fewest: number }): ReactNode {
  const done = `an assignment with ${counted(fewest, 'via')} exists, and your prices prove that none has fewer`;
  return <GoalLine reached={bound === fewest} goal={`Goal: a bound of ${fewest}`} done={done} />;
}

export function PricesFigure({ figure, result, asking }: FigureProps<'prices'>): ReactNode {
  const view = useCorridor(figure);
  const { corridor, prices } = figure;
  const [amounts, setAmounts] = useState(prices.map(({ price }) => price));
  const bought = useSolver(
    useCallback(async (solver) => ({ amounts, ...(await solveAtPrices(solver, figure, amounts)) }), [figure, amounts]),
  );
  const purchase = asking ? null : bought;
  const layers = purchase?.layers ?? view.problem.inputLayers;
  const { vias, use } = tallyOf(view.problem, layers);
  const total = (tracks: (slot: number) => number): number =>
    prices.reduce((sum, { gate }, i) => sum + (purchase?.amounts[i] ?? 0) * tracks(slotOfGate(corridor, gate)), 0);
  const fewest = figure.goal && fewestOf(result);
  return (
    <>
      <SideView {...view} layers={layers} score={!asking}>
        {prices.map(({ gate }, i) => (
          <g
            key={String(gate)}
            className="corridor-price"
            transform={`${view.frame.atGate(gate)} translate(0 -34)`}
            aria-hidden
          >
            <rect x={-19} y={-10} width={38} height={20} rx={10} />
            <path d="M-7 9h14l-7 8z" />
            <text>{amounts[i]}</text>
          </g>
        ))}
      </SideView>
      {!asking &&
        prices.map(({ gate: [, layer] }, i) => (
          <Slider
            key={layer}
            label={`Price on layer ${layer + 1}`}
            {...SLIDER}
            value={amounts[i]}
            onChange={(amount) => setAmounts(amounts.with(i, amount))}
          />
        ))}
      {figure.bound && purchase && (
        <BoundSum vias={vias} paid={total((slot) => use[slot])} worth={total(() => 1)} bound={purchase.bound} />
      )}
      {fewest !== undefined && purchase && <BoundGoal bound={purchase.bound} fewest={fewest} />}
    </>
  );
}
