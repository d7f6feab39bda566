import { emptyLists, List } from '../collections/list';
import { spanningPairs } from './spanning';

/** Stop has to wait for a net's first tree, so one of more pins than this is built by quicker means. */
const LARGE_NET: i32 = 2000;
const MAX_PASSES: i32 = 6;
const MAX_PASSES_IN_LARGE_NET: i32 = 3;
/** How many edges away a point looks for a better join. It keeps a pass linear on a clock net. */
const REACH: i32 = 24;
const REACH_IN_LARGE_NET: i32 = 6;

function median(a: i32, b: i32, c: i32): i32 {
  return max(min(a, b), min(max(a, b), c));
}

/**
 * Rectilinear Steiner trees by edge substitution. Starting from a minimum spanning tree, a point joins the nearest
 * place in the bounding box of some edge, and the longest edge of the cycle so made is dropped, whenever that is a gain.
 */
export class SteinerTrees {
  x: StaticArray<i32>;
  y: StaticArray<i32>;
  private neighbours: StaticArray<List>;
  private pins: i32 = 0;
  private points: i32 = 0;
  private unused: List = new List();
  queue: List = new List();
  /** Per point, in a search: where it was reached from, how deep it lies, and the far end of the longest edge so far. */
  parent: StaticArray<i32>;
  private depth: StaticArray<i32>;
  private longest: StaticArray<i32>;
  private gains: StaticArray<i32>;
  /** The far end of the edge that the last search found best to join. */
  private joined: i32 = 0;

  constructor(
    private cols: i32,
    maxPins: i32,
  ) {
    const room = 2 * maxPins + 1;
    this.x = new StaticArray<i32>(room);
    this.y = new StaticArray<i32>(room);
    this.neighbours = emptyLists(room);
    this.parent = new StaticArray<i32>(room);
    this.depth = new StaticArray<i32>(room);
    this.longest = new StaticArray<i32>(room);
    this.gains = new StaticArray<i32>(room);
  }

  /** Fills `pairs` with the tiles (child, parent) of each edge, parents first, and returns the tree's length. */
  build(pinTile: StaticArray<i32>, first: i32, end: i32, pairs: List): i32 {
    this.clear();
    for (let pin = first; pin < end; pin++) this.addPoint(pinTile[pin] % this.cols, pinTile[pin] / this.cols);
    this.connect(0);
    let length = 0;
    pairs.size = 0;
    for (let i = 1; i < this.queue.size; i++) {
      const point = this.queue.items[i];
      const parent = this.parent[point];
      pairs.push(this.y[point] * this.cols + this.x[point]);
      pairs.push(this.y[parent] * this.cols + this.x[parent]);
      length += this.distance(point, parent);
    }
    return length;
  }

  clear(): void {
    this.points = 0;
    this.unused.size = 0;
  }

  /** Joins the points added since `clear`. Then `queue` lists the tree's points from `root`, each after its `parent`. */
  connect(root: i32): void {
    this.pins = this.points;
    if (this.pins > LARGE_NET) this.spanBySweep();
    else this.span();
    const passes = this.pins > LARGE_NET ? MAX_PASSES_IN_LARGE_NET : MAX_PASSES;
    for (let pass = 0; pass < passes && this.pins > 2; pass++) if (!this.improve()) break;
    this.search(root, i32.MAX_VALUE);
  }

  private spanBySweep(): void {
    const pairs = spanningPairs(this.x, this.y, this.pins);
    for (let i = 0; i < pairs.size; i += 2) this.link(pairs.items[i], pairs.items[i + 1]);
  }

