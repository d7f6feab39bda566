import { List } from '../collections/list';
import { Copper } from './copper';
import { Maze } from './maze';
import { Plane } from './plane';

/** Less than this is rounding, not a gain. */
const LEAST_GAIN: f64 = 1e-4;
/** The larger part of a cut tree is explored this far beyond the size of the smaller one. */
const EXTRA_TILES: i32 = 300;
/** Where both parts are larger, only so many tiles of each can be joined. It keeps a pass linear on a clock net. */
const MOST_TILES: i32 = 600;

/** The tiles of one part of a cut tree, found one at a time. */
class Part {
  tiles: List = new List();
  private cameBy: List = new List();
  private done: i32 = 0;

  constructor(private copper: Copper) {}

  get isWhole(): bool {
    return this.done === this.tiles.size;
  }

  begin(tile: i32): void {
    this.tiles.size = this.cameBy.size = this.done = 0;
    this.tiles.push(tile);
    this.cameBy.push(0);
  }

  advance(): void {
    const tile = this.tiles.items[this.done];
    for (let ways = this.copper.waysAt(tile) & ~this.cameBy.items[this.done++]; ways; ways &= ways - 1) {
      this.tiles.push(this.copper.neighbour(tile, ctz(ways)));
      this.cameBy.push(1 << (ctz(ways) ^ 2));
    }
  }
}

/** Reroutes a net branch by branch. A branch runs from one pin or fork to the next. */
export class BranchRouter {
  /** How far a new path may stray from the box around the old one, in tiles. */
  margin: i32 = 0;
  /** Whether a branch moves only if, when its turn comes, it still crosses an overflowed edge. */
  isLazy: bool = false;
  private maze: Maze;
  private one: Part;
  private other: Part;
  private branch: List = new List();
  private firstEdges: List = new List();

  constructor(
    private plane: Plane,
    private copper: Copper,
  ) {
    this.maze = new Maze(plane, copper);
    this.one = new Part(copper);
    this.other = new Part(copper);
  }

  /** Reroutes the open net's branches that touch a tile set in `region`. `edges` is as `Copper.close` lists them. */
  reroute(edges: List, region: StaticArray<u8>): void {
    const firstEdges = this.firstEdges;
    firstEdges.size = 0;
    let isListed = false;
    // The edges of a branch follow one another. One of them stands for it, since the tree changes on the way.
    for (let i = 0; i < edges.size; i++) {
      const edge = edges.items[i];
      if (i === 0 || !this.continues(edges.items[i - 1], edge)) isListed = false;
      if (isListed || !region[edge >> 1]) continue;
      firstEdges.push(edge);
      isListed = true;
    }
    for (let i = 0; i < firstEdges.size; i++) {
      if (this.copper.has(firstEdges.items[i])) this.rerouteBranch(firstEdges.items[i]);
    }
  }

  private continues(before: i32, edge: i32): bool {
    const near = edge >> 1;
    const far = this.plane.farEnd(edge);
    const beforeFar = this.plane.farEnd(before);
    if (near === before >> 1 || near === beforeFar) return this.copper.runsThrough(near);
    return (far === before >> 1 || far === beforeFar) && this.copper.runsThrough(far);
  }

  private rerouteBranch(edge: i32): void {
    const branch = this.branch;
    this.follow(this.plane.farEnd(edge), edge >> 1);
    this.follow(branch.items[branch.size - 1], branch.items[branch.size - 2]);
    if (this.isLazy && !this.isOverflowed(branch)) return;
    this.copper.lift(branch);
    this.frame();
    const sources = this.separate(branch.items[0], branch.items[branch.size - 1]);
    this.copper.lay(this.maze.find(sources, this.branchCost() - LEAST_GAIN) ? this.maze.path : branch);
  }

  private isOverflowed(tiles: List): bool {
    const plane = this.plane;
    for (let i = 1; i < tiles.size; i++) {
      if (plane.isOverflowed(plane.edgeBetween(tiles.items[i - 1], tiles.items[i]))) return true;
    }
    return false;
  }

  /** Lists in `branch` the tiles from `start` by way of `second` to the next pin or fork. */
  private follow(start: i32, second: i32): void {
    const copper = this.copper;
    const branch = this.branch;
    branch.size = 0;
    branch.push(start);
    branch.push(second);
    for (let tile = second; copper.runsThrough(tile); branch.push(tile)) {
      const ways = copper.waysAt(tile);
      const next = copper.neighbour(tile, ctz(ways));
      tile = next !== branch.items[branch.size - 2] ? next : copper.neighbour(tile, 31 - clz(ways));
    }
  }

  /** What the maze would charge for the lifted branch. */
  private branchCost(): f64 {
    const tiles = this.branch.items;
    const last = this.branch.size - 1;
    let direction = this.plane.edgeBetween(tiles[0], tiles[1]) & 1;
    let cost = this.copper.joinCost(tiles[0], direction);
    for (let i = 0; i < last; i++) {
      const edge = this.plane.edgeBetween(tiles[i], tiles[i + 1]);
      cost += this.plane.costOf(edge, this.copper.parts) + ((edge & 1) === direction ? 0 : this.plane.bendCost);
      direction = edge & 1;
    }
    return cost + this.copper.joinCost(tiles[last], direction);
  }

  private frame(): void {
    const cols = this.plane.cols;
    const margin = this.margin;
    const box = this.maze.window;
    box.clear();
    for (let i = 0; i < this.branch.size; i++) box.include(this.branch.items[i] % cols, this.branch.items[i] / cols);
    const right = min(cols - 1, box.right + margin);
    box.set(max(0, box.left - margin), max(0, box.bottom - margin), right, min(this.plane.rows - 1, box.top + margin));
  }

  /** Explores both parts in step, so that the smaller one sets the cost. Returns the sources, and boxes the targets. */
  private separate(oneEnd: i32, otherEnd: i32): List {
    const window = this.maze.window;
    const targets = this.maze.targets;
    this.one.begin(oneEnd);
    this.other.begin(otherEnd);
    while (!this.one.isWhole && !this.other.isWhole && this.one.tiles.size < MOST_TILES) {
      this.one.advance();
      this.other.advance();
    }
    const isCutShort = !this.one.isWhole && !this.other.isWhole;
    this.maze.onlyTargets = isCutShort ? this.one.tiles : null;
    const smaller = this.one.isWhole ? this.one : this.other;
    const larger = this.one.isWhole ? this.other : this.one;
    for (let extra = 0; extra < EXTRA_TILES && !larger.isWhole && !isCutShort; extra++) larger.advance();
    this.plane.work += larger.tiles.size >> 2;
    if (!larger.isWhole) {
      targets.set(window.left, window.bottom, window.right, window.top);
      return smaller.tiles;
    }
    // The box around the smaller part is the tighter guide.
    targets.clear();
    for (let i = 0; i < smaller.tiles.size; i++) {
      const y = smaller.tiles.items[i] / this.plane.cols;
      const x = smaller.tiles.items[i] - y * this.plane.cols;
      if (window.holds(x, y)) targets.include(x, y);
    }
    return larger.tiles;
  }
}
