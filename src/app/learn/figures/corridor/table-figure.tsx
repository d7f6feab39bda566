import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { NO_LAYER } from '../../../../core/layers.ts';
import { layersAfter } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import type { Gate } from '../../../../examples/grid/corridor.ts';
import type { Trees } from '../../../../problems/grid/model/grid.ts';
import { solve } from '../../subject.ts';
import { useSolver } from '../../use-solver.ts';
import { checkbox } from '../controls.ts';
import type { FigureProps } from '../figure-props.ts';
import { Stepper } from '../stepper.tsx';
import { SideView } from './side-view.tsx';
import { type TableRow, tableRowsOf } from './table.ts';
import { useCorridor } from './use-corridor.ts';

function isSame(a: Gate, b: Gate): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

function captionOf({ node, costs }: TableRow, { edge, parent }: Trees): string {
  if (node === null)
    return `In all, the net needs ${counted(Number(costs[0]), 'via')}. Follow the best choices back out to the pins.`;
  const numbers = costs.map((cost, layer) => `${cost === '∞' ? 'blocked' : cost} on layer ${layer + 1}`).join(', ');
  const how = parent.includes(node) ? 'from the wall beyond it' : 'with only the way down to the pin to come';
  return `Wall ${(edge[node] >> 1) + 1}, ${how}: ${numbers}.`;
}

export function TableFigure({ figure: given }: FigureProps<'table'>): ReactNode {
  const [blocked, setBlocked] = useState(given.corridor.blocked ?? []);
  const [position, setPosition] = useState(0);
  const figure = useMemo(() => ({ ...given, corridor: { ...given.corridor, blocked } }), [given, blocked]);
  const view = useCorridor(figure);
  const trace = useSolver(useCallback((solver) => solve(solver, figure), [figure]))?.trace;
  const { trees, inputLayers } = view.problem;
  const filled = trace ? tableRowsOf(trace).slice(0, position) : [];
  const latest = filled.at(-1);
  const isOver = latest?.node === null;
  const layers = trace && isOver ? layersAfter(trace, trace.steps.length) : inputLayers.map(() => NO_LAYER);

  function cell(gate: Gate): ReactNode {
    const [tile, layer] = gate;
    const row = filled.find(({ node }) => node !== null && trees.edge[node] >> 1 === tile);
    const cost = row?.costs[layer] === '∞' ? undefined : row?.costs[layer];
    const isBlocked = blocked.some((other) => isSame(other, gate));
    const toggle = (): void =>
      setBlocked(isBlocked ? blocked.filter((other) => !isSame(other, gate)) : [...blocked, gate]);
    const label = `Block layer ${layer + 1} of wall ${tile + 1}${cost ? `, which has ${cost} to come` : ''}`;
    return (
      <g
        key={String(gate)}
        className={row && row === latest ? 'corridor-cell latest' : 'corridor-cell'}
        transform={view.frame.atGate(gate)}
        {...checkbox(label, isBlocked, toggle)}
      >
        <rect x={-22} y={-29} width={44} height={58} rx={9} />
        {cost && <circle r={13} />}
        <text>{cost}</text>
      </g>
    );
  }

  return (
    <>
      <SideView {...view} layers={layers} score={isOver}>
        {view.frame.gates.map(cell)}
      </SideView>
      <Stepper
        position={position}
        last={trees.edge.length}
        onChange={setPosition}
        caption={latest ? captionOf(latest, trees) : 'The table is empty. It fills from the far end.'}
      />
    </>
  );
}
