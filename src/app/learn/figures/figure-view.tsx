import { Footprints, RotateCcw, Timer, WandSparkles } from 'lucide-react';
import { type ComponentType, type ReactNode, useCallback, useMemo, useState } from 'react';
import { Button, IconButton } from '../../shared/controls/button.tsx';
import { Segmented } from '../../shared/controls/choice.tsx';
import { reportError } from '../../state/shell-store.ts';
import type { Figure, FigureKind } from '../lesson.ts';
import { exploreExample, openInExplore } from '../open-in-explore.ts';
import { solve, withVariant } from '../subject.ts';
import { useSolver } from '../use-solver.ts';
import { AntennaFigure } from './antenna/antenna-figure.tsx';
import { ChannelFigure } from './channel/channel-figure.tsx';
import { ConvergenceFigure } from './convergence-figure.tsx';
import { CorridorFigure } from './corridor/corridor-figure.tsx';
import { OrderFigure } from './corridor/order-figure.tsx';
import { PricesFigure } from './corridor/prices-figure.tsx';
import { TableFigure } from './corridor/table-figure.tsx';
import type { FigureProps } from './figure-props.ts';
import { FlowFigure } from './flow/flow-figure.tsx';
import { PlanFigure } from './plan/plan-figure.tsx';
import { RowFigure } from './row/row-figure.tsx';
import { ChipFigure, SolidFigure } from './solid-figures.tsx';
import { DelayFigure } from './timing/delay-figure.tsx';
import { SlackFigure } from './timing/slack-figure.tsx';
import { LayoutFigure } from './wires/layout-figure.tsx';
import { PairingFigure } from './wires/pairing-figure.tsx';
import { StepsFigure } from './wires/steps-figure.tsx';
import './figures.css';

const BODIES: { [Kind in FigureKind]: ComponentType<FigureProps<Kind>> } = {
  layout: LayoutFigure,
  solid: SolidFigure,
  pairing: PairingFigure,
  steps: StepsFigure,
  chip: ChipFigure,
  convergence: ConvergenceFigure,
  corridor: CorridorFigure,
  table: TableFigure,
  order: OrderFigure,
  prices: PricesFigure,
  delay: DelayFigure,
  slack: SlackFigure,
  flow: FlowFigure,
  antenna: AntennaFigure,
  plan: PlanFigure,
  row: RowFigure,
  channel: ChannelFigure,
};

/** The kinds that can show how their goal is reached; where true, also the solver's answer to a question. */
const SOLVABLE: Partial<Record<FigureKind, boolean>> = {
  layout: true,
  pairing: true,
  corridor: true,
  delay: false,
  flow: true,
  antenna: false,
  row: false,
};

/** The kinds that lead on to an example, and not to steps. */
const TO_EXAMPLE: Partial<Record<FigureKind, typeof TO_STEPS & { id: string }>> = {
  slack: {
    id: 'timed-chip',
    label: 'Open a timed chip',
    icon: Timer,
    title: 'See the slacks of a whole chip in Explore',
  },
  row: {
    id: 'placed-chip',
    label: 'Open a placed chip',
    icon: Timer,
    title: 'See the cells of a whole chip move in Explore',
  },
};
const TO_STEPS = {
  label: 'Open in Explore',
  icon: Footprints,
  title: 'Step through the real algorithm on this layout',
};

interface FigureViewProps {
  figure: Figure;
  stage: 'reading' | 'asking' | 'answered';
  /** Called as the reader leaves for Explore. */
  onLeave: () => void;
}

/** The frame that all figures share: it has the figure solved, and holds the buttons. */
export function FigureView({ figure: given, stage, onLeave }: FigureViewProps): ReactNode {
  const [variant, setVariant] = useState(0);
  const [start, setStart] = useState({ count: 0, solved: stage === 'answered' });
  const figure = useMemo(() => withVariant(given, variant), [given, variant]);
  const answer = useSolver(useCallback(async (solver) => ({ figure, result: await solve(solver, figure) }), [figure]));
  const result = answer?.figure === figure ? answer.result : null;
  const solved = start.solved && result !== null;
  const restart = (fromResult: boolean): void => setStart({ count: start.count + 1, solved: fromResult });
  const canSolve = figure.goal ? figure.kind in SOLVABLE : stage === 'answered' && SOLVABLE[figure.kind];
  const Body = BODIES[figure.kind] as ComponentType<FigureProps<FigureKind>>;

  const example = TO_EXAMPLE[figure.kind];
  const onward = example ?? (!('metal' in figure) && TO_STEPS);

  function choose(value: string): void {
    setVariant(Number(value));
    restart(false);
  }

  function explore(): void {
    onLeave();
    (example ? exploreExample(example.id) : openInExplore(figure)).catch(reportError);
  }

  return (
    <figure className="lesson-figure" aria-label={figure.title} aria-busy={result === null}>
      <figcaption className="row">
        <span className="grow">{figure.title}</span>
        <span className="figure-buttons row">
          {stage !== 'asking' && canSolve && (
            <Button look="quiet" icon={WandSparkles} title="Show the solver’s answer" onClick={() => restart(true)}>
              Solve
            </Button>
          )}
          {stage !== 'asking' && onward && (
            <Button look="quiet" icon={onward.icon} title={onward.title} onClick={explore}>
              {onward.label}
            </Button>
          )}
          <IconButton icon={RotateCcw} label="Start again" onClick={() => restart(false)} />
        </span>
      </figcaption>
      {given.variants && (
        <Segmented
          label="Variant"
          choices={given.variants.map(({ label }, i) => ({ label, value: String(i) }))}
          value={String(variant)}
          onChange={choose}
        />
      )}
      <Body
        key={`${start.count} ${solved}`}
        figure={figure}
        result={result}
        solved={solved}
        asking={stage === 'asking'}
      />
    </figure>
  );
}
