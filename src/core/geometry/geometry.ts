import type { Obstacle, Segments } from '../../problems/wires/model/layout.ts';

export interface Point {
  x: number;
  y: number;
}

/** A straight stretch between two points, which may be the same. */
export interface Line {
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** Absorbs floating-point error, so that a gap of exactly the clearance is legal at any angle. */
export const EPSILON = 1e-6;

export function segmentLine({ x1, y1, x2, y2 }: Segments, segment: number): Line {
  return { x1: x1[segment], y1: y1[segment], x2: x2[segment], y2: y2[segment] };
}

export function pointLine(x: number, y: number): Line {
  return { x1: x, y1: y, x2: x, y2: y };
}

export function lengthOf({ x1, y1, x2, y2 }: Line): number {
  return Math.sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1));
}

/** The point at a fraction of the way along the line. */
export function pointAt({ x1, y1, x2, y2 }: Line, fraction: number): Point {
  return { x: x1 + fraction * (x2 - x1), y: y1 + fraction * (y2 - y1) };
}

/** How far along the line its point nearest to (x, y) lies, from 0 to 1. */
export function nearestFraction({ x1, y1, x2, y2 }: Line, x: number, y: number): number {
  const dx = x2 - x1;
  const dy = y2 - y1;
  const along = (x - x1) * dx + (y - y1) * dy;
  return along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
}

function squaredDistance(line: Line, x: number, y: number): number {
  const fraction = nearestFraction(line, x, y);
  const dx = line.x1 + fraction * (line.x2 - line.x1) - x;
  const dy = line.y1 + fraction * (line.y2 - line.y1) - y;
  return dx * dx + dy * dy;
}

export function distanceToPoint(line: Line, x: number, y: number): number {
  return Math.sqrt(squaredDistance(line, x, y));
}

/** Positive when (x, y) lies to the left of the line. */
function side({ x1, y1, x2, y2 }: Line, x: number, y: number): number {
  return (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1);
}

/** Where each line passes from one side of the other to its other side, or null. */
export function crossingOf(a: Line, b: Line): Point | null {
  const before = side(b, a.x1, a.y1);
  const after = side(b, a.x2, a.y2);
  if (before * after >= 0 || side(a, b.x1, b.y1) * side(a, b.x2, b.y2) >= 0) return null;
  const point = pointAt(a, before / (before - after));
  // Rounding can make two stretches of one slanted line seem to cross.
  return distanceToPoint(b, point.x, point.y) < 0.5 ? point : null;
}

export function distanceBetween(a: Line, b: Line): number {
  if (a.x1 === a.x2 && a.y1 === a.y2) return distanceToPoint(b, a.x1, a.y1);
  if (b.x1 === b.x2 && b.y1 === b.y2) return distanceToPoint(a, b.x1, b.y1);
  if (crossingOf(a, b)) return 0;
  const toA = Math.min(squaredDistance(a, b.x1, b.y1), squaredDistance(a, b.x2, b.y2));
  return Math.sqrt(Math.min(toA, squaredDistance(b, a.x1, a.y1), squaredDistance(b, a.x2, a.y2)));
}

/** A point of `line` that is nearest to `other`. */
export function nearestPoint(line: Line, other: Line): Point {
  const crossing = crossingOf(line, other);
  if (crossing) return crossing;
  let best = pointAt(line, nearestFraction(line, other.x1, other.y1));
  let least = distanceToPoint(other, best.x, best.y);
  for (let i = 0; i < 3 && least > 0; i++) {
    const point = pointAt(line, i === 0 ? nearestFraction(line, other.x2, other.y2) : i - 1);
    const distance = distanceToPoint(other, point.x, point.y);
    if (distance < least) {
      best = point;
      least = distance;
    }
  }
  return best;
}

/** The part of `line` nearer than `reach` to `other`, as distances from its start that may lie beyond its ends. */
export function stretchNear(line: Line, other: Line, reach: number): { enter: number; leave: number } {
  const length = lengthOf(line);
  const ux = (line.x2 - line.x1) / length;
  const uy = (line.y2 - line.y1) / length;
  // In the frame in which `line` is the x axis.
  const x1 = (other.x1 - line.x1) * ux + (other.y1 - line.y1) * uy;
  const y1 = (other.y1 - line.y1) * ux - (other.x1 - line.x1) * uy;
  const dx = (other.x2 - other.x1) * ux + (other.y2 - other.y1) * uy;
  const dy = (other.y2 - other.y1) * ux - (other.x2 - other.x1) * uy;
  // A disc that slides along `other` cuts the axis farthest out at an end, or where its rim is tangent to the flank.
  const tangent = (reach * dx * Math.sign(dy)) / (lengthOf(other) || 1);
  let enter = Number.POSITIVE_INFINITY;
  let leave = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < 4; i++) {
    const fraction = i < 2 ? i : ((i === 2 ? tangent : -tangent) - y1) / dy;
    const height = y1 + fraction * dy;
    if (!(fraction >= 0 && fraction <= 1 && Math.abs(height) < reach)) continue;
    const halfChord = Math.sqrt(reach * reach - height * height);
    enter = Math.min(enter, x1 + fraction * dx - halfChord);
    leave = Math.max(leave, x1 + fraction * dx + halfChord);
  }
  return { enter, leave };
}

export function outlineOf({ points }: Pick<Obstacle, 'points'>): Line[] {
  const edges = points.map((from, i) => {
    const to = points[(i + 1) % points.length];
    return { x1: from[0], y1: from[1], x2: to[0], y2: to[1] };
  });
  return points.length === 2 ? [edges[0]] : edges;
}

/** To the filled shape within `outline`. */
export function distanceToShape(line: Line, outline: Line[]): number {
  let distance = Number.POSITIVE_INFINITY;
  let inside = false;
  for (const edge of outline) {
    distance = Math.min(distance, distanceBetween(line, edge));
    const straddles = edge.y1 > line.y1 !== edge.y2 > line.y1;
    if (straddles && side(edge, line.x1, line.y1) > 0 === edge.y2 > edge.y1) inside = !inside;
  }
  return inside && outline.length > 2 ? 0 : distance;
}

/** The diagonal of the box round some lines. */
export function boundsOf(lines: Line[]): Line {
  const box = { x1: Infinity, y1: Infinity, x2: -Infinity, y2: -Infinity };
  for (const { x1, y1, x2, y2 } of lines) {
    box.x1 = Math.min(box.x1, x1, x2);
    box.y1 = Math.min(box.y1, y1, y2);
    box.x2 = Math.max(box.x2, x1, x2);
    box.y2 = Math.max(box.y2, y1, y2);
  }
  return box;
}
