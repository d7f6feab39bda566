import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { NO_LAYER } from '../../../../core/layers.ts';
import { digits } from '../../../../core/words.ts';
import { useSolver } from '../../use-solver.ts';
import { SideView } from '../corridor/side-view.tsx';
import { useCorridor } from '../corridor/use-corridor.ts';
import { layersByNet } from '../corridor/wiring.ts';
import type { FigureProps } from '../figure-props.ts';
import { GoalLine } from '../goal.tsx';
import { Stepper } from '../stepper.tsx';
import { costsOf, stagesOf, totalCost } from './network.ts';
import { NetworkView } from './network-view.tsx';

export function FlowFigure({ figure, solved, asking }: FigureProps<'flow'>): ReactNode {
  const view = useCorridor(figure);
  const { names } = view.frame;
  const costs = useMemo(() => costsOf(figure), [figure]);
  const stages = useSolver(useCallback(() => stagesOf(figure), [figure]));
  const [picked, setPicked] = useState<number[] | null>(null);
  const [position, setPosition] = useState(0);
  const best = stages?.at(-1)?.byNet;
  const start = (solved && best) || figure.start || names.map(() => NO_LAYER);
  const byNet = (figure.stepped ? stages?.[position].byNet : picked) ?? start;
  const [cost, least] = [totalCost(costs, byNet), best && totalCost(costs, best)];
  const isBest = cost === least && new Set(byNet).size === names.length && !byNet.includes(NO_LAYER);
  const pick = (net: number, layer: number): void => setPicked(byNet.with(net, layer));
  return (
    <>
      <NetworkView names={names} costs={costs} byNet={byNet} onPick={figure.stepped ? undefined : pick} />
      {figure.sideView && <SideView {...view} layers={layersByNet(view.problem, byNet)} />}
      {!asking && (
        <p className="readout" role="status">
          Total cost: <b>{digits(cost)}</b>
        </p>
      )}
      {figure.stepped && stages && (
        <Stepper position={position} last={names.length} onChange={setPosition} caption={stages[position].caption} />
      )}
      {figure.goal && least !== undefined && (
        <GoalLine
          reached={isBest}
          goal={`Goal: ${digits(least)}, with one net on each layer`}
          done={`no flow costs less than ${digits(least)}`}
        />
      )}
    </>
  );
}
