import { List } from '../collections/list';
import { Box } from './box';
import { Copper } from './copper';
import { allocate } from './heap';
import { EAST, NORTH, Plane, UNIT } from './plane';
import { ALONG_X, ALONG_Y, BLOCK, cross, spreadEast, spreadWest, TO_EAST, TO_NORTH, UNREACHED } from './sweeps';

/** The ways in which a path may step, a bit each. */
export const EASTWARD: i32 = 1;
export const NORTHWARD: i32 = 2;
export const WESTWARD: i32 = 4;
export const SOUTHWARD: i32 = 8;
export const ANY_WAY: i32 = 15;

/**
 * The cheapest path from any of some tiles to any of others, with bends charged. It sweeps a window up and down until no
 * cell gets cheaper. As in A*, a cell counts only while its cost plus its distance to the targets beats the best path.
 */
export class Maze {
  /** The search keeps inside it. `find` narrows it. */
  window: Box;
  /** From a target to a source. */
  path: List = new List();
  /** Blocks visited: a clock that is the same on every machine. */
  work: i32 = 0;
  /** Round the targets, and round those and the sources. */
  private goal: Box;
  private ends: Box;
  /** As x and y in turn: those that lie in the window, and could be on a path below the limit. */
  private sources: List = new List();
  private targets: List = new List();
  private own: List = new List();
  private cells: usize = 0;
  private room: usize = 0;
  private rowBytes: usize = 0;
  /** Per column: its distance to the goal. Per row: the ways in which it has yet to pass its costs on. */
  private estimates: StaticArray<i32>;
  private pending: StaticArray<i32>;
  private ways: i32 = ANY_WAY;
  private limit: i32 = 0;

  constructor(
    private plane: Plane,
    private copper: Copper,
  ) {
    this.window = new Box(plane.cols);
    this.goal = new Box(plane.cols);
    this.ends = new Box(plane.cols);
    this.estimates = new StaticArray<i32>(plane.cols + 4);
    this.pending = new StaticArray<i32>(plane.rows);
  }

  /** Whether some path costs less than `limit`. It may pass through other tiles of the net. */
  find(sources: List, targets: List, limit: i32, ways: i32): bool {
    this.limit = limit;
    this.ways = ways;
    this.takeTargets(targets);
    if (!this.takeSources(sources)) return false;
    this.fill();
    this.seed();
    let arrival = this.bestArrival(-1);
    for (let way = NORTHWARD, idle = 0; idle < 2; way ^= NORTHWARD | SOUTHWARD) {
      const hasGained = this.sweep(way);
      if (hasGained) arrival = this.bestArrival(arrival);
      idle = hasGained ? 1 : idle + 1;
    }
    if (arrival >= 0) this.trace(arrival);
    return arrival >= 0;
  }

  private takeTargets(tiles: List): void {
    const cols = this.plane.cols;
    this.goal.clear();
    this.targets.size = 0;
    for (let i = 0; i < tiles.size; i++) {
      const y = tiles.items[i] / cols;
      const x = tiles.items[i] - y * cols;
      if (!this.window.holds(x, y)) continue;
      this.goal.include(x, y);
      this.targets.push(x);
      this.targets.push(y);
    }
  }

  /** Narrows the window to where a path from one of them could stray. False if none is left. */
  private takeSources(tiles: List): bool {
    const cols = this.plane.cols;
    const goal = this.goal;
    let spare = 0;
    this.sources.size = 0;
    this.ends.set(goal.left, goal.bottom, goal.right, goal.top);
    for (let i = 0; i < tiles.size; i++) {
      const tile = tiles.items[i];
      const y = tile / cols;
      const x = tile - y * cols;
      const straight = this.limit - UNIT * (goal.gapX(x) + goal.gapY(y));
      if (straight <= 0 || !this.window.holds(x, y)) continue;
      const byX = this.copper.joinCost(tile, EAST) + select<i32>(this.plane.bendCost, 0, goal.gapY(y));
      const byY = this.copper.joinCost(tile, NORTH) + select<i32>(this.plane.bendCost, 0, goal.gapX(x));
      if (straight <= min(byX, byY)) continue;
      spare = max(spare, straight - min(byX, byY));
      this.ends.include(x, y);
      this.sources.push(x);
      this.sources.push(y);
    }
    this.window.keepNear(this.ends, (spare - 1) / (2 * UNIT));
    return spare > 0;
  }

