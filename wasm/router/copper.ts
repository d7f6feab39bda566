import { List } from '../collections/list';
import { Box } from './box';
import { Plane } from './plane';

// A tile's marks: bit `way` is a wire towards the east (0), north (1), west (2) or south (3); way & 1 is its direction.
const WIRES: i32 = 15;
const ALONG_X: i32 = 5;
const ALONG_Y: i32 = 10;
const PIN: i32 = 16;
/** This bit and the next: the plane's demand counts a wire of this net towards the east, and the north. */
const COUNTED: i32 = 32;
/** Whoever cuts the tree may flag one part. */
const FLAG: i32 = 128;

/** At a pin a via stack stands anyway, and often passes the layer that the other direction needs: a bend counts half. */
function halfBendsAt(marks: i32): i32 {
  return select<i32>(2 - ((marks & PIN) >> 4), 0, min(marks & ALONG_X, marks & ALONG_Y));
}

/** The tree of the one net that a thread works on, spread out on the tiles. The plane knows nothing of its changes. */
export class Copper {
  /** What the net takes of an edge. */
  parts: i32 = 1;
  private marks: StaticArray<u8>;
  private stack: List = new List();
  private root: i32 = 0;
  private cols: i32;

  constructor(private plane: Plane) {
    this.marks = new StaticArray<u8>(plane.tiles + 16);
    this.cols = plane.cols;
  }

  addPins(pinTile: StaticArray<i32>, first: i32, end: i32): void {
    this.root = pinTile[first];
    for (let pin = first; pin < end; pin++) this.marks[pinTile[pin]] |= <u8>PIN;
  }

  /** Lays edges that are not there, and lifts those that are. */
  toggleAll(edges: List): void {
    for (let i = 0; i < edges.size; i++) this.toggle(edges.items[i]);
  }

  togglePath(tiles: List): void {
    for (let i = 1; i < tiles.size; i++) this.toggle(this.plane.edgeBetween(tiles.items[i - 1], tiles.items[i]));
  }

  markCounted(edges: List): void {
    for (let i = 0; i < edges.size; i++) this.marks[edges.items[i] >> 1] |= <u8>(COUNTED << (edges.items[i] & 1));
  }

  /** Clears both ends of each edge. */
  erase(edges: List): void {
    for (let i = 0; i < edges.size; i++) {
      this.marks[edges.items[i] >> 1] = 0;
      this.marks[this.plane.farEnd(edges.items[i])] = 0;
    }
  }

  /** Writes the tree to `edges`, depth first, and returns its number of half bends. */
  list(edges: List): i32 {
    const stack = this.stack;
    let halfBends = 0;
    let tile = this.root;
    let ways = this.waysAt(tile);
    edges.size = 0;
    for (halfBends += halfBendsAt(this.marks[tile]); ways !== 0 || stack.size > 0; ) {
      if (ways === 0) {
        ways = stack.pop();
        tile = stack.pop();
      }
      const way = ctz(ways);
      if (ways & (ways - 1)) {
        stack.push(tile);
        stack.push(ways & (ways - 1));
      }
      const next = inline.always(this.neighbour(tile, way));
      inline.always(edges.push(2 * min(tile, next) + (way & 1)));
      tile = next;
      ways = this.waysAt(tile) & ~(1 << (way ^ 2));
      halfBends += halfBendsAt(this.marks[tile]);
    }
    return halfBends;
  }

  /** Lists the tiles in a box that the net holds, or that the plane counts a wire of it from. */
  findIn(box: Box, tiles: List): void {
    tiles.size = 0;
    for (let y = box.bottom; y <= box.top; y++) {
      const last = y * this.cols + box.right;
      for (let first = y * this.cols + box.left; first <= last; first += 16) {
        const isEmpty = i8x16.eq(v128.load(changetype<usize>(this.marks) + <usize>first), i8x16.splat(0));
        let found = ~i8x16.bitmask(isEmpty) & ((2 << min(15, last - first)) - 1);
        for (; found; found &= found - 1) inline.always(tiles.push(first + ctz(found)));
      }
    }
  }

  holds(tile: i32): bool {
    return (this.marks[tile] & (WIRES | PIN)) !== 0;
  }

  /** A bit for each way in which a wire leaves the tile. */
  waysAt(tile: i32): i32 {
    return this.marks[tile] & WIRES;
  }

  has(edge: i32): bool {
    return (this.waysAt(edge >> 1) & (1 << (edge & 1))) !== 0;
  }

  isCounted(edge: i32): bool {
    return (this.marks[edge >> 1] & (COUNTED << (edge & 1))) !== 0;
  }

  toggleFlags(tiles: List): void {
    for (let i = 0; i < tiles.size; i++) this.marks[tiles.items[i]] ^= <u8>FLAG;
  }

  isFlagged(tile: i32): bool {
    return (this.marks[tile] & FLAG) !== 0;
  }

  /** Whether the tile has neither pin nor fork nor loose end. */
  runsThrough(tile: i32): bool {
    return !(this.marks[tile] & PIN) && popcnt(this.waysAt(tile)) === 2;
  }

  neighbour(tile: i32, way: i32): i32 {
    const step = select<i32>(this.cols, 1, way & 1);
    return tile + select<i32>(-step, step, way & 2);
  }

  /** What the net pays for an edge, beside the others. */
  costOf(edge: i32): i32 {
    const plane = this.plane;
    const parts = this.parts;
    const others = plane.demand[edge] - select<i32>(parts, 0, this.isCounted(edge));
    return inline.always(plane.price(edge, parts, others));
  }

  /** What it costs in bends for a wire in `direction` to end on the tile. */
  joinCost(tile: i32, direction: i32): i32 {
    const marks = <i32>this.marks[tile];
    const added = halfBendsAt(marks | (1 << direction)) - halfBendsAt(marks);
    return (this.plane.bendCost * added) >> 1;
  }

  /** Lays a path as far as the first tile that the tree has reached, so that no cycle arises. */
  layUntilJoined(path: List): void {
    let isJoined = this.isReached(path.items[0]);
    for (let i = 1; !isJoined; i++) {
      isJoined = this.isReached(path.items[i]);
      this.toggle(this.plane.edgeBetween(path.items[i - 1], path.items[i]));
    }
  }

  /** Lifts the stub, if any, that ends on a tile without a pin. */
  trim(end: i32): void {
    for (let tile = end; !(this.marks[tile] & PIN) && popcnt(this.waysAt(tile)) === 1; ) {
      const next = this.neighbour(tile, ctz(this.waysAt(tile)));
      this.toggle(this.plane.edgeBetween(tile, next));
      tile = next;
    }
  }

  isReached(tile: i32): bool {
    return tile === this.root || this.waysAt(tile) !== 0;
  }

  private toggle(edge: i32): void {
    const direction = edge & 1;
    this.marks[edge >> 1] ^= <u8>(1 + direction);
    this.marks[(edge >> 1) + select<i32>(this.cols, 1, direction)] ^= <u8>(4 + 4 * direction);
  }
}
