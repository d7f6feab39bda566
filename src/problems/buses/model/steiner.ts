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
  let length = 0;
  // A point that has joined has a gap of -1.
  gap[0] = -1;
  for (let joined = 1; joined < points.length; joined++) {
    let next = -1;
    for (let point = 1; point < points.length; point++)
      if (gap[point] >= 0 && (next < 0 || gap[point] < gap[next])) next = point;
    length += gap[next];
    gap[next] = -1;
    for (let point = 1; point < points.length; point++) {
      const through = gap[point] < 0 ? 0 : distance(points[next], points[point]);
      if (through >= gap[point]) continue;
      gap[point] = through;
      parent[point] = next;
    }
  }
  return { points, parent, length };
}

function neighboursIn({ parent }: SteinerTree): number[][] {
  const neighbours = parent.map((above) => (above < 0 ? [] : [above]));
  for (let point = 1; point < parent.length; point++) neighbours[parent[point]].push(point);
  return neighbours;
}

/** The junctions that shorten two adjacent edges, the best first. */
function promisingPoints(tree: SteinerTree, { distance, junction }: Metric): Point[] {
  const { points } = tree;
  if (points.length < 3) return [];
  const found: { at: Point; gain: number }[] = [];
  neighboursIn(tree).forEach((others, own) => {
    for (let first = 1; first < others.length; first++) {
      for (let second = 0; second < first; second++) {
        const a = points[own];
        const b = points[others[first]];
        const c = points[others[second]];
        const at = junction(a, b, c);
        const gain = distance(a, b) + distance(a, c) - distance(at, a) - distance(at, b) - distance(at, c);
        // Coordinates are whole, so a smaller gain is rounding.
        if (gain >= 1) found.push({ at, gain });
      }
    }
  });
  return found.sort((a, b) => b.gain - a.gain).map(({ at }) => at);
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
