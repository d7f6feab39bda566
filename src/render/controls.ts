import type { Point } from '../core/geometry/geometry.ts';

/** What the user asks for. Distances and positions are in CSS pixels. */
export interface Gestures {
  orbit(dx: number, dy: number): void;
  pan(dx: number, dy: number): void;
  /** Without a position: at the middle. */
  zoom(factor: number, at?: Point): void;
  fit(): void;
  hover(at: Point | null): void;
  select(at?: Point): void;
  /** Says whether a drag from here moves a thing, and not the camera. */
  grab(at: Point): boolean;
  /** Without a position, the drag has ended. */
  drag(at: Point | null): void;
}

/** A press that moves less than this is a click. */
const CLICK_TRAVEL = 5;
const KEY_STEP = 48;
const KEY_ZOOM = 1.4;
const PIXELS_PER_WHEEL_LINE = 33;

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Turns mouse, touch and keyboard events into gestures, until `signal` aborts. */
export class Controls {
  private readonly pressed = new Map<number, Point>();
  private travel = 0;
  /** Where the press began, until it has moved far enough to be a drag. */
  private origin: Point | null = null;
  private isDragging = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly gestures: Gestures,
    signal: AbortSignal,
  ) {
    element.addEventListener('pointerdown', (event) => this.press(event), { signal });
    element.addEventListener('pointermove', (event) => this.move(event), { signal });
    element.addEventListener('pointerup', (event) => this.release(event), { signal });
    element.addEventListener('pointercancel', (event) => this.release(event, true), { signal });
    element.addEventListener('pointerleave', () => gestures.hover(null), { signal });
    element.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
    element.addEventListener('wheel', (event) => this.wheel(event), { signal, passive: false });
    element.addEventListener('keydown', (event) => this.key(event), { signal });
  }

  private positionOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  private press(event: PointerEvent): void {
    this.element.setPointerCapture(event.pointerId);
    this.travel = this.pressed.size > 0 ? CLICK_TRAVEL : 0;
    this.endDrag();
    this.origin = this.pressed.size === 0 && event.button === 0 && !event.shiftKey ? this.positionOf(event) : null;
    this.pressed.set(event.pointerId, this.positionOf(event));
  }

  private move(event: PointerEvent): void {
    const [from, to] = [this.pressed.get(event.pointerId), this.positionOf(event)];
    if (!from) {
      this.gestures.hover(to);
      return;
    }
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    this.pressed.set(event.pointerId, to);
    this.travel += Math.hypot(dx, dy);
    if (this.travel < CLICK_TRAVEL) return;
    if (this.origin) this.isDragging = this.gestures.grab(this.origin);
    this.origin = null;
    const other = [...this.pressed.values()].find((finger) => finger !== to);
    if (this.isDragging) this.gestures.drag(to);
    else if (other) this.pinch(from, to, other);
    else if (event.shiftKey || event.buttons > 1) this.gestures.pan(dx, dy);
    else this.gestures.orbit(dx, dy);
  }

  private pinch(from: Point, to: Point, other: Point): void {
    const spread = ({ x, y }: Point): number => Math.max(1, Math.hypot(x - other.x, y - other.y));
    this.gestures.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
    this.gestures.zoom(spread(to) / spread(from), { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  }

  private endDrag(): void {
    if (this.isDragging) this.gestures.drag(null);
    this.isDragging = false;
  }

  private release(event: PointerEvent, isCancelled = false): void {
    const wasPressed = this.pressed.delete(event.pointerId) && !isCancelled;
    this.endDrag();
    if (wasPressed && event.button === 0 && this.travel < CLICK_TRAVEL) this.gestures.select(this.positionOf(event));
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
    // A pinch on a touchpad arrives as a slow wheel with the control key.
    this.gestures.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), this.positionOf(event));
  }

  private key(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const { gestures } = this;
    const arrow = ARROWS[key];
    if (arrow && shiftKey) gestures.orbit((arrow[0] * KEY_STEP) / 2, (arrow[1] * KEY_STEP) / 2);
    else if (arrow) gestures.pan(arrow[0] * KEY_STEP, arrow[1] * KEY_STEP);
    else if (key === '+' || key === '=') gestures.zoom(KEY_ZOOM);
    else if (key === '-') gestures.zoom(1 / KEY_ZOOM);
    else if (key === '0') gestures.fit();
    else if (key === 'Enter') gestures.select();
    else if (key === 'Escape' && this.isDragging) this.endDrag();
    else return;
    event.preventDefault();
  }
}
