import type { Box } from '../../core/geometry/geometry.ts';

export interface Point {
  x: number;
  y: number;
  /** How far a wire reaches past it, where a DEF says so. */
  extension?: number;
}

/** A rectangle of metal. A layer is a name while LEF files are being read, and then an index among the routing layers. */
export interface Shape<Layer = number> extends Box {
  layer: Layer;
}

/** An orientation is an index into this list: bits 0 and 1 count quarter turns to the left, and bit 2 then mirrors x. */
export const ORIENTATIONS = ['N', 'W', 'S', 'E', 'FN', 'FW', 'FS', 'FE'];

/** Turns about the origin, and then moves it to (x, y). */
export interface Placement extends Point {
  orientation: number;
}

export function boxBetween(a: Point, b: Point): Box {
  return { left: Math.min(a.x, b.x), bottom: Math.min(a.y, b.y), right: Math.max(a.x, b.x), top: Math.max(a.y, b.y) };
}

export function boxAround(points: Point[]): Box {
  const box = boxBetween(points[0], points[0]);
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x);
    box.bottom = Math.min(box.bottom, y);
    box.right = Math.max(box.right, x);
    box.top = Math.max(box.top, y);
  }
  return box;
}

export function shapeOn<Layer>(layer: Layer, { left, bottom, right, top }: Box): Shape<Layer> {
  return { layer, left, bottom, right, top };
}

export function grown({ left, bottom, right, top }: Box, byX: number, byY = byX): Box {
  return { left: left - byX, bottom: bottom - byY, right: right + byX, top: top + byY };
}

export function scaled({ layer, left, bottom, right, top }: Shape, factor: number): Shape {
  const whole = (length: number): number => Math.round(length * factor);
  return { layer, left: whole(left), bottom: whole(bottom), right: whole(right), top: whole(top) };
}

export function moved({ layer, left, bottom, right, top }: Shape, x: number, y: number): Shape {
  return { layer, left: left + x, bottom: bottom + y, right: right + x, top: top + y };
}

export function placed<Layer>(shape: Shape<Layer>, { x, y, orientation }: Placement): Shape<Layer> {
  let { left, bottom, right, top } = shape;
  for (let turn = 0; turn < (orientation & 3); turn++) {
    const formerLeft = left;
    left = -top;
    top = right;
    right = -bottom;
    bottom = formerLeft;
  }
  const mirrored = orientation > 3;
  return {
    layer: shape.layer,
    left: x + (mirrored ? -right : left),
    bottom: y + bottom,
    right: x + (mirrored ? -left : right),
    top: y + top,
  };
}

/** The area inside an odd number of the outlines, cut into horizontal strips. A slanted side is squared off outwards. */
export function stripsOf(...outlines: Point[][]): Box[] {
  const sides = outlines.flatMap((outline) => outline.map((from, i) => [from, outline[(i + 1) % outline.length]]));
  const levels = [...new Set(sides.map(([from]) => from.y))].sort((a, b) => a - b);
  return levels.slice(1).flatMap((top, level) => {
    const bottom = levels[level];
    const crossings = sides
      .filter(([a, b]) => Math.min(a.y, b.y) <= bottom && Math.max(a.y, b.y) >= top)
      .map(([a, b]) => [bottom, top].map((y) => a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y)))
      .sort((a, b) => a[0] + a[1] - b[0] - b[1]);
    return crossings
      .filter((_, i) => i % 2 === 0)
      .map((entry, i) => ({ left: Math.min(...entry), bottom, right: Math.max(...crossings[2 * i + 1]), top }))
      .filter(({ left, right }) => left < right);
  });
}
