import { tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';

/** A straight wire or a via stack, between two points. */
export type Link = [from: number, to: number];

/** The pairs of points that join all pieces at the least distance, by Prim's method. */
export function gapsBetween(grid: Grid, points: number[], pieceOf: (point: number) => number): Link[] {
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
