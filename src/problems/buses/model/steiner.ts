/** Iterated 1-Steiner in any metric. It gives several trees for one set of pins, among which a method then chooses. */

import type { Point } from '../../../core/geometry/geometry.ts';

export interface Metric {
  distance(a: Point, b: Point): number;
  /** Where three points are best joined. */
  junction(a: Point, b: Point, c: Point): Point;
}

/** The pins come first among its points. The first is the root, whose parent is -1. */
export interface SteinerTree {
  points: Point[];
  parent: number[];
  length: number;
}

export const manhattan = (a: Point, b: Point): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
const median = (a: number, b: number, c: number): number => Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

export const RECTILINEAR: Metric = {
  distance: manhattan,
  junction: (a, b, c) => ({ x: median(a.x, b.x, c.x), y: median(a.y, b.y, c.y) }),
};

export function spanningTree(points: Point[], { distance }: Metric): SteinerTree {
  const parent = points.map((_, i): number => (i === 0 ? -1 : 0));
  const gap = points.map((point) => distance(points[0], point));
  const left = [...points.keys()].slice(1);
  let length = 0;
  while (left.length > 0) {
    const at = left.reduce((best, point, i) => (gap[point] < gap[left[best]] ? i : best), 0);
    const [next] = left.splice(at, 1);
    length += gap[next];
    for (const point of left) {
      const through = distance(points[next], points[point]);
      if (through < gap[point]) [gap[point], parent[point]] = [through, next];
    }
  }
  return { points, parent, length };
}

function neighboursIn({ parent }: SteinerTree): number[][] {
  const neighbours = parent.map((above) => (above < 0 ? [] : [above]));
  for (const [point, above] of parent.entries()) neighbours[above]?.push(point);
  return neighbours;
}

/** The junctions that shorten two adjacent edges, the best first. */
function promisingPoints(tree: SteinerTree, { distance, junction }: Metric): Point[] {
  const found = neighboursIn(tree).flatMap((others, own) =>
    others.flatMap((first, i) =>
      others.slice(0, i).map((second) => {
        const [a, b, c] = [tree.points[own], tree.points[first], tree.points[second]];
        const at = junction(a, b, c);
        return { at, gain: distance(a, b) + distance(a, c) - distance(at, a) - distance(at, b) - distance(at, c) };
      }),
    ),
  );
  // Coordinates are whole, so a smaller gain is rounding.
  return found
    .filter(({ gain }) => gain >= 1)
    .sort((a, b) => b.gain - a.gain)
    .map(({ at }) => at);
}

/** Adds `first`, and then the best point while one gains. A point that no longer branches goes. */
function grown(spanning: SteinerTree, first: Point, metric: Metric): SteinerTree {
  let tree = spanning;
  for (let next = first; next; [next] = promisingPoints(tree, metric)) {
    const wider = spanningTree([...tree.points, next], metric);
    const neighbours = neighboursIn(wider);
    const kept = wider.points.filter((_, i) => i < spanning.points.length || neighbours[i].length > 2);
    const shorter = kept.length < wider.points.length ? spanningTree(kept, metric) : wider;
    if (shorter.length >= tree.length) break;
    tree = shorter;
  }
  return tree;
}

/** The spanning tree and up to `starts` others, each begun at a point that no earlier one has. The shortest is first. */
export function steinerTrees(pins: Point[], metric: Metric, starts: number): SteinerTree[] {
  const trees = [spanningTree(pins, metric)];
  for (const first of promisingPoints(trees[0], metric)) {
    if (trees.length > starts) break;
    const isUsed = trees.some(({ points }) => points.some(({ x, y }) => x === first.x && y === first.y));
    if (!isUsed) trees.push(grown(trees[0], first, metric));
  }
  return trees.sort((a, b) => a.length - b.length);
}

export const rectilinearTree = (pins: Point[]): SteinerTree => steinerTrees(pins, RECTILINEAR, 1)[0];
