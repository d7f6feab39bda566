import { List } from '../collections/list';
import { Box } from './box';
import { Copper } from './copper';
import { ANY_WAY, Maze } from './maze';
import { Plane, UNIT } from './plane';
import { UNREACHED } from './sweeps';

/** Where both parts of a cut tree are larger, only so many tiles of each can be joined. It keeps a pass linear on a clock net. */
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
  private one: Part;
  private other: Part;
  private box: Box;
  private branch: List = new List();
  private firstEdges: List = new List();
  private rest: List = new List();

  constructor(
    private plane: Plane,
    private copper: Copper,
    private maze: Maze,
  ) {
    this.one = new Part(copper);
    this.other = new Part(copper);
    this.box = new Box(plane.cols);
  }

  /**
   * Reroutes the open net's branches that touch a tile set in `region`, or without one those that overflow, each within
   * `margin` tiles of its box. `edges` is as `Copper.list` gives them. Returns whether any moved.
   */
  reroute(edges: List, region: StaticArray<u8> | null, margin: i32): bool {
    const firstEdges = this.firstEdges;
    firstEdges.size = 0;
    // The edges of a branch follow one another. One of them stands for it, since the tree changes on the way.
    for (let i = 0; i < edges.size; i++) {
      const edge = edges.items[i];
      if (region ? !region[edge >> 1] : !this.plane.isOverflowed(edge)) continue;
      firstEdges.push(edge);
      while (i + 1 < edges.size && this.continues(edges.items[i], edges.items[i + 1])) i++;
    }
    let hasMoved = false;
    for (let i = 0; i < firstEdges.size; i++) {
      if (this.copper.has(firstEdges.items[i]) && this.rerouteBranch(firstEdges.items[i], margin)) hasMoved = true;
    }
    return hasMoved;
  }

  private continues(before: i32, edge: i32): bool {
    const near = edge >> 1;
    const far = this.plane.farEnd(edge);
    const beforeFar = this.plane.farEnd(before);
    if (near === before >> 1 || near === beforeFar) return this.copper.runsThrough(near);
    return (far === before >> 1 || far === beforeFar) && this.copper.runsThrough(far);
  }

  private rerouteBranch(edge: i32, margin: i32): bool {
    const branch = this.branch;
    const window = this.maze.window;
    this.follow(this.plane.farEnd(edge), edge >> 1);
    this.follow(branch.items[branch.size - 1], branch.items[branch.size - 2]);
    this.copper.togglePath(branch);
    const cost = this.costOf(branch);
    this.box.surround(branch.items, branch.size);
    window.set(0, 0, this.plane.cols - 1, this.plane.rows - 1);
    window.keepNear(this.box, margin);
    const gains = cost > UNIT && this.rejoin(branch.items[0], branch.items[branch.size - 1], cost);
    this.copper.togglePath(gains ? this.maze.path : branch);
    return gains;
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

  /** What the maze charges for a path between the two parts. */
  private costOf(path: List): i32 {
    const tiles = path.items;
    const last = path.size - 1;
    let direction = this.plane.edgeBetween(tiles[0], tiles[1]) & 1;
    let cost = this.copper.joinCost(tiles[0], direction);
    for (let i = 0; i < last && cost < UNREACHED; i++) {
      const edge = this.plane.edgeBetween(tiles[i], tiles[i + 1]);
      cost += this.copper.costOf(edge) + ((edge & 1) === direction ? 0 : this.plane.bendCost);
      direction = edge & 1;
    }
    return min(UNREACHED, cost + this.copper.joinCost(tiles[last], direction));
  }

  /** Whether the maze has a path between the parts below `limit`. Both are explored in step, so the smaller sets the work. */
  private rejoin(oneEnd: i32, otherEnd: i32, limit: i32): bool {
    const maze = this.maze;
    this.one.begin(oneEnd);
    this.other.begin(otherEnd);
    while (!this.one.isWhole && !this.other.isWhole && this.one.tiles.size < MOST_TILES) {
      this.one.advance();
      this.other.advance();
    }
    maze.work += this.one.tiles.size;
    const smaller = this.one.isWhole ? this.one : this.other;
    const larger = this.one.isWhole ? this.other : this.one;
    this.copper.toggleFlags(smaller.tiles);
    const sources = smaller.isWhole && !larger.isWhole ? this.restNear(smaller.tiles, limit / UNIT) : larger.tiles;
    const isFound = maze.find(sources, smaller.tiles, limit, ANY_WAY) && this.shorten(smaller.isWhole, limit);
    this.copper.toggleFlags(smaller.tiles);
    return isFound;
  }

  /** The net's tiles in the window that are not flagged, and may lie within `reach` of those that are. */
  private restNear(flagged: List, reach: i32): List {
    const rest = this.rest;
    this.box.surround(flagged.items, flagged.size);
    this.maze.window.keepNear(this.box, reach);
    this.copper.findIn(this.maze.window, rest);
    let count = 0;
    for (let i = 0; i < rest.size; i++) {
      const tile = rest.items[i];
      if (this.copper.holds(tile) && !this.copper.isFlagged(tile)) rest.items[count++] = tile;
    }
    rest.size = count;
    return rest;
  }

  /**
   * A path that passes a tile of the net would close a cycle, so it is cut down to its stretch between the parts. False
   * if that is no gain, or if the tile's part is not known.
   */
  private shorten(arePartsKnown: bool, limit: i32): bool {
    const path = this.maze.path;
    let first = 0;
    let last = 1;
    for (; !this.copper.holds(path.items[last]) || this.copper.isFlagged(path.items[last]); last++) {
      if (this.copper.isFlagged(path.items[last])) first = last;
    }
    if (last - first === path.size - 1) return true;
    if (last < path.size - 1 && !arePartsKnown) return false;
    path.size = last - first + 1;
    for (let i = 0; i < path.size; i++) path.items[i] = path.items[first + i];
    return this.costOf(path) < limit;
  }
}
