import { List } from '../collections/list';
import { Barrier } from './barrier';
import { Buckets } from './buckets';
import { BACK, Copper, opposite, WIRE_ARMS } from './copper';
import { Box, EAST, NORTH, Tiles, UP } from './tiles';

export const UNLIMITED: i32 = 1 << 30;
/** A search that expands so many points more than a straight one would is likely to fail. */
const PATIENCE: i32 = 16;

/** The offsets of the fields of a point's cheapest arrival. */
enum Arrival {
  /** The number of the search, negated once the point has been expanded. */
  Search = 0,
  Spent = 4,
  Overflow = 8,
  /** The units that the arrival takes at the point, times 8, plus the way back. */
  Link = 12,
}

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
  /** An `Arrival` per point. */
  private arrivals: usize;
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
    this.arrivals = changetype<usize>(new StaticArray<i32>(4 * tiles.room.length));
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
    v128.store(this.arrivalAt(source), i32x4(++this.search, 0, 0, 0));
    this.queue.push(0, source);
    const doubtsAt = tolerance < UNLIMITED ? this.work + PATIENCE + tiles.distance(source, target) : -1;
    while (this.queue.size > 0) {
      const point = this.queue.pop();
      if (point === target) {
        this.traceBack(source, target);
        return true;
      }
      if (load<i32>(this.arrivalAt(point), Arrival.Search) !== this.search) continue;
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
    const from = this.arrivalAt(point);
    const east = tiles.layers;
    const north = east * tiles.cols;
    const dx = x - this.targetX;
    const dy = y - this.targetY;
    const flat = abs(dx) + abs(dy);
    const climb = layer - this.targetLayer;
    store<i32>(from, -this.search, Arrival.Search);
    this.work++;
    if (layer > 0) inline.always(this.step(point, -1, BACK + UP, 1, 0, flat, climb - 1));
    if (layer < east - 1) inline.always(this.step(point, 1, UP, 0, 1, flat, climb + 1));
    if (tiles.runs(layer, EAST)) {
      if (x < box.right) inline.always(this.step(point, east, EAST, width, width, abs(dx + 1) + abs(dy), climb));
      if (x > box.left) inline.always(this.step(point, -east, BACK + EAST, width, width, abs(dx - 1) + abs(dy), climb));
    }
    if (tiles.runs(layer, NORTH)) {
      if (y < box.top) inline.always(this.step(point, north, NORTH, width, width, abs(dx) + abs(dy + 1), climb));
      if (y > box.bottom)
        inline.always(this.step(point, -north, BACK + NORTH, width, width, abs(dx) + abs(dy - 1), climb));
    }
  }

  private arrivalAt(point: i32): usize {
    return this.arrivals + 16 * point;
  }

  /**
   * A link that would take `here` units of the point that it leaves, and `there` of the next, which lies `flat` tiles and
   * `climb` layers from the target.
   */
  private step(from: i32, stride: i32, way: i32, here: i32, there: i32, flat: i32, climb: i32): void {
    const last = this.arrivalAt(from);
    const next = last + 16 * stride;
    const reachedIn = load<i32>(next, Arrival.Search);
    if (reachedIn === -this.search) return;
    const tiles = this.tiles;
    const isOwn = this.copper.has(from, way);
    const excess = tiles.excess(from, load<i32>(last, Arrival.Link) >> 3, here) + tiles.excess(from + stride, 0, there);
    const added = select(0, excess, isOwn);
    const spent = load<i32>(last, Arrival.Spent) + 1 + added * this.overflowCost;
    const toll = select(this.toll, 0, flat > 0);
    const overflow = load<i32>(last, Arrival.Overflow) + added;
    const total = spent + flat + abs(climb) + toll * this.overflowCost;
    // One jump, since none of these can be foreseen.
    const isBeaten = <i32>(reachedIn === this.search) & <i32>(spent >= load<i32>(next, Arrival.Spent));
    if (isBeaten | <i32>(overflow + toll > this.tolerance) | <i32>(total >= this.limit)) return;
    v128.store(next, i32x4(this.search, spent, overflow, select(0, there << 3, isOwn) + opposite(way)));
    this.queue.push(total, from + stride);
  }

  private traceBack(source: i32, target: i32): void {
    this.path.size = 0;
    for (let point = target; point !== source; ) {
      const way = load<i32>(this.arrivalAt(point), Arrival.Link) & 7;
      this.path.push(this.copper.linkOf(point, way));
      point = this.copper.neighbour(point, way);
    }
  }
}
