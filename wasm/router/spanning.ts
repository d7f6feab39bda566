import { List } from '../collections/list';

/**
 * A rectilinear minimum spanning tree in O(n log n), as pairs of points. A point needs an edge only to its nearest
 * neighbour in each octant; a sweep finds those, and Kruskal's algorithm picks among them.
 */
export function spanningPairs(xs: StaticArray<i32>, ys: StaticArray<i32>, count: i32): List {
  const candidates = new List();
  const x = new StaticArray<i32>(count);
  const y = new StaticArray<i32>(count);
  for (let octant = 0; octant < 4; octant++) {
    for (let point = 0; point < count; point++) {
      const mirrored = octant & 2 ? -xs[point] : xs[point];
      x[point] = octant & 1 ? ys[point] : mirrored;
      y[point] = octant & 1 ? mirrored : ys[point];
    }
    addNearest(x, y, candidates);
  }
  const lengths = new StaticArray<i32>(candidates.size >> 1);
  for (let edge = 0; edge < lengths.length; edge++) {
    const a = candidates.items[2 * edge];
    const b = candidates.items[2 * edge + 1];
    lengths[edge] = abs(xs[a] - xs[b]) + abs(ys[a] - ys[b]);
  }
  return kruskal(candidates, ascending(lengths), count);
}

/** The indices, by their keys; ties keep their order. */
function ascending(keys: StaticArray<i32>): StaticArray<i32> {
  const packed = new StaticArray<i64>(keys.length);
  for (let i = 0; i < keys.length; i++) packed[i] = (i64(keys[i]) << 32) | i64(i);
  packed.sort();
  const order = new StaticArray<i32>(keys.length);
  for (let i = 0; i < keys.length; i++) order[i] = i32(packed[i]);
  return order;
}

/** Pairs each point with its nearest among those with no less x and no less y - x, which is that of least x + y. */
function addNearest(x: StaticArray<i32>, y: StaticArray<i32>, pairs: List): void {
  const count = x.length;
  const keys = new StaticArray<i32>(count);
  for (let point = 0; point < count; point++) keys[point] = -y[point];
  const byY = ascending(keys);
  // Both orders break ties by y, so that a point on an octant's border is seen.
  for (let i = 0; i < count; i++) keys[i] = x[byY[i]] - y[byY[i]];
  const byDiagonal = ascending(keys);
  const rank = new StaticArray<i32>(count);
  for (let i = 0; i < count; i++) rank[byDiagonal[i]] = i + 1;
  for (let i = 0; i < count; i++) keys[i] = -x[byY[i]];
  const byX = ascending(keys);

  // A Fenwick tree over the ranks: the point of least x + y so far.
  const least = new StaticArray<i32>(count + 1).fill(-1);
  for (let i = 0; i < count; i++) {
    const point = byY[byX[i]];
    let nearest = -1;
    for (let at = rank[byX[i]]; at > 0; at -= at & -at) nearest = lesser(x, y, nearest, least[at]);
    for (let at = rank[byX[i]]; at <= count; at += at & -at) least[at] = lesser(x, y, least[at], point);
    if (nearest < 0) continue;
    pairs.push(point);
    pairs.push(nearest);
  }
}

/** -1 stands for no point. */
function lesser(x: StaticArray<i32>, y: StaticArray<i32>, a: i32, b: i32): i32 {
  return a < 0 || (b >= 0 && x[b] + y[b] < x[a] + y[a]) ? b : a;
}

function kruskal(candidates: List, order: StaticArray<i32>, count: i32): List {
  const leader = new StaticArray<i32>(count);
  for (let point = 0; point < count; point++) leader[point] = point;
  const pairs = new List();
  for (let i = 0; i < order.length; i++) {
    const a = candidates.items[2 * order[i]];
    const b = candidates.items[2 * order[i] + 1];
    if (rootOf(leader, a) === rootOf(leader, b)) continue;
    leader[rootOf(leader, a)] = rootOf(leader, b);
    pairs.push(a);
    pairs.push(b);
  }
  return pairs;
}

function rootOf(leader: StaticArray<i32>, start: i32): i32 {
  let point = start;
  for (; leader[point] !== point; point = leader[point]) leader[point] = leader[leader[point]];
  return point;
}