  private cellAt(x: i32, y: i32): usize {
    const column = <usize>(x - this.window.left);
    return this.cells + <usize>(y - this.window.bottom) * this.rowBytes + (column >> 2) * BLOCK + (column & 3) * 4;
  }

  /** Takes the costs from the plane, and then puts right those that count the net's own wires. */
  private fill(): void {
    const window = this.window;
    const plane = this.plane;
    const rowBytes = <usize>(((window.right - window.left) >> 2) + 1) * BLOCK;
    const bytes = rowBytes * <usize>(window.top - window.bottom + 1);
    if (bytes > this.room) {
      this.room = max(bytes, 2 * this.room);
      this.cells = allocate(this.room);
    }
    this.rowBytes = rowBytes;
    this.work += <i32>(bytes / BLOCK);
    const unreached = i32x4.splat(UNREACHED);
    const toNorth = <usize>plane.tiles * 4;
    for (let y = window.bottom, block = this.cells; y <= window.top; y++) {
      let cost = changetype<usize>(plane.cost) + <usize>(y * plane.cols + window.left) * 4;
      for (const end = block + rowBytes; block < end; block += BLOCK, cost += 16) {
        v128.store(block, unreached, ALONG_X);
        v128.store(block, unreached, ALONG_Y);
        v128.store(block, v128.load(cost), TO_EAST);
        v128.store(block, v128.load(cost + toNorth), TO_NORTH);
      }
      this.pending[y] = 0;
    }
    if (this.copper.parts === plane.partsPerTrack) this.discountOwnWires();
    else this.priceWideWire();
    for (let y = window.bottom, cell = this.cellAt(window.right, y); y <= window.top; y++, cell += rowBytes)
      store<i32>(cell, UNREACHED, TO_EAST);
    for (let x = window.left; x <= window.right + 3; x++) this.estimates[x - window.left] = UNIT * this.goal.gapX(x);
  }

  private discountOwnWires(): void {
    const copper = this.copper;
    const cols = this.plane.cols;
    copper.findIn(this.window, this.own);
    for (let i = 0; i < this.own.size; i++) {
      const tile = this.own.items[i];
      for (let edge = 2 * tile; edge < 2 * tile + 2; edge++) {
        if (copper.isCounted(edge) && !copper.has(edge)) this.priceEdge(tile % cols, tile / cols, edge & 1);
      }
    }
  }

  private priceWideWire(): void {
    const window = this.window;
    for (let y = window.bottom; y <= window.top; y++) {
      for (let x = window.left; x <= window.right; x++) {
        this.priceEdge(x, y, EAST);
        this.priceEdge(x, y, NORTH);
      }
    }
  }

  private priceEdge(x: i32, y: i32, direction: i32): void {
    const cost = this.copper.costOf(2 * (y * this.plane.cols + x) + direction);
    store<i32>(inline.always(this.cellAt(x, y)) + (direction === EAST ? TO_EAST : TO_NORTH), cost);
  }

  private seed(): void {
    const sources = this.sources;
    for (let i = 0; i < sources.size; i += 2) {
      const y = sources.items[i + 1];
      const tile = y * this.plane.cols + sources.items[i];
      const cell = this.cellAt(sources.items[i], y);
      store<i32>(cell, this.copper.joinCost(tile, EAST), ALONG_X);
      store<i32>(cell, this.copper.joinCost(tile, NORTH), ALONG_Y);
      this.pending[y] = this.ways;
    }
    for (let y = this.ends.bottom; y <= this.ends.top; y++) {
      if (this.pending[y]) this.spread(this.cellAt(this.window.left, y));
    }
  }

