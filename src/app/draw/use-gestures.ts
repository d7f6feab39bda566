import { type DOMAttributes, type KeyboardEvent, type PointerEvent, useRef, useState } from 'react';
import { clamp } from '../../core/numbers.ts';
import type { DrawnProblem, Place } from '../../formats/drawing/drawing.ts';
import { PITCH } from '../../problems/wires/model/layout.ts';
import type { Frame } from '../shared/diagram/frame.ts';
import { beginGesture, cancelGesture, endGesture, leadGesture, useDraw } from './draw-store.ts';
import { WIRE_TOOL } from './tools.ts';

const ARROWS: Record<string, Place> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function nearestPlace({ cols, rows }: DrawnProblem, [x, y]: Place): Place {
  return [clamp(Math.round(x), 0, cols - 1), clamp(Math.round(y), 0, rows - 1)];
}

function aimOf({ currentTarget, clientX, clientY }: PointerEvent<SVGSVGElement>, { scale }: Frame): Place {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
  return [x / scale / PITCH, -y / scale / PITCH];
}

function begin(place: Place, aim: Place): void {
  beginGesture(place, aim);
  if (!useDraw.getState().tool.drags) endGesture();
}

/** Turns mouse, touch and keys into gestures. All three move one cursor. */
export function useGestures(
  drawing: DrawnProblem,
  frame: Frame,
): { cursor: Place; handlers: DOMAttributes<SVGSVGElement> } {
  const [lastPlace, setLastPlace] = useState<Place>([0, 0]);
  const cursor = nearestPlace(drawing, lastPlace);
  /** Whether the press that began the gesture still lasts. */
  const isDragging = useRef(false);

  function goTo(aim: Place, way: 'freehand' | 'direct'): Place {
    const place = nearestPlace(drawing, aim);
    if (String(place) !== String(lastPlace)) setLastPlace(place);
    leadGesture(place, way);
    return place;
  }

  function onPointerDown(event: PointerEvent<SVGSVGElement>): void {
    if (event.button !== 0 || !event.isPrimary) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const aim = aimOf(event, frame);
    const place = goTo(aim, 'direct');
    const isOffSheet = place.some((at, axis) => Math.abs(at - aim[axis]) > 1);
    isDragging.current = useDraw.getState().draft === null;
    if (isOffSheet) cancelGesture();
    else if (isDragging.current) begin(place, aim);
  }

  function onPointerMove(event: PointerEvent<SVGSVGElement>): void {
    if (event.isPrimary) goTo(aimOf(event, frame), isDragging.current ? 'freehand' : 'direct');
  }

  function onPointerUp(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary) return;
    const { tool, draft } = useDraw.getState();
    const awaitsOtherEnd = isDragging.current && tool === WIRE_TOOL && draft?.gesture.trail.length === 1;
    isDragging.current = false;
    if (!awaitsOtherEnd) endGesture();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) goTo([cursor[0] + arrow[0], cursor[1] + arrow[1]], 'freehand');
    else if (event.key === 'Escape') cancelGesture();
    else if (event.key !== 'Enter' && event.key !== ' ') return;
    else if (useDraw.getState().draft) endGesture();
    else begin(cursor, cursor);
    event.preventDefault();
  }

  return {
    cursor,
    handlers: {
      onPointerDown,
      onPointerMove,
      onPointerUp,
      onKeyDown,
      onPointerCancel: cancelGesture,
      onBlur: cancelGesture,
    },
  };
}
