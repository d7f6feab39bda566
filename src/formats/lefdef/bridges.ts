import { ParityUnionFind } from '../../core/parity-union-find.ts';
import { tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';

/** A straight wire or a via stack, between two points. */
export type Link = [from: number, to: number];

/** Prim's method takes their square, so more points than this are split in two. */
const MOST_POINTS = 400;

/** The pairs of points that join all pieces at the least distance, or among very many points at a short one. */
export function gapsBetween(grid: Grid, points: number[], pieceOf: (point: number) => number): Link[] {
  if (points.length <= MOST_POINTS) return shortestGaps(grid, points, pieceOf);
  const members = new Map([...new Set(points.map(pieceOf))].map((piece, member) => [piece, member]));
  const joined = new ParityUnionFind(members.size);
  const setOf = (point: number): number => joined.find(members.get(pieceOf(point)) as number);
  const gaps: Link[] = [];
  const join = (some: number[]): void => {
    for (const gap of shortestGaps(grid, some, setOf)) {
      joined.union(setOf(gap[0]), setOf(gap[1]));
      gaps.push(gap);
    }
  };
  const split = (some: number[], axis: number): void => {
    const half = some.length >> 1;
    if (some.length > MOST_POINTS) {
      const placeOf = (point: number): number => tileXY(grid, tileOf(grid, point))[axis];
      some.sort((a, b) => placeOf(a) - placeOf(b));
      for (const part of [some.slice(0, half), some.slice(half)]) split(part, 1 - axis);
    }
    // All of a few, or else those beside the cut.
    join(some.slice(Math.max(0, half - MOST_POINTS / 2), half + MOST_POINTS / 2));
  };
  split([...points], 0);
  return gaps;
}

/** By Prim's method. */
function shortestGaps(grid: Grid, points: number[], pieceOf: (point: number) => number): Link[] {
  const places = points.map((point) => [...tileXY(grid, tileOf(grid, point)), point % grid.layers]);
  const pieces = points.map(pieceOf);
  const nearest = points.map(() => ({ distance: Number.POSITIVE_INFINITY, from: 0 }));
  const gaps: Link[] = [];
  let outside = [...points.keys()];
  for (let next = 0; ; ) {
    const piece = pieces[next];
    const joined = outside.filter((index) => pieces[index] === piece);
    outside = outside.filter((index) => pieces[index] !== piece);
    if (outside.length === 0) return gaps;
    next = outside[0];
    for (const index of outside) {
      const [x, y, z] = places[index];
      for (const from of joined) {
        const other = places[from];
        const distance = (Math.abs(x - other[0]) + Math.abs(y - other[1])) * grid.layers + Math.abs(z - other[2]);
        if (distance < nearest[index].distance) nearest[index] = { distance, from };
      }
      if (nearest[index].distance < nearest[next].distance) next = index;
    }
    gaps.push([points[nearest[next].from], points[next]]);
  }
}

/** An L over a gap, on the layer of its start, and then a via stack. The assignment gives it proper layers. */
export function bridgeOver(grid: Grid, [from, to]: Link): Link[] {
  const layer = from % grid.layers;
  const [[, y], [x]] = [tileXY(grid, tileOf(grid, from)), tileXY(grid, tileOf(grid, to))];
  const way = [from, (y * grid.cols + x) * grid.layers + layer, tileOf(grid, to) * grid.layers + layer, to];
  return way.slice(1).flatMap((point, i): Link[] => (point === way[i] ? [] : [[way[i], point]]));
}
