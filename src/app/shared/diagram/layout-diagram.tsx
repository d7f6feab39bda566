import { type ReactNode, useMemo } from 'react';
import { NO_LAYER } from '../../../core/layers.ts';
import type { Highlight, StepGraph } from '../../../core/steps.ts';
import { counted } from '../../../core/words.ts';
import type { WireCheck } from '../../../problems/wires/check/check-wires.ts';
import { canHoldVia } from '../../../problems/wires/model/legality.ts';
import type { WireProblem } from '../../../problems/wires/model/problem.ts';
import { Badge } from '../controls/badge.tsx';
import { DiagramKey } from './diagram-key.tsx';
import { FlipTargets } from './flip-targets.tsx';
import { Frame } from './frame.ts';
import { Faults, fixedLayerOf, NetNames, Obstacles, Pins, Vias, Wires } from './layout-art.tsx';
import { type FlipUnit, flipped, measure, unitsOf } from './moves.ts';
import { GraphOverlay, Highlights } from './overlays.tsx';
import { Sheet } from './sheet.tsx';

export interface LayoutDiagramProps {
  /** The accessible name. */
  label: string;
  /** Keep its identity between renders. */
  problem: WireProblem;
  /** Per piece; NO_LAYER is drawn grey. */
  layers: Uint8Array;
  /** Lets the user flip. It gets the new layers, and the pieces that moved. */
  onChange?: (layers: Uint8Array, pieces: number[]) => void;
  unit?: FlipUnit;
  /** Gives the keyboard focus to the stretch or cluster of these pieces. Keep its identity between renders. */
  focusOn?: number[];
  /** Marks where a via has room; by default, when the user can flip. */
  sites?: boolean;
  highlights?: Highlight[];
  /** Drawn if its place is `over`. */
  graph?: StepGraph;
  /** Whether the via count and the violations stand under the diagram. */
  score?: boolean;
  /** Drawn under the wires, in the frame's SVG units. */
  underlay?: (frame: Frame) => ReactNode;
  /** Drawn on top, in the frame's SVG units. */
  children?: (frame: Frame) => ReactNode;
}

function Sites({ frame, problem, joints }: { frame: Frame; problem: WireProblem; joints: number[] }): ReactNode {
  const { x, y } = problem.joints;
  return joints.map((joint) => (
    <circle key={joint} className="diagram-site" transform={frame.translate(x[joint], y[joint])} r={15} />
  ));
}

function Score({ figures, faults }: Pick<WireCheck, 'figures' | 'faults'>): ReactNode {
  return (
    <p className="diagram-score row" role="status">
      <strong>{counted(figures.vias, 'via')}</strong>
      <Badge tone={faults.length > 0 ? 'bad' : 'good'}>
        {faults.length > 0 ? counted(faults.length, 'violation') : 'Legal'}
      </Badge>
    </p>
  );
}

/** A small wire problem seen from above, whose wires the user can flip. Its figures are the checker's. */
export function LayoutDiagram(props: LayoutDiagramProps): ReactNode {
  const { label, problem, layers, onChange, unit = 'stretch', highlights = [], graph, children } = props;
  const { sites = onChange !== undefined, score = true } = props;
  const frame = useMemo(() => Frame.around(problem.layout), [problem]);
  const { layout, figures, faults } = useMemo(() => measure(problem, layers), [problem, layers]);
  const isComplete = !layers.includes(NO_LAYER);
  const { layerCount, pinsFixed } = problem.rules;
  const art = { frame, layout };
  const flip = (pieces: number[] = []): void => onChange?.(flipped(problem, layers, pieces), pieces);
  const flipAround = (piece: number): void => flip(unitsOf(problem, unit).find((pieces) => pieces.includes(piece)));
  const siteJoints = sites ? [...problem.joints.x.keys()].filter((joint) => canHoldVia(problem, joint)) : [];
  return (
    <div className="diagram">
      <Sheet frame={frame} role={onChange || children ? 'group' : 'img'} aria-label={label}>
        <g aria-hidden>
          {props.underlay?.(frame)}
          <Obstacles {...art} />
          <Highlights frame={frame} problem={problem} highlights={highlights} />
          <Wires {...art} />
          <Sites frame={frame} problem={problem} joints={siteJoints} />
          <Pins {...art} fixed={pinsFixed} />
          <Vias {...art} />
          <NetNames {...art} />
          <Faults frame={frame} faults={isComplete ? faults : faults.filter(({ kind }) => kind !== 'layer')} />
        </g>
        {graph?.place === 'over' && <GraphOverlay frame={frame} graph={graph} onPick={onChange && flipAround} />}
        {onChange && <FlipTargets {...{ frame, problem, layers, unit }} focusOn={props.focusOn} onFlip={flip} />}
        {children?.(frame)}
      </Sheet>
      <div className="diagram-foot">
        {score && isComplete && <Score figures={figures} faults={faults} />}
        <DiagramKey
          layerCount={layerCount}
          sites={siteJoints.length > 0}
          freePins={!pinsFixed || layout.pins.some((pin) => fixedLayerOf(pin, layerCount) === null)}
          fixedPins={pinsFixed}
          highlights={highlights}
        />
      </div>
    </div>
  );
}
