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

/** The one camera of all panes. It keeps the wiring framed until the user moves it. */
export class Rig {
  camera: Camera = { x: 0, y: 0, span: 1, ...FROM_ABOVE };
  private setting: { stack: Stack; rect: Rect; flat: boolean } | null = null;
  private wiring: { bounds: Box; box: Box } | null = null;
  /** What the camera keeps in frame, given the box of the wiring; null once the user has moved it. */
  private framedPart: ((wiring: Box) => Box) | null = openingBox;
  private flight: { from: Camera; to: Camera; start: number | null } | null = null;

  get isFlying(): boolean {
    return this.flight !== null;
  }

  get isFitted(): boolean {
    return this.framedPart === openingBox;
  }

  /** The flat view and the sheets have no angles of their own, and leave those of the 3D view as they were. */
  get looksDown(): boolean {
    return this.setting?.flat ?? false;
  }

  /** Where the camera will be once it has landed. */
  get destination(): Camera {
    return this.flight?.to ?? this.camera;
  }

  get viewpoint(): Camera {
    return this.looksDown ? { ...this.camera, ...FROM_ABOVE } : this.camera;
  }

  /** The view of the first pane; null before there is a layout. */
  projection(camera = this.camera): Projection | null {
    const { setting } = this;
    return setting && new Projection(setting.flat ? { ...camera, ...FROM_ABOVE } : camera, setting.rect, setting.stack);
  }

  /** The box to frame. Where that is only a part of the layout, it is found once, so that no new result moves it. */
  frameFor(bounds: Box, findWiring: (() => Box) | null): Box {
    if (!findWiring) this.wiring = null;
    else if (!this.wiring || isAnotherLayout(this.wiring.bounds, bounds)) this.wiring = { bounds, box: findWiring() };
    return this.frameIn(bounds);
  }

  /** Call whenever the layout, the view or the first pane's size may have changed. */
  adapt(stack: Stack, rect: Rect, flat: boolean): void {
    const isNew = this.setting ? isAnotherLayout(this.setting.stack.bounds, stack.bounds) : this.framedPart !== null;
    this.setting = { stack, rect, flat };
    if (isNew) this.open();
    const box = this.framedPart?.(this.frameIn(stack.bounds));
    if (!box) return;
    if (this.flight) this.flight.to = this.framing(box, this.flight.to);
    else this.camera = this.framing(box, this.camera);
  }

  /** To the view in which a layout opens, once `adapt` has been called. */
  reset(): void {
    this.wiring = null;
    this.open();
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
    this.camera = this.framing(openingBox(this.frameIn(this.setting.stack.bounds)), this.camera);
  }

  /** Follows a gesture. */
  move(step: (projection: Projection) => Camera): void {
    const projection = this.projection();
    const { azimuth, elevation } = this.camera;
    if (projection) this.jumpTo({ ...step(projection), ...(this.looksDown && { azimuth, elevation }) });
  }

  /** To all of the wiring, unless a box is given. */
  flyTo(box?: Box, layer?: number): void {
    if (!this.setting) return;
    this.takeOff(this.framing(box ?? this.frameIn(this.setting.stack.bounds), this.destination, layer));
    this.framedPart = box ? null : (wiring) => wiring;
  }

  turnTo(preset: Preset): void {
    if (!this.setting) return;
    const { stack } = this.setting;
    const turned = { ...this.destination, ...presetAngles(preset, stack) };
    this.takeOff(this.framedPart ? this.framing(this.framedPart(this.frameIn(stack.bounds)), turned) : turned);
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

  private open(): void {
    if (this.setting) this.jumpTo({ ...this.camera, ...presetAngles('oblique', this.setting.stack) });
    this.framedPart = openingBox;
  }

  private frameIn(bounds: Box): Box {
    const { wiring } = this;
    return wiring && wiring.box !== wiring.bounds ? wiring.box : bounds;
  }

  private takeOff(to: Camera): void {
    this.flight = { from: this.camera, to, start: null };
  }

  private framing(box: Box, from: Camera, layer?: number): Camera {
    const projection = this.projection(from);
    return projection ? { ...framed(projection, box, layer), azimuth: from.azimuth, elevation: from.elevation } : from;
  }
}
