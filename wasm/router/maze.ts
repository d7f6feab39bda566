import { List } from '../collections/list';
import { BUCKET_WIDTH, BucketQueue, NONE } from './bucket-queue';
import { Copper } from './copper';
import { Box, EAST, NORTH, Plane } from './plane';

/**
 * A* from every tile of one part of a net to any tile of the other. A state is 2 * tile + the direction of arrival, so
 * that bends can be charged. The estimate is the distance to the box around the targets, plus a bend if one must come.
 */
export class Maze {
  /** The search keeps inside it. */
  window: Box = new Box();
  /** Holds every target that lies in the window. */
  targets: Box = new Box();
  /** If there are any, the rest of the net is in the way. */
  onlyTargets: List | null = null;
  path: List = new List();
  private queue: BucketQueue = new BucketQueue();
  /** Per state. `reachedIn` holds the number of the search, negated once the state has been expanded. */
  private reachedIn: StaticArray<i32>;
  private spent: StaticArray<f64>;
  private previous: StaticArray<i32>;
  /** Per tile: the last search that had it among `onlyTargets`. */
  private listedIn: StaticArray<i32>;
  private search: i32 = 0;
  private limit: f64 = 0;
  private arrival: i32 = NONE;

  constructor(
    private plane: Plane,
    private copper: Copper,
  ) {
    const states = 2 * plane.cols * plane.rows;
    this.reachedIn = new StaticArray<i32>(states);
    this.spent = new StaticArray<f64>(states);
    this.previous = new StaticArray<i32>(states);
    this.listedIn = new StaticArray<i32>(states >> 1);
  }

  /**
   * Whether some path costs less than `limit`; the cheapest, but for near ties, is then in `path`.
   * The net's other tiles are the targets.
   */
  find(sources: List, limit: f64): bool {
    const queue = this.queue;
    this.search++;
    this.limit = limit;
    this.arrival = NONE;
    queue.clear();
    const listed = this.onlyTargets;
    if (listed) for (let i = 0; i < listed.size; i++) this.listedIn[listed.items[i]] = this.search;
    for (let i = 0; i < sources.size; i++) this.seed(sources.items[i]);
    for (let state = queue.pop(limit); state !== NONE; state = queue.pop(this.limit)) {
      if (this.reachedIn[state] === this.search) this.expand(state);
    }
    this.path.size = 0;
    for (let state = this.arrival; state !== NONE; state = this.previous[state]) this.path.push(state >> 1);
    return this.arrival !== NONE;
  }

  private seed(tile: i32): void {
    const y = tile / this.plane.cols;
    const x = tile - y * this.plane.cols;
    if (!this.window.holds(x, y)) return;
    for (let direction = EAST; direction <= NORTH; direction++) {
      const state = 2 * tile + direction;
      const spent = this.copper.joinCost(tile, direction);
      this.record(state, spent, NONE);
      const total = spent + this.estimate(x, y, direction);
      if (total < this.limit) this.queue.push(total, state);
    }
  }

  private expand(state: i32): void {
    const window = this.window;
    const cols = this.plane.cols;
    const tile = state >> 1;
    const y = tile / cols;
    const x = tile - y * cols;
    const spent = this.spent[state];
    const bend = this.plane.bendCost;
    const other = abs(this.reachedIn[state ^ 1]) === this.search ? this.spent[state ^ 1] : Infinity;
    const isEast = (state & 1) === EAST;
    this.reachedIn[state] = -this.search;
    this.plane.work++;
    // Of a tile's two states, only the one that does so more cheaply goes along each axis.
    const goesStraight = spent <= other + bend;
    const turns = spent + bend < other;
    if (isEast ? goesStraight : turns) {
      const before = isEast ? spent : spent + bend;
      const edge = 2 * tile + EAST;
      if (x < window.right) inline.always(this.step(state, edge + 2, edge, before, x + 1, y));
      if (x > window.left) inline.always(this.step(state, edge - 2, edge - 2, before, x - 1, y));
    }
    if (isEast ? turns : goesStraight) {
      const before = isEast ? spent + bend : spent;
      const edge = 2 * tile + NORTH;
      if (y < window.top) inline.always(this.step(state, edge + 2 * cols, edge, before, x, y + 1));
      if (y > window.bottom) inline.always(this.step(state, edge - 2 * cols, edge - 2 * cols, before, x, y - 1));
    }
  }

  private step(from: i32, state: i32, edge: i32, spentBefore: f64, x: i32, y: i32): void {
    // The compiler crashes on a field access inside `inline.always`.
    const plane = this.plane;
    const parts = this.copper.parts;
    const spent = spentBefore + inline.always(plane.costOf(edge, parts));
    const reachedIn = this.reachedIn[state];
    // The queue does not order near ties, so they must not open a state again.
    const leastGain = reachedIn < 0 ? BUCKET_WIDTH : 0;
    if (abs(reachedIn) === this.search && (spent + leastGain >= this.spent[state] || this.previous[state] === NONE))
      return;
    const isTarget = this.copper.holds(state >> 1);
    if (isTarget && this.onlyTargets !== null && this.listedIn[state >> 1] !== this.search) return;
    const rest = isTarget ? this.copper.joinCost(state >> 1, state & 1) : inline.always(this.estimate(x, y, state & 1));
    if (spent + rest >= this.limit) return;
    inline.always(this.record(state, spent, from));
    if (isTarget) {
      this.limit = spent + rest;
      this.arrival = state;
    } else {
      this.queue.push(spent + rest, state);
    }
  }

  private record(state: i32, spent: f64, from: i32): void {
    this.reachedIn[state] = this.search;
    this.spent[state] = spent;
    this.previous[state] = from;
  }

  private estimate(x: i32, y: i32, direction: i32): f64 {
    const targets = this.targets;
    const dx = max(0, max(targets.left - x, x - targets.right));
    const dy = max(0, max(targets.bottom - y, y - targets.top));
    return <f64>(dx + dy) + ((direction === EAST ? dy : dx) > 0 ? this.plane.bendCost : 0);
  }
}
