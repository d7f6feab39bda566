import { type ReactNode, useMemo } from 'react';
import type { Fault } from '../../core/faults.ts';
import type { Highlight } from '../../core/steps.ts';
import type { DrawnProblem, Place } from '../../formats/drawing/drawing.ts';
import { PITCH } from '../../problems/wires/model/layout.ts';
import { DiagramKey } from '../shared/diagram/diagram-key.tsx';
import { Frame } from '../shared/diagram/frame.ts';
import { Faults, NetNames, Pins, Vias, Wires } from '../shared/diagram/layout-art.tsx';
import { Highlights } from '../shared/diagram/overlays.tsx';
import { Sheet } from '../shared/diagram/sheet.tsx';
import type { Solution } from '../shared/worker/messages.ts';
import { useDraw } from './draw-store.ts';
import { describePlace } from './picking.ts';
import { inLanes, pictureOf } from './picture.ts';
import { Overflow, StackHeights, Tiles } from './tiles.tsx';
import type { Answer } from './use-answer.ts';
import { useGestures } from './use-gestures.ts';

export interface CanvasProps {
  drawing: DrawnProblem;
  answer: Answer | null;
  openNets: Fault[];
}

/** A tile is two cells wide, to leave room for several nets. */
function frameOf({ kind, cols, rows }: DrawnProblem): Frame {
  const rim = kind === 'grid' ? 0.1 * PITCH : 0;
  const bounds = { x1: -rim, y1: -rim, x2: (cols - 1) * PITCH + rim, y2: (rows - 1) * PITCH + rim };
  return kind === 'grid' ? new Frame(bounds, PITCH / 2, false) : new Frame(bounds);
}

function obstructionOf(solution: Solution | undefined): Highlight[] {
  return solution?.obstruction
    ? [{ tone: 'bad', wires: solution.obstruction.pieces, label: 'Cannot all be kept apart' }]
    : [];
}

function Art({ drawing, answer, openNets }: CanvasProps): ReactNode {
  const frame = frameOf(drawing);
  const { drawn, solved } = pictureOf(drawing, answer);
  const solution = answer?.drawing === drawing ? answer.solution : undefined;
  const isGrid = drawing.kind === 'grid';
  const pins = isGrid ? drawn.pins.map((pin) => ({ ...pin, layers: pin.layers & -pin.layers })) : drawn.pins;
  return (
    <g aria-hidden>
      {solution?.drawing?.kind === 'grid' && <Overflow frame={frame} picture={solution.drawing.picture} />}
      {isGrid && <Tiles frame={frame} drawing={drawing} />}
      {solution?.problem && (
        <Highlights frame={frame} problem={solution.problem} highlights={obstructionOf(solution)} />
      )}
      <Wires frame={frame} layout={drawn} />
      <Wires frame={frame} layout={solved} />
      <Pins frame={frame} layout={{ ...drawn, pins }} fixed />
      <Vias frame={frame} layout={solved} />
      {isGrid && <StackHeights frame={frame} layout={solved} />}
      <NetNames frame={frame} layout={drawn} />
      <Faults frame={frame} faults={inLanes(openNets, drawing)} />
    </g>
  );
}

/** The drawing, with its best layers on it. The tools work here. */
export function Canvas({ drawing, answer, openNets }: CanvasProps): ReactNode {
  const frame = frameOf(drawing);
  const { cursor, handlers } = useGestures(drawing, frame);
  const help = useDraw(({ tool }) => tool.help);
  const start = useDraw(({ draft }) => draft?.gesture.trail[0]);
  // The cursor moves far more often than the drawing changes.
  const art = useMemo(() => <Art drawing={drawing} answer={answer} openNets={openNets} />, [drawing, answer, openNets]);
  const at = ([x, y]: Place): string => frame.translate(x * PITCH, y * PITCH);
  return (
    <div className="diagram">
      <p className="draw-help">{help}</p>
      <Sheet
        frame={frame}
        className="draw-canvas"
        role="application"
        aria-label="Drawing. Arrow keys move the cursor; Enter uses the tool, and again ends a wire or a move."
        tabIndex={0}
        {...handlers}
      >
        {art}
        {start && <circle className="draw-start" transform={at(start)} r={14} />}
        <circle className="draw-cursor" transform={at(cursor)} r={36} />
      </Sheet>
      <p className="draw-place note clip numeric" role="status" aria-label="Cursor">
        {describePlace(drawing, cursor)}
      </p>
      <DiagramKey
        layerCount={drawing.layers}
        freePins={drawing.kind === 'wires'}
        fixedPins
        highlights={obstructionOf(answer?.solution)}
      />
    </div>
  );
}
