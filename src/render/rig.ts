import { smoothstep } from '../core/numbers.ts';
import { longerSide } from './box.ts';
import { between, constrained, FROM_ABOVE, framed, openingBox, presetAngles } from './camera.ts';
import { Projection, type Rect, type Stack } from './projection.ts';
import type { Box, Camera, Preset } from './types.ts';

const FLIGHT_MS = 550;

function isAnotherLayout(a: Box, b: Box): boolean {
  const shifts = [a.minX - b.minX, a.minY - b.minY, a.maxX - b.maxX, a.maxY - b.maxY];
  return shifts.some((shift) => Math.abs(shift) > 0.25 * longerSide(b));
}

/** The one camera of all panes. It keeps the whole layout framed until the user moves it. */
export class Rig {
  camera: Camera = { x: 0, y: 0, span: 1, ...FROM_ABOVE };
  private setting: { stack: Stack; rect: Rect; flat: boolean } | null = null;
  /** What the camera keeps in frame, given the layout's bounds; null once the user has moved it. */
  private framedPart: ((bounds: Box) => Box) | null = openingBox;
  private flight: { from: Camera; to: Camera; start: number | null } | null = null;

  get isFlying(): boolean {
    return this.flight !== null;
  }

  get isFitted(): boolean {
    return this.framedPart === openingBox;
  }

  /** The view of the first pane, or of another rectangle; null before there is a layout. */
  projection(rect?: Rect, camera = this.camera): Projection | null {
    const { setting } = this;
    return (
      setting &&
      new Projection(setting.flat ? { ...camera, ...FROM_ABOVE } : camera, rect ?? setting.rect, setting.stack)
    );
  }

  /** Call whenever the layout, the view or the first pane's size may have changed. */
  adapt(stack: Stack, rect: Rect, flat: boolean): void {
    const isNew = this.setting ? isAnotherLayout(this.setting.stack.bounds, stack.bounds) : this.framedPart !== null;
    this.setting = { stack, rect, flat };
    if (isNew) this.reset();
    const box = this.framedPart?.(stack.bounds);
    if (!box) return;
    if (this.flight) this.flight.to = this.framing(box, this.flight.to);
    else this.camera = this.framing(box, this.camera);
  }

  /** To the view in which a layout opens, once `adapt` has been called. */
  reset(): void {
    if (this.setting) this.jumpTo({ ...this.camera, ...presetAngles('oblique', this.setting.stack) });
    this.framedPart = openingBox;
  }

  jumpTo(camera: Camera): void {
    const projection = this.projection();
    this.camera = projection ? constrained(camera, projection) : camera;
    this.flight = null;
    this.framedPart = null;
  }

  /** Goes back to a camera that the viewer gave out. */
  resume({ fitted, ...camera }: Camera): void {
    this.jumpTo(camera);
    if (!fitted || !this.setting) return;
    this.framedPart = openingBox;
    this.camera = this.framing(openingBox(this.setting.stack.bounds), this.camera);
  }

  /** Follows a gesture. The flat view has no angles of its own, and leaves those of the 3D view as they were. */
  move(step: (projection: Projection) => Camera): void {
    const projection = this.projection();
    const { azimuth, elevation } = this.camera;
    if (projection) this.jumpTo({ ...step(projection), ...(this.setting?.flat && { azimuth, elevation }) });
  }

  /** To the whole layout, unless a box is given. */
  flyTo(box?: Box): void {
    if (!this.setting) return;
    this.takeOff(this.framing(box ?? this.setting.stack.bounds, this.flight?.to ?? this.camera));
    this.framedPart = box ? null : (bounds) => bounds;
  }

  turnTo(preset: Preset): void {
    if (!this.setting) return;
    const { stack } = this.setting;
    const turned = { ...(this.flight?.to ?? this.camera), ...presetAngles(preset, stack) };
    this.takeOff(this.framedPart ? this.framing(this.framedPart(stack.bounds), turned) : turned);
  }

  /** Moves a flight on to the time `now`, in milliseconds; or ends it at once. */
  advance(now: number, atOnce: boolean): void {
    const { flight } = this;
    if (!flight) return;
    flight.start ??= now - 16;
    const fraction = atOnce ? 1 : smoothstep(0, FLIGHT_MS, now - flight.start);
    this.camera = fraction < 1 ? between(flight.from, flight.to, fraction) : flight.to;
    if (fraction === 1) this.flight = null;
  }

  private takeOff(to: Camera): void {
    this.flight = { from: this.camera, to, start: null };
  }

  private framing(box: Box, from: Camera): Camera {
    const projection = this.projection(undefined, from);
    return projection ? { ...framed(projection, box), azimuth: from.azimuth, elevation: from.elevation } : from;
  }
}
