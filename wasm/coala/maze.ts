import { List } from '../collections/list';
import { Barrier } from './barrier';
import { Buckets } from './buckets';
import { BACK, Copper, opposite, WIRE_ARMS } from './copper';
import { Box, EAST, NORTH, Tiles, UP } from './tiles';

export const UNLIMITED: i32 = 1 << 30;
/** A search that expands so many points more than a straight one would is likely to fail. */
const PATIENCE: i32 = 16;

/**
 * A* between two points of the loaded net. A link costs 1, and each unit of overflow `overflowCost`; the net's own links
 * take no more room. A point keeps only its cheapest arrival.
 */
export class Maze {
  path: List = new List();
  /** The points expanded so far. */
  work: i64 = 0;
  overflowCost: i32 = 0;
  private barrier: Barrier;
  private box: Box = new Box();
  private queue: Buckets = new Buckets();
  /** Per point. `reachedIn` holds the number of the search, negated once the point has been expanded. */
  private reachedIn: StaticArray<i32>;
  private spent: StaticArray<i32>;
  private overflow: StaticArray<i32>;
  /** The units that the arrival takes at the point, times 8, plus the way back. */
  private arrival: StaticArray<i32>;
  private search: i32 = 0;
  private targetX: i32 = 0;
  private targetY: i32 = 0;
  private targetLayer: i32 = 0;
  private toll: i32 = 0;
  private tolerance: i32 = 0;
  private limit: i32 = 0;

  constructor(
    private tiles: Tiles,
    private copper: Copper,
  ) {
    this.barrier = new Barrier(tiles, copper);
    const points = tiles.room.length;
    this.reachedIn = new StaticArray<i32>(points);
    this.spent = new StaticArray<i32>(points);
    this.overflow = new StaticArray<i32>(points);
    this.arrival = new StaticArray<i32>(points);
  }

  /** Whether it found a path, then in `path`, that adds at most `tolerance` of overflow and costs less than `limit`. */
  find(source: i32, target: i32, margin: i32, tolerance: i32, limit: i32): bool {
    const tiles = this.tiles;
    this.box.enclose(tiles, source, target, margin);
    this.targetX = tiles.columnOf(target);
    this.targetY = tiles.rowOf(target);
    this.targetLayer = target % tiles.layers;
    this.toll = this.tollOf(target);
    this.tolerance = tolerance;
    this.limit = limit;
    this.queue.clear();
    this.reachedIn[source] = ++this.search;
    this.spent[source] = this.overflow[source] = this.arrival[source] = 0;
    this.queue.push(0, source);
    const doubtsAt = tolerance < UNLIMITED ? this.work + PATIENCE + tiles.distance(source, target) : -1;
    while (this.queue.size > 0) {
      const point = this.queue.pop();
      if (point === target) {
        this.traceBack(source, target);
        return true;
      }
      if (this.reachedIn[point] !== this.search) continue;
      this.expand(point);
      if (this.work === doubtsAt && this.barrier.parts(source, target, this.box, tolerance)) return false;
    }
    return false;
  }

  /** The least overflow of entering the target's tile and climbing to it. Left out, a full tile would flood the box. */
  private tollOf(target: i32): i32 {
    const tiles = this.tiles;
    const base = target - this.targetLayer;
    let least = UNLIMITED;
    for (let layer = 0; layer < tiles.layers; layer++) {
      if (tiles.directions[layer] === 0) continue;
      const wire = this.copper.at(base + layer) & WIRE_ARMS ? 0 : tiles.widthOf(this.copper.net, layer);
      let toll = tiles.excess(base + layer, 0, wire);
      for (let above = min(layer, this.targetLayer) + 1; above <= max(layer, this.targetLayer); above++) {
        if (!this.copper.has(base + above, BACK + UP))
          toll += tiles.excess(base + above, above === layer ? wire : 0, 1);
      }
      least = min(least, toll);
    }
    return least;
  }

  private expand(point: i32): void {
    const tiles = this.tiles;
    const box = this.box;
    const tile = point / tiles.layers;
    const layer = point - tile * tiles.layers;
    const y = tile / tiles.cols;
    const x = tile - y * tiles.cols;
    const width = tiles.widthOf(this.copper.net, layer);
    this.reachedIn[point] = -this.search;
    this.work++;
    if (layer > 0) inline.always(this.step(point, BACK + UP, 1, 0, x, y, layer - 1));
    if (layer < tiles.layers - 1) inline.always(this.step(point, UP, 0, 1, x, y, layer + 1));
    if (tiles.runs(layer, EAST)) {
      if (x < box.right) inline.always(this.step(point, EAST, width, width, x + 1, y, layer));
      if (x > box.left) inline.always(this.step(point, BACK + EAST, width, width, x - 1, y, layer));
    }
    if (tiles.runs(layer, NORTH)) {
      if (y < box.top) inline.always(this.step(point, NORTH, width, width, x, y + 1, layer));
      if (y > box.bottom) inline.always(this.step(point, BACK + NORTH, width, width, x, y - 1, layer));
    }
  }

  /** A link that would take `here` units of the point that it leaves, and `there` of the next. */
  private step(from: i32, way: i32, here: i32, there: i32, x: i32, y: i32, layer: i32): void {
    const tiles = this.tiles;
    const point = (y * tiles.cols + x) * tiles.layers + layer;
    if (this.reachedIn[point] === -this.search) return;
    const isOwn = this.copper.has(from, way);
    const added = isOwn ? 0 : tiles.excess(from, this.arrival[from] >> 3, here) + tiles.excess(point, 0, there);
    const spent = this.spent[from] + 1 + added * this.overflowCost;
    if (this.reachedIn[point] === this.search && spent >= this.spent[point]) return;
    const flat = abs(x - this.targetX) + abs(y - this.targetY);
    const toll = flat > 0 ? this.toll : 0;
    const overflow = this.overflow[from] + added;
    const total = spent + flat + abs(layer - this.targetLayer) + toll * this.overflowCost;
    if (overflow + toll > this.tolerance || total >= this.limit) return;
    this.reachedIn[point] = this.search;
    this.spent[point] = spent;
    this.overflow[point] = overflow;
    this.arrival[point] = (isOwn ? 0 : there << 3) + opposite(way);
    this.queue.push(total, point);
  }

  private traceBack(source: i32, target: i32): void {
    this.path.size = 0;
    for (let point = target; point !== source; ) {
      const way = this.arrival[point] & 7;
      this.path.push(this.copper.linkOf(point, way));
      point = this.copper.neighbour(point, way);
    }
  }
}
