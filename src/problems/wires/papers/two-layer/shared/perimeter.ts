import { PointTable } from '../../../../../core/geometry/point-table.ts';
import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';
import { canHoldVia } from '../../../model/legality.ts';
import type { WireProblem } from '../../../model/problem.ts';
import { NONE } from '../../planar/graph.ts';

/** Piece p has the darts 2p, which leaves its `from` joint, and 2p + 1, which leaves its `to` joint. */
export function jointOfDart({ pieces }: WireProblem, dart: number): number {
  return (dart & 1 ? pieces.to : pieces.from)[dart >> 1];
}

/** Per point that has no room for a via, the darts that leave it, counter-clockwise. Nets that cross there share it. */
export function dartsByPoint(problem: WireProblem): number[][] {
  const { x, y } = problem.joints;
  const points = new PointTable();
  const darts: number[][] = [];
  const angle = new Float64Array(2 * problem.pieces.net.length);
  for (let dart = 0; dart < angle.length; dart++) {
    const [from, to] = [jointOfDart(problem, dart), jointOfDart(problem, dart ^ 1)];
    if (canHoldVia(problem, from)) continue;
    angle[dart] = Math.atan2(y[to] - y[from], x[to] - x[from]);
    const point = points.add(x[from], y[from], problem.clusters?.clusterOf[dart >> 1]);
    darts[point] ??= [];
    darts[point].push(dart);
  }
  // Wires that overlap are taken to lie side by side, so their order at one end is the reverse of that at the other.
  for (const around of darts) around.sort((a, b) => angle[a] - angle[b] || (angle[a] > 0 ? a - b : b - a));
  return darts;
}

/**
 * Walks counter-clockwise round each region of wire, and numbers the darts in the order in which it passes them.
 * A region is held together by the pieces that `isInner` accepts. A dart that leaves a via site gets 0.
 */
export function perimeterOrder(
  problem: WireProblem,
  points: number[][],
  isInner: (piece: number) => boolean,
): Int32Array {
  const dartCount = 2 * problem.pieces.net.length;
  const pointOf = new Int32Array(dartCount).fill(NONE);
  const next = new Int32Array(dartCount);
  points.forEach((darts, point) => {
    darts.forEach((dart, i) => {
      pointOf[dart] = point;
      next[dart] = darts[(i + 1) % darts.length];
    });
  });
  const regions = new ParityUnionFind(points.length);
  const isInTree = Uint8Array.from(problem.pieces.net, (_, piece) => {
    const [from, to] = [pointOf[2 * piece], pointOf[2 * piece + 1]];
    const isNew = from !== NONE && to !== NONE && isInner(piece) && regions.find(from) !== regions.find(to);
    return Number(isNew && regions.union(from, to));
  });
  const position = new Int32Array(dartCount);
  let passed = 0;
  for (const [start] of points) {
    for (let dart = start; position[dart] === 0; dart = next[dart ^ isInTree[dart >> 1]]) position[dart] = ++passed;
  }
  return position;
}