  private spread(row: usize): void {
    if (this.ways & EASTWARD) spreadEast(row, this.rowBytes, this.plane.bendCost);
    if (this.ways & WESTWARD) spreadWest(row, this.rowBytes, this.plane.bendCost);
  }

  /** Returns whether any row got cheaper. */
  private sweep(way: i32): bool {
    const window = this.window;
    const pending = this.pending;
    const bytes = this.rowBytes;
    const bend = this.plane.bendCost;
    const estimates = changetype<usize>(this.estimates);
    const step = way === NORTHWARD ? 1 : -1;
    const last = way === NORTHWARD ? window.top : window.bottom;
    let gains = 0;
    for (let y = window.top + window.bottom - last; y !== last; y += step) {
      if (!(pending[y] & way)) continue;
      pending[y] &= ~way;
      const from = this.cells + <usize>(y - window.bottom) * bytes;
      const to = from + <usize>step * bytes;
      const limit = this.limit - UNIT * this.goal.gapY(y + step);
      if (!inline.always(cross(from, to, bytes, bend, estimates, limit))) continue;
      inline.always(this.spread(to));
      pending[y + step] = this.ways;
      gains++;
    }
    this.work += gains * <i32>(bytes / BLOCK);
    return gains > 0;
  }

  /** An arrival is a place in `targets` plus a direction. Lowers the limit to its cost, and keeps `best` if none is cheaper. */
  private bestArrival(best: i32): i32 {
    const targets = this.targets;
    let arrival = best;
    for (let i = 0; i < targets.size; i += 2) {
      const cell = this.cellAt(targets.items[i], targets.items[i + 1]);
      for (let direction = EAST; direction <= NORTH; direction++) {
        let cost = load<i32>(cell + (direction === EAST ? ALONG_X : ALONG_Y));
        if (cost >= this.limit) continue;
        cost += this.copper.joinCost(targets.items[i + 1] * this.plane.cols + targets.items[i], direction);
        if (cost >= this.limit) continue;
        this.limit = cost;
        arrival = i + direction;
      }
    }
    return arrival;
  }

  /** Goes back over cells that explain the cost of the last one, straight on where it can. None explains a source. */
  private trace(arrival: i32): void {
    let x = this.targets.items[arrival & ~1];
    let y = this.targets.items[arrival | 1];
    let direction = arrival & 1;
    this.path.size = 0;
    while (true) {
      this.path.push(y * this.plane.cols + x);
      let step = this.stepBack(x, y, direction);
      if (step === 0) {
        const cell = this.cellAt(x, y);
        const lead = load<i32>(cell, ALONG_X) - load<i32>(cell, ALONG_Y);
        if ((direction === EAST ? lead : -lead) < this.plane.bendCost) return;
        direction ^= 1;
        step = this.stepBack(x, y, direction);
      }
      if (step === 0) return;
      if (direction === EAST) x += step;
      else y += step;
    }
  }

  /** -1 or 1 if the cell is reached from that side in `direction`, else 0. */
  private stepBack(x: i32, y: i32, direction: i32): i32 {
    const window = this.window;
    const isEast = direction === EAST;
    const along = isEast ? ALONG_X : ALONG_Y;
    const edge = isEast ? TO_EAST : TO_NORTH;
    const cell = inline.always(this.cellAt(x, y));
    const cost = load<i32>(cell + along);
    if (this.ways & (EASTWARD << direction) && (isEast ? x > window.left : y > window.bottom)) {
      const before = isEast ? inline.always(this.cellAt(x - 1, y)) : cell - this.rowBytes;
      if (load<i32>(before + along) + load<i32>(before + edge) <= cost) return -1;
    }
    if (this.ways & (WESTWARD << direction) && (isEast ? x < window.right : y < window.top)) {
      const after = isEast ? inline.always(this.cellAt(x + 1, y)) : cell + this.rowBytes;
      if (load<i32>(after + along) + load<i32>(cell + edge) <= cost) return 1;
    }
    return 0;
  }
}
