/** The attributes that make a shape in a figure a control, for pointer and keyboard alike. */
import type { AriaAttributes, DOMAttributes, PointerEvent } from 'react';
import { useRef } from 'react';
import { clamp } from '../../../core/numbers.ts';

type Control = AriaAttributes & DOMAttributes<Element> & { role: string; tabIndex: number };

export function checkbox(label: string, checked: boolean, onToggle: () => void): Control {
  return {
    role: 'checkbox',
    tabIndex: 0,
    'aria-label': label,
    'aria-checked': checked,
    onClick: onToggle,
    onKeyDown(event) {
      if (event.key !== ' ' && event.key !== 'Enter') return;
      event.preventDefault();
      onToggle();
    },
  };
}

interface Slider {
  label: string;
  /** From 0 up to, but without, `count`. */
  value: number;
  count: number;
  /** The value in words. */
  text: string;
  valueAt: (pointer: PointerEvent) => number;
  onChange: (value: number) => void;
}

const KEY_STEPS: Record<string, number> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  Home: -Infinity,
  End: Infinity,
};
/** Pixels that a pointer may stray and still click. */
const CLICK_SLOP = 6;

/** Dragging or the arrow keys set the value. A click goes to the next one, and from the last to the first. */
export function useSlider({ label, value, count, text, valueAt, onChange }: Slider): Control {
  const press = useRef<{ x: number; y: number; isDrag: boolean } | null>(null);

  function set(wanted: number): void {
    const next = clamp(wanted, 0, count - 1);
    if (next !== value) onChange(next);
  }

  return {
    role: 'slider',
    tabIndex: 0,
    'aria-label': label,
    'aria-valuemin': 1,
    'aria-valuemax': count,
    'aria-valuenow': value + 1,
    'aria-valuetext': text,
    onKeyDown(event) {
      if (!(event.key in KEY_STEPS)) return;
      event.preventDefault();
      set(value + KEY_STEPS[event.key]);
    },
    onPointerDown({ button, currentTarget, pointerId, clientX, clientY }) {
      if (button !== 0) return;
      currentTarget.setPointerCapture(pointerId);
      press.current = { x: clientX, y: clientY, isDrag: false };
    },
    onPointerMove(event) {
      const start = press.current;
      if (!start) return;
      start.isDrag ||= Math.hypot(event.clientX - start.x, event.clientY - start.y) > CLICK_SLOP;
      if (start.isDrag) set(valueAt(event));
    },
    onPointerUp() {
      if (press.current?.isDrag === false) set((value + 1) % count);
    },
    onLostPointerCapture() {
      press.current = null;
    },
  };
}
