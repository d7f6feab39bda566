import {
  boundsOf,
  distanceBetween,
  distanceToPoint,
  distanceToShape,
  type Line,
  lengthOf,
  nearestFraction,
  outlineOf,
  pointAt,
} from '../../../core/geometry/geometry.ts';
import type { Corner, Shape, Track, Zone } from './board.ts';

/** How far the chords that stand for an arc may stray from it, in nanometres. */
export const ARC_ERROR = 2000;

// The helpers that run most often index their corners: destructuring an array is slow until the code is optimised.
export function lineBetween(from: Corner, to: Corner): Line {
  return { x1: from[0], y1: from[1], x2: to[0], y2: to[1] };
}

export function distanceOf(a: Corner, b: Corner): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  return Math.sqrt(dx * dx + dy * dy);
}

export function linesThrough(points: Corner[]): Line[] {
  return points.slice(1).map((point, i) => lineBetween(points[i], point));
}

export function nearestCorner(line: Line, to: Corner): Corner {
  const point = pointAt(line, nearestFraction(line, to[0], to[1]));
  return [Math.round(point.x), Math.round(point.y)];
}

/** The centre line of a track: its ends, and between them points on its arc. */
export function pathOf({ start, middle, end }: Track): Corner[] {
  if (!middle) return [start, end];
  const [ax, ay, bx, by] = [middle[0] - start[0], middle[1] - start[1], end[0] - start[0], end[1] - start[1]];
  const twiceArea = ax * by - ay * bx;
  if (Math.abs(twiceArea) <= distanceOf(start, end)) return [start, middle, end];
  const [a, b] = [ax * ax + ay * ay, bx * bx + by * by];
  const [cx, cy] = [(by * a - ay * b) / (2 * twiceArea), (ax * b - bx * a) / (2 * twiceArea)];
  const radius = Math.hypot(cx, cy);
  const first = Math.atan2(-cy, -cx);
  let sweep = Math.atan2(by - cy, bx - cx) - first;
  if (sweep * twiceArea < 0) sweep += 2 * Math.PI * Math.sign(twiceArea);
  const steps = Math.max(2, Math.ceil(Math.abs(sweep) / Math.sqrt((8 * ARC_ERROR) / radius)));
  const between = Array.from({ length: steps - 1 }, (_, i): Corner => {
    const angle = first + (sweep * (i + 1)) / steps;
    return [Math.round(start[0] + cx + radius * Math.cos(angle)), Math.round(start[1] + cy + radius * Math.sin(angle))];
  });
  return [start, ...between, end];
}

export function trackLength(track: Track): number {
  if (!track.middle) return distanceOf(track.start, track.end);
  return linesThrough(pathOf(track)).reduce((sum, line) => sum + lengthOf(line), 0);
}

/** A shape ready to be measured. */
export interface Body {
  outline: Line[];
  radius: number;
}

export function bodyOf(shape: Shape): Body {
  return { outline: outlineOf(shape), radius: shape.radius };
}

/** A diagonal of the box round a body's outline. */
export function boxOf({ outline }: Body): Line {
  return outline.length === 1 ? outline[0] : boundsOf(outline);
}

export function boxesMeet(a: Line, b: Line, reach: number): boolean {
  return (
    Math.min(a.x1, a.x2) - reach <= Math.max(b.x1, b.x2) &&
    Math.min(b.x1, b.x2) - reach <= Math.max(a.x1, a.x2) &&
    Math.min(a.y1, a.y2) - reach <= Math.max(b.y1, b.y2) &&
    Math.min(b.y1, b.y2) - reach <= Math.max(a.y1, a.y2)
  );
}

/** All that a zone's outer border encloses. */
export function zoneBody({ outline: [points] }: Pick<Zone, 'outline'>): Body {
  return bodyOf({ points, radius: 0 });
}

export function discAt(at: Corner, radius: number): Body {
  return { outline: [lineBetween(at, at)], radius };
}

/** Negative where the two overlap. */
export function gapBetween(a: Body, b: Body): number {
  if (a.outline.length === 1 && b.outline.length === 1)
    return distanceBetween(a.outline[0], b.outline[0]) - a.radius - b.radius;
  if (b.outline.length === 1) return distanceToShape(b.outline[0], a.outline) - a.radius - b.radius;
  let distance = a.outline.length > 2 ? distanceToShape(b.outline[0], a.outline) : Number.POSITIVE_INFINITY;
  for (const line of a.outline) distance = Math.min(distance, distanceToShape(line, b.outline));
  return distance - a.radius - b.radius;
}

/** The gap between a disc and a body. */
export function gapAt(at: Corner, radius: number, body: Body): number {
  const { outline } = body;
  const distance =
    outline.length === 1 ? distanceToPoint(outline[0], at[0], at[1]) : distanceToShape(lineBetween(at, at), outline);
  return distance - radius - body.radius;
}
