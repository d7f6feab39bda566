import type { Corner, Shape } from '../../problems/board/model/board.ts';
import type { List } from './list.ts';

/** How far a chord may stray from its curve, in nanometres. */
export const CURVE_ERROR = 2000;
/** Lengths must fit 32 bits. */
const MAX_LENGTH = 2e9;

export type Transform = (corner: Corner) => Corner;

/** `+ 0` turns -0 into 0. */
export const rounded = (x: number, y: number): Corner => [Math.round(x) + 0, Math.round(y) + 0];

/** Value `index` of a list in nanometres, given those in its unit. */
export function lengthIn(list: List, index: number, unit: number): number {
  const length = Math.round(list.number(index) * unit) + 0;
  if (Math.abs(length) > MAX_LENGTH) list.fail(`The length ${list.words[index]} is more than 2 m.`);
  return length;
}

/** Turns anticlockwise about the origin, then moves the origin to `at`. */
export function placing(at: Corner, degrees: number): Transform {
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  return (own) => rounded(at[0] + own[0] * cos - own[1] * sin, at[1] + own[0] * sin + own[1] * cos);
}

export function placed<S extends Shape>(shape: S, place: Transform): S {
  return { ...shape, points: shape.points.map(place) };
}

export function boxCorners([x1, y1]: Corner, [x2, y2]: Corner): Corner[] {
  return [rounded(x1, y1), rounded(x2, y1), rounded(x2, y2), rounded(x1, y2)];
}

export function boxAround(points: Corner[]): Corner[] {
  const extreme = (pick: (a: number, b: number) => number): Corner =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return boxCorners(extreme(Math.min), extreme(Math.max));
}

/** A rectangle about the origin with rounded corners. It may shrink to a line or a point: an oval or a circle. */
export function roundedBox(width: number, height: number, radius: number): Shape {
  const x = Math.max(0, width / 2 - radius);
  const y = Math.max(0, height / 2 - radius);
  const points = x < 1 || y < 1 ? [rounded(-x, -y), rounded(x, y)] : boxCorners([-x, -y], [x, y]);
  return { points: x < 1 && y < 1 ? [[0, 0]] : points, radius: Math.round(radius) };
}

/** A shape for each step of a line through `points`. */
export function strokes(points: Corner[], radius: number): Shape[] {
  if (points.length === 1) return [{ points, radius }];
  return points.slice(1).map((point, i) => ({ points: [points[i], point], radius }));
}

export const closed = (ring: Corner[]): Corner[] => [...ring, ring[0]];

/** From `start`, anticlockwise about `centre` by `sweep` radians. */
export function arcAbout(centre: Corner, start: Corner, sweep: number): Corner[] {
  const radius = Math.hypot(start[0] - centre[0], start[1] - centre[1]);
  const step = 2 * Math.acos(Math.max(0.7, 1 - CURVE_ERROR / radius));
  const count = Math.max(1, Math.ceil(Math.min(Math.abs(sweep), 2 * Math.PI) / step));
  const from = Math.atan2(start[1] - centre[1], start[0] - centre[0]);
  return Array.from({ length: count + 1 }, (_, i) => {
    const angle = from + (sweep * i) / count;
    return rounded(centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle));
  });
}

export function arcThrough(start: Corner, middle: Corner, end: Corner): Corner[] {
  const [mx, my, ex, ey] = [middle[0] - start[0], middle[1] - start[1], end[0] - start[0], end[1] - start[1]];
  if (ex === 0 && ey === 0) return arcAbout([start[0] + mx / 2, start[1] + my / 2], start, 2 * Math.PI);
  const cross = mx * ey - my * ex;
  if (Math.abs(cross) < 10 * Math.hypot(ex, ey)) return [start, end];
  const [m, e] = [mx * mx + my * my, ex * ex + ey * ey];
  const [cx, cy] = [(ey * m - my * e) / (2 * cross), (mx * e - ex * m) / (2 * cross)];
  const turn = Math.atan2(ey - cy, ex - cx) - Math.atan2(-cy, -cx);
  const sweep = turn * cross > 0 ? turn : turn + Math.sign(cross) * 2 * Math.PI;
  return [...arcAbout([start[0] + cx, start[1] + cy], start, sweep).slice(0, -1), end];
}

export function bezier([a, b, c, d]: Corner[]): Corner[] {
  const bend = (p: Corner, q: Corner, r: Corner): number => Math.hypot(p[0] - 2 * q[0] + r[0], p[1] - 2 * q[1] + r[1]);
  // A chord strays by at most an eighth of the second derivative times the step squared.
  const steps = Math.max(1, Math.ceil(Math.sqrt((0.75 * Math.max(bend(a, b, c), bend(b, c, d))) / CURVE_ERROR)));
  return Array.from({ length: steps + 1 }, (_, i) => {
    const [t, s] = [i / steps, 1 - i / steps];
    const at = (k: number): number => s ** 3 * a[k] + 3 * s * t * (s * b[k] + t * c[k]) + t ** 3 * d[k];
    return rounded(at(0), at(1));
  });
}
