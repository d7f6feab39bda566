/** Camera moves, as functions from one view to the next camera. */

import type { Point } from '../core/geometry/geometry.ts';
import { clamp, mix } from '../core/numbers.ts';
import { contains, longerSide } from './box.ts';
import type { Projection, Rect, Stack } from './projection.ts';
import type { Box, Camera, Preset } from './types.ts';

type Angles = Pick<Camera, 'azimuth' | 'elevation'>;

const LEAST_ELEVATION = 2;
/** Below this, a pixel up or down is too far along the ground to follow the pointer. */
const GRAZING = 12;
const DEGREES_PER_PIXEL = 0.35;
/** Pixels left for labels around what is framed. */
const MARGIN = 36;

export const FROM_ABOVE: Angles = { azimuth: 0, elevation: 90 };

function isLongAndThin({ minX, minY, maxX, maxY }: Box): boolean {
  return maxX - minX > 2.5 * (maxY - minY);
}

export function presetAngles(preset: Preset, stack: Stack): Angles {
  if (preset === 'top') return FROM_ABOVE;
  if (preset === 'side') return { azimuth: 0, elevation: LEAST_ELEVATION };
  if (isLongAndThin(stack.bounds)) return { azimuth: -12, elevation: 52 };
  return stack.fansOut ? { azimuth: -32, elevation: 27 } : { azimuth: -22, elevation: 44 };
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

/** Moves the picture by so many pixels. */
export function panned(view: Projection, dx: number, dy: number): Camera {
  const { camera } = view;
  const steep = view.withCamera({ elevation: Math.max(camera.elevation, GRAZING) });
  const [from, to] = [steep.toLayout({ x: 0, y: 0 }, 0), steep.toLayout({ x: dx, y: dy }, 0)];
  return { ...camera, x: camera.x + from.x - to.x, y: camera.y + from.y - to.y };
}

/** The layer that the user sees under a pixel: of sheets that stand apart, the highest one there. */
function layerUnder(view: Projection, pixel: Point): number {
  const { fansOut, bounds, low, high } = view.stack;
  for (let layer = high; fansOut && layer >= low; layer--) {
    const { x, y } = view.toLayout(pixel, layer);
    if (contains(bounds, x, y)) return layer;
  }
  return view.middle;
}

/** Zooms in by `factor`, and keeps what is under the pixel there. */
export function zoomed(view: Projection, factor: number, pixel: Point, layer = layerUnder(view, pixel)): Camera {
  const closer = view.withCamera({ span: constrained({ ...view.camera, span: view.camera.span / factor }, view).span });
  const anchor = view.toLayout(pixel, layer);
  const moved = closer.toScreen(anchor.x, anchor.y, layer);
  return panned(closer, pixel.x - moved.x, view.camera.elevation < GRAZING ? 0 : pixel.y - moved.y);
}

/** Fills the pane with a box, from the same angle. */
export function framed(view: Projection, box: Box): Camera {
  const { width, height } = view.rect;
  const side = Math.max(MARGIN, view.stack.nameWidth ?? 0);
  const [roomX, roomY] = [Math.max(width - 2 * side, width * 0.8), Math.max(height - 2 * MARGIN, height * 0.8)];
  let trial = view.withCamera({ x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2, span: longerSide(box) });
  // The stack's height depends on the span, so the fit is found by iteration.
  for (let round = 0; round < 16; round++) {
    const { minX, minY, maxX, maxY } = trial.footprint(box);
    trial = trial.withCamera({ span: trial.camera.span * Math.max((maxX - minX) / roomX, (maxY - minY) / roomY) });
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

/** Side by side, or one above the other for long, thin layouts; four make a square. */
export function paneRects(count: number, width: number, height: number, bounds: Box): Rect[] {
  const cols = isLongAndThin(bounds) || height > width ? 1 : count === 4 ? 2 : count;
  const rows = Math.ceil(count / cols);
  return Array.from({ length: count }, (_, pane) => {
    const [col, row] = [pane % cols, Math.floor(pane / cols)];
    const [x, y] = [Math.round((col * width) / cols), Math.round((row * height) / rows)];
    return {
      x,
      y,
      width: Math.round(((col + 1) * width) / cols) - x,
      height: Math.round(((row + 1) * height) / rows) - y,
    };
  });
}
