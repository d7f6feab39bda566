/** Draws a path of the maze as a designer would: with few and gentle bends, and on the old route where it can. */

import type { Line } from '../../../../core/geometry/geometry.ts';
import type { Board, Corner } from '../../model/board.ts';
import { distanceOf, lineBetween } from '../../model/shapes.ts';

export type Style = '45-degree' | 'any-angle';

/** In eighths of a turn, unless a track ends there. */
export type Heading = number | 'pad' | 'via';

/** Where a line may begin or end, at a cost, and the direction of the track that it carries on. */
export interface Tip {
  at: Corner;
  cost: number;
  heading: Heading;
}

export interface Drawing {
  style: Style;
  /** A track's width and clearance, which is also what a bend of 45° costs. */
  pitch: number;
  isClear: (line: Line) => boolean;
}

/** A way to a point, by its last stretch. */
interface Way {
  cost: number;
  heading: Heading;
  corners: Corner[];
  /** The way that it goes on from, or the number of its source. */
  before: Way | number;
}

const EIGHTH = Math.PI / 4;
/** In eighths of a turn: so little is no bend. */
const STRAIGHT = 0.02;
/** In pitches. */
const ASKEW = 2;
/** In pitches: a shorter segment is a sliver, and costs so much. */
const SLIVER = { length: 0.5, cost: 4 };
/** In pitches: a longer stretch of the maze's path may be left in its middle, too. */
const LONG = 4;
/** A board is drawn at any angle if less of its track than this runs at multiples of 45°. */
const OCTILINEAR_SHARE = 0.6;

export const headingOf = (from: Corner, to: Corner): number => Math.atan2(to[1] - from[1], to[0] - from[0]) / EIGHTH;

export function styleOf({ tracks }: Board): Style {
  let balance = 0;
  for (const { start, end } of tracks) {
    const heading = headingOf(start, end);
    balance += distanceOf(start, end) * (Number(Math.abs(heading - Math.round(heading)) < STRAIGHT) - OCTILINEAR_SHARE);
  }
  return balance < 0 ? 'any-angle' : '45-degree';
}

/** In pitches. A right angle costs five bends of 45°, and an acute one is never drawn. */
function bendCost(from: Heading, to: Heading): number {
  if (typeof from !== 'number' || typeof to !== 'number') {
    const end = typeof from === 'number' ? to : from;
    const heading = typeof from === 'number' ? from : to;
    // A track leaves a pad squarely, if it can.
    return end === 'pad' && Math.abs(Number(heading) % 2) > STRAIGHT ? ASKEW : 0;
  }
  const turn = Math.abs(((to - from + 12) % 8) - 4);
  return turn < STRAIGHT ? 0 : turn > 2 + STRAIGHT ? Number.POSITIVE_INFINITY : 0.4 + 0.6 * turn ** 3;
}

/** The ways to draw from one point to another, each with both. */
function strokesBetween(from: Corner, to: Corner, style: Style): Corner[][] {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const diagonal = Math.min(Math.abs(dx), Math.abs(dy));
  const straight = Math.max(Math.abs(dx), Math.abs(dy)) - diagonal;
  if (dx === 0 && dy === 0) return [];
  if (style === 'any-angle' || Math.min(diagonal, straight) * 200 < diagonal + straight) return [[from, to]];
  const x = Math.sign(dx) * diagonal;
  const y = Math.sign(dy) * diagonal;
  return [
    [from, [from[0] + x, from[1] + y], to],
    [from, [to[0] - x, to[1] - y], to],
  ];
}

/** The cheapest ways to a point, by the direction in which they arrive. */
function waysTo(to: Corner, earlier: Way[][], { style, pitch, isClear }: Drawing): Way[] {
  const tries: Way[] = [];
  for (const ways of earlier) {
    for (const corners of ways.length > 0 ? strokesBetween(ways[0].corners.at(-1) as Corner, to, style) : []) {
      let own = corners.length - 2;
      for (let i = 1; i < corners.length; i++) {
        const length = distanceOf(corners[i - 1], corners[i]) / pitch;
        own += length + (length < SLIVER.length ? SLIVER.cost : 0);
      }
      const leaving = headingOf(corners[0], corners[1]);
      const way: Way = { cost: Infinity, heading: headingOf(corners[corners.length - 2], to), corners, before: 0 };
      for (const before of ways) {
        const cost = before.cost + pitch * (own + bendCost(before.heading, leaving));
        if (cost >= way.cost) continue;
        way.cost = cost;
        way.before = before;
      }
      if (way.cost < Infinity) tries.push(way);
    }
  }
  const best = new Map<number, Way>();
  for (const way of tries.sort((a, b) => a.cost - b.cost)) {
    const octant = Math.round(way.heading as number) & 7;
    const { corners } = way;
    if (!best.has(octant) && corners.every((at, i) => i === 0 || isClear(lineBetween(corners[i - 1], at))))
      best.set(octant, way);
  }
  return [...best.values()];
}

export function withMiddles(path: Corner[], pitch: number): Corner[] {
  return path.flatMap((at, i): Corner[] => {
    if (i === 0 || distanceOf(path[i - 1], at) < LONG * pitch) return [at];
    return [[Math.round((path[i - 1][0] + at[0]) / 2), Math.round((path[i - 1][1] + at[1]) / 2)], at];
  });
}

/** The cheapest line from a source to a target by way of some of `points`, in their order; or null. */
export function tidy(
  sources: Tip[],
  points: Corner[],
  targets: Tip[],
  drawing: Drawing,
): { source: number; target: number; corners: Corner[] } | null {
  const ways = sources.map(({ at, cost, heading }, before): Way[] => [{ cost, heading, corners: [at], before }]);
  for (const at of points) ways.push(waysTo(at, ways, drawing));
  let best: { cost: number; target: number; way: Way } | null = null;
  for (const [target, { at, cost: beyond, heading }] of targets.entries()) {
    for (const way of waysTo(at, ways, drawing)) {
      const cost = way.cost + beyond + drawing.pitch * bendCost(way.heading, heading);
      if (cost < (best?.cost ?? Infinity)) best = { cost, target, way };
    }
  }
  if (!best) return null;
  let { way } = best;
  const all: Corner[] = [];
  for (; typeof way.before !== 'number'; way = way.before) all.unshift(...way.corners.slice(1));
  all.unshift(way.corners[0]);
  const isBend = (at: Corner, i: number): boolean =>
    i === 0 || i + 1 === all.length || Math.abs(headingOf(all[i - 1], at) - headingOf(at, all[i + 1])) > 1e-4;
  return { source: way.before, target: best.target, corners: all.filter(isBend) };
}
