import { Buckets } from './buckets';
import { BACK, Copper } from './copper';
import { Box, EAST, NORTH, Tiles, UP } from './tiles';

/**
 * Proves that every path between two points of the loaded net adds too much overflow. Most searches fail for that
 * reason, and would first flood their box. This grows a region round each end by rising overflow, in turns, so it is done
 * once the more crowded end is. A key is twice the overflow, plus 1 if the arrival takes room at the point.
 */
export class Barrier {
  private queues: StaticArray<Buckets> = [new Buckets(), new Buckets()];
  /** Per point and end: `ceiling` less its key. Those of earlier calls are at most `floor`. */
  private labels: StaticArray<i32>;
  private floor: i32 = 0;
  private ceiling: i32 = 0;
  private tolerance: i32 = 0;
  private hasMet: bool = false;

  constructor(
    private tiles: Tiles,
    private copper: Copper,
  ) {
    this.labels = new StaticArray<i32>(2 * tiles.room.length);
  }

  /** False proves nothing. */
  parts(source: i32, target: i32, box: Box, tolerance: i32): bool {
    const fromSource = this.queues[0];
    const fromTarget = this.queues[1];
    this.tolerance = tolerance;
    this.floor = this.ceiling;
    this.ceiling += 2 * tolerance + 2;
    this.hasMet = false;
    fromSource.clear();
    fromTarget.clear();
    this.reach(0, source, 0);
    this.reach(1, target, 0);
    for (let end = 0; !this.hasMet; end ^= 1) {
      if (fromSource.size === 0 || fromTarget.size === 0) return true;
      if ((fromSource.leastKey() >> 1) + (fromTarget.leastKey() >> 1) > tolerance) return true;
      const key = this.queues[end].leastKey();
      const point = this.queues[end].pop();
      if (this.labels[2 * point + end] === this.ceiling - key) this.expand(end, point, key, box);
    }
    return false;
  }

  private expand(end: i32, point: i32, key: i32, box: Box): void {
    const tiles = this.tiles;
    const layers = tiles.layers;
    const tile = point / layers;
    const layer = point - tile * layers;
    const y = tile / tiles.cols;
    const x = tile - y * tiles.cols;
    const width = tiles.widthOf(this.copper.net, layer);
    if (layer > 0) inline.always(this.step(end, point, key, BACK + UP, -1, 1, 0));
    if (layer < layers - 1) inline.always(this.step(end, point, key, UP, 1, 0, 1));
    for (let axis = EAST; axis <= NORTH; axis++) {
      if (!tiles.runs(layer, axis)) continue;
      const stride = tiles.stride(axis);
      if (axis === EAST ? x < box.right : y < box.top)
        inline.always(this.step(end, point, key, axis, stride, width, width));
      if (axis === EAST ? x > box.left : y > box.bottom)
        inline.always(this.step(end, point, key, BACK + axis, -stride, width, width));
    }
  }

  /** As the maze's step, but a wide wire's arrival counts as one unit, which can only lower the overflow. */
  private step(end: i32, from: i32, key: i32, way: i32, stride: i32, here: i32, there: i32): void {
    const tiles = this.tiles;
    const added = tiles.excess(from, key & 1, here) + tiles.excess(from + stride, 0, there);
    const rise = this.copper.has(from, way) ? 0 : 2 * added + min(there, 1);
    this.reach(end, from + stride, (key & ~1) + rise);
  }

  private reach(end: i32, point: i32, key: i32): void {
    const label = this.ceiling - key;
    if (label <= max(this.floor, this.labels[2 * point + end])) return;
    this.labels[2 * point + end] = label;
    this.queues[end].push(key, point);
    const other = this.labels[2 * point + (end ^ 1)];
    if (other > this.floor && (key >> 1) + ((this.ceiling - other) >> 1) <= this.tolerance) this.hasMet = true;
  }
}
