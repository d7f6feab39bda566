/** Camera moves, as functions from one view to the next camera. */

import type { Point } from '../core/geometry/geometry.ts';
import { NO_LAYER } from '../core/layers.ts';
import { clamp, mix } from '../core/numbers.ts';
import { longerSide, middleOf } from './box.ts';
import type { Projection, Stack } from './projection.ts';
import type { Box, Camera, Preset } from './types.ts';

type Angles = Pick<Camera, 'azimuth' | 'elevation'>;

const LEAST_ELEVATION = 2;
/** Below this, a pixel up or down is too far along the ground to follow the pointer. */
const GRAZING = 12;
const DEGREES_PER_PIXEL = 0.35;
/** Pixels left for labels around what is framed. */
const MARGIN = 30;
/** Wiring further from the pointer than this share of the pane's height is not what the user points at. */
const BESIDE_WIRING = 0.12;

export const FROM_ABOVE: Angles = { azimuth: 0, elevation: 90 };

export function isLongAndThin({ minX, minY, maxX, maxY }: Box): boolean {
  return maxX - minX > 2.5 * (maxY - minY);
}

export function presetAngles(preset: Preset, stack: Stack): Angles {
  if (preset === 'top') return FROM_ABOVE;
  if (preset === 'side') return { azimuth: 0, elevation: LEAST_ELEVATION };
  const { minX, minY, maxX, maxY } = openingBox(stack.bounds);
  // A long channel runs into the distance, along the pane's diagonal.
  return maxX - minX > 6.5 * (maxY - minY) ? { azimuth: -34, elevation: 52 } : { azimuth: -20, elevation: 48 };
}

/** What is framed at first. A channel so long that it would be a mere line opens on its left end. */
export function openingBox(bounds: Box): Box {
  const height = bounds.maxY - bounds.minY;
  return bounds.maxX - bounds.minX > 16 * height ? { ...bounds, maxX: bounds.minX + 6 * height } : bounds;
}

/** Keeps the layout within reach. */
export function constrained(camera: Camera, { stack, rect }: Projection): Camera {
  const { bounds, grain } = stack;
  const widest = 6 * longerSide(bounds) * Math.max(1, rect.height / rect.width);
  const span = clamp(camera.span, grain / 2, widest);
  return {
    x: clamp(camera.x, bounds.minX - span, bounds.maxX + span),
    y: clamp(camera.y, bounds.minY - span, bounds.maxY + span),
    span,
    azimuth: camera.azimuth - 360 * Math.round(camera.azimuth / 360),
    elevation: clamp(camera.elevation, LEAST_ELEVATION, 90),
  };
}

export function orbited({ camera }: Projection, dx: number, dy: number): Camera {
  return {
    ...camera,
    azimuth: camera.azimuth - dx * DEGREES_PER_PIXEL,
    elevation: camera.elevation + dy * DEGREES_PER_PIXEL,
  };
}

/** The camera that shows a point of a layer at a pixel. At a grazing angle it only moves sideways. */
function placing(view: Projection, point: Point, layer: number, pixel: Point): Camera {
  const { camera } = view;
  const y = camera.elevation < GRAZING ? view.toScreen(point.x, point.y, layer).y : pixel.y;
  const shown = view.toLayout({ x: pixel.x, y }, layer);
  return { ...camera, x: camera.x + point.x - shown.x, y: camera.y + point.y - shown.y };
}

/** Moves the middle of the picture by so many pixels. */
export function panned(view: Projection, dx: number, dy: number): Camera {
  const { camera } = view;
  const steep = view.withCamera({ elevation: Math.max(camera.elevation, GRAZING) });
  const middle = middleOf(view.viewport);
  return { ...placing(steep, camera, NO_LAYER, { x: middle.x + dx, y: middle.y + dy }), elevation: camera.elevation };
}

/**
 * Zooms in by `factor`, and keeps what is under the pixel there. If the nearest wiring lies well beside it, the wiring
 * is kept in sight instead, and drawn towards the pixel.
 */
export function zoomedTowards(view: Projection, factor: number, pixel: Point, wiring: Point | null = null): Camera {
  const closer = view.withCamera({ span: constrained({ ...view.camera, span: view.camera.span / factor }, view).span });
  const from = wiring && view.toScreen(wiring.x, wiring.y, NO_LAYER);
  if (!wiring || !from || Math.hypot(from.x - pixel.x, from.y - pixel.y) * factor < BESIDE_WIRING * view.rect.height)
    return placing(closer, view.toLayout(pixel, NO_LAYER), NO_LAYER, pixel);
  const { minX, minY, maxX, maxY } = view.viewport;
  const [x, y] = [mix(pixel.x, from.x, factor ** -0.5), mix(pixel.y, from.y, factor ** -0.5)];
  return placing(closer, wiring, NO_LAYER, { x: clamp(x, minX, maxX), y: clamp(y, minY, maxY) });
}

/** Fills the pane with a box, from the same angle. With a layer, the middle of the box there is that of the pane. */
export function framed(view: Projection, box: Box, layer?: number): Camera {
  const { width, height } = view.rect;
  const [side, above] = view.stack.only === undefined ? [Math.max(MARGIN, view.stack.nameWidth ?? 0), MARGIN] : [0, 0];
  const [roomX, roomY] = [Math.max(width - 2 * side, width * 0.85), Math.max(height - 2 * above, height * 0.85)];
  const [middle, centre] = [middleOf(box), middleOf(view.viewport)];
  let trial = view.withCamera({ ...middle, span: 1.5 * longerSide(box) });
  // The perspective and the stack's height depend on the span, so the fit is found by iteration.
  for (let round = 0; round < 20; round++) {
    const { minX, minY, maxX, maxY } = trial.footprint(box);
    const growth = Math.max((maxX - minX) / roomX, (maxY - minY) / roomY);
    trial = trial.withCamera({ span: trial.camera.span * growth ** (trial.convergence > 0 ? 0.6 : 1) });
    const point = layer === undefined ? trial.toLayout(middleOf(trial.footprint(box)), NO_LAYER) : middle;
    trial = trial.withCamera(placing(trial, point, layer ?? NO_LAYER, centre));
  }
  return trial.camera;
}

/** Part of the way through a flight, which rises where the two ends are out of each other's sight. */
export function between(from: Camera, to: Camera, fraction: number): Camera {
  const distance = Math.hypot(to.x - from.x, to.y - from.y);
  const rise = Math.max(0, distance - Math.max(from.span, to.span)) * 2 * fraction * (1 - fraction);
  const span = from.span * (to.span / from.span) ** fraction;
  // Moving in step with the span keeps the goal from drifting out of the pane during a deep zoom.
  const travelled = Math.abs(to.span / from.span - 1) > 0.01 ? (span - from.span) / (to.span - from.span) : fraction;
  const turn = to.azimuth - from.azimuth;
  return {
    x: mix(from.x, to.x, travelled),
    y: mix(from.y, to.y, travelled),
    span: span + rise,
    azimuth: from.azimuth + (turn - 360 * Math.round(turn / 360)) * fraction,
    elevation: mix(from.elevation, to.elevation, fraction),
  };
}