  /** Prim's algorithm. */
  private span(): void {
    const outside = this.queue;
    const gap = this.depth;
    outside.size = 0;
    for (let pin = 1; pin < this.pins; pin++) outside.push(pin);
    gap.fill(i32.MAX_VALUE, 0, this.pins);
    for (let latest = 0; outside.size > 0; ) {
      let nearest = 0;
      for (let i = 0; i < outside.size; i++) {
        const pin = outside.items[i];
        const distance = this.distance(pin, latest);
        if (distance < gap[pin]) {
          gap[pin] = distance;
          this.parent[pin] = latest;
        }
        if (gap[pin] < gap[outside.items[nearest]]) nearest = i;
      }
      latest = outside.items[nearest];
      outside.items[nearest] = outside.items[--outside.size];
      this.link(latest, this.parent[latest]);
    }
  }

  /** One pass, large gains first. */
  private improve(): bool {
    const count = this.points;
    const reach = this.pins > LARGE_NET ? REACH_IN_LARGE_NET : REACH;
    let most = 0;
    for (let point = 0; point < count; point++) {
      this.gains[point] = this.search(point, reach);
      most = max(most, this.gains[point]);
    }
    for (let least = most; least > 0; least = (3 * least) >> 2) {
      for (let point = 0; point < count; point++) {
        if (this.gains[point] < least) continue;
        this.gains[point] = this.search(point, reach);
        if (this.gains[point] >= least) this.substitute(point);
      }
    }
    return most > 0;
  }

  /** Walks the tree from `start`, and returns the most that it can gain by joining an edge. */
  private search(start: i32, reach: i32): i32 {
    const queue = this.queue;
    let best = 0;
    queue.size = 0;
    queue.push(start);
    this.parent[start] = this.longest[start] = start;
    this.depth[start] = 0;
    for (let i = 0; i < queue.size; i++) {
      const near = queue.items[i];
      if (this.depth[near] === reach) break;
      const dropped = this.distance(this.longest[near], this.parent[this.longest[near]]);
      const neighbours = this.neighbours[near];
      for (let k = 0; k < neighbours.size; k++) {
        const far = neighbours.items[k];
        if (far === this.parent[near]) continue;
        this.parent[far] = near;
        this.depth[far] = this.depth[near] + 1;
        const length = this.distance(near, far);
        this.longest[far] = length > dropped ? far : this.longest[near];
        queue.push(far);
        const gain = dropped - ((this.distance(start, near) + this.distance(start, far) - length) >> 1);
        if (gain <= best) continue;
        best = gain;
        this.joined = far;
      }
    }
    return best;
  }

  /** Makes the change that the last search, from `start`, found best. */
  private substitute(start: i32): void {
    const far = this.joined;
    const near = this.parent[far];
    const dropped = this.longest[near];
    const droppedParent = this.parent[dropped];
    const x = median(this.x[start], this.x[near], this.x[far]);
    const fork = this.addPoint(x, median(this.y[start], this.y[near], this.y[far]));
    this.unlink(near, far);
    this.unlink(dropped, droppedParent);
    this.link(fork, start);
    this.link(fork, near);
    this.link(fork, far);
    this.dissolve(dropped);
    this.dissolve(droppedParent);
  }

  /** Removes a Steiner point that no longer forks. */
  private dissolve(point: i32): void {
    const neighbours = this.neighbours[point];
    if (point < this.pins || neighbours.size !== 2) return;
    const one = neighbours.items[0];
    const other = neighbours.items[1];
    this.unlink(point, one);
    this.unlink(point, other);
    this.link(one, other);
    this.unused.push(point);
  }

  addPoint(x: i32, y: i32): i32 {
    const point = this.unused.size > 0 ? this.unused.pop() : this.points++;
    this.x[point] = x;
    this.y[point] = y;
    this.neighbours[point].size = 0;
    return point;
  }

  private distance(a: i32, b: i32): i32 {
    return abs(this.x[a] - this.x[b]) + abs(this.y[a] - this.y[b]);
  }

  private link(a: i32, b: i32): void {
    this.neighbours[a].push(b);
    this.neighbours[b].push(a);
  }

  private unlink(a: i32, b: i32): void {
    this.neighbours[a].remove(b);
    this.neighbours[b].remove(a);
  }
}
