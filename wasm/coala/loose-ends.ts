import { Heap } from '../collections/heap';
import { List } from '../collections/list';
import { Copper } from './copper';
import { Forest } from './forest';
import { Maze, UNLIMITED } from './maze';
import { Segments } from './segments';
import { Box } from './tiles';

/** The paper's α₂ and β₂. */
const DISTANCE_WEIGHT: f64 = 1;
const ROOM_WEIGHT: f64 = 100;

/** COALA's last stage: joins in 3D what the segments that found no layer were to join. */
export class LooseEnds {
  /** The connections still to make, in their order, three numbers each: the net and two points. */
  open: List = new List();
  private found: List = new List();
  private order: Heap = new Heap();
  private box: Box = new Box();
  /** Of one net. Per node, the first node of its piece of copper; per loose end, that piece, and Prim's state. */
  private pieceOfNode: List = new List();
  private points: List = new List();
  private pieces: List = new List();
  private gaps: List = new List();
  private nearest: List = new List();

  constructor(
    private forest: Forest,
    private segments: Segments,
    private copper: Copper,
    private maze: Maze,
  ) {}

  /** Removes the fragments and vias of unfinished segments, and lists the connections. Returns those segments' number. */
  strip(): i32 {
    const segments = this.segments;
    let unplaced = 0;
    for (let net = 0; net < this.forest.nets; net++) {
      const missing = segments.firstOfNet[net + 1] - segments.firstOfNet[net] - segments.placedOfNet[net];
      if (missing === 0) continue;
      unplaced += missing;
      this.stripNet(net);
      this.listEnds(net);
      this.span(net);
    }
    const found = this.found;
    for (let at = 0; at < found.size; at += 3)
      this.order.push(this.costOf(found.items[at + 1], found.items[at + 2]), at);
    while (this.order.size > 0) {
      const at = this.order.pop();
      for (let i = 0; i < 3; i++) this.open.push(found.items[at + i]);
    }
    return unplaced;
  }

  /** Tries one connection; if it is made, its net's place in `open` becomes -1. */
  join(connection: i32, margin: i32, tolerance: i32): void {
    const open = this.open.items;
    const at = 3 * connection;
    this.copper.load(open[at]);
    if (!this.maze.find(open[at + 1], open[at + 2], margin, tolerance, UNLIMITED)) return;
    this.copper.lay(this.maze.path);
    open[at] = -1;
  }

  /** Drops the connections that were made. */
  compact(): void {
    const open = this.open;
    const size = open.size;
    open.size = 0;
    for (let at = 0; at < size; at += 3) {
      if (open.items[at] >= 0) for (let i = 0; i < 3; i++) open.push(open.items[at + i]);
    }
  }

  private stripNet(net: i32): void {
    const segments = this.segments;
    for (let segment = segments.firstOfNet[net]; segment < segments.firstOfNet[net + 1]; segment++) {
      if (segments.lengthOf(segment) === 0) continue;
      for (let node = segments.wholeFirst.items[segment]; node <= segments.wholeLast.items[segment]; node++) {
        if (this.forest.isPlaced(node)) this.forest.lift(net, node);
      }
    }
    this.forest.restack(net);
    this.copper.adopt(net);
    this.copper.hasMoved[net] = 1;
  }

  private listEnds(net: i32): void {
    const forest = this.forest;
    const root = forest.firstNode[net];
    const pieceOfNode = this.pieceOfNode;
    pieceOfNode.size = this.points.size = this.pieces.size = this.gaps.size = this.nearest.size = 0;
    for (let node = root; node < forest.firstNode[net + 1]; node++) {
      const piece = forest.isPlaced(node) ? pieceOfNode.items[forest.parent[node] - root] : node;
      pieceOfNode.push(piece);
      if (forest.pending[node] === 0 || !forest.hasCopper(node)) continue;
      this.points.push(forest.pointOf(node, forest.high[node]));
      this.pieces.push(piece);
      this.gaps.push(UNLIMITED);
      this.nearest.push(0);
    }
  }

  /** Prim's spanning tree over the loose ends, in which those of one piece are joined for nothing. */
  private span(net: i32): void {
    const points = this.points.items;
    const pieces = this.pieces.items;
    const gaps = this.gaps.items;
    const nearest = this.nearest.items;
    for (let end = 0; end >= 0; ) {
      if (pieces[end] !== pieces[nearest[end]]) {
        this.found.push(net);
        this.found.push(points[nearest[end]]);
        this.found.push(points[end]);
      }
      gaps[end] = -1;
      let next = -1;
      for (let other = 0; other < this.points.size; other++) {
        if (gaps[other] < 0) continue;
        const gap = pieces[other] === pieces[end] ? 0 : this.forest.tiles.distance(points[end], points[other]);
        if (gap < gaps[other]) {
          gaps[other] = gap;
          nearest[other] = end;
        }
        if (next < 0 || gaps[other] < gaps[next]) next = other;
      }
      end = next;
    }
  }

  /** Short connections with little room go first. */
  costOf(a: i32, b: i32): f64 {
    const tiles = this.forest.tiles;
    const box = this.box;
    box.enclose(tiles, a, b, 0);
    const pointsPerRow = (box.right - box.left + 1) * tiles.layers;
    let spare: f64 = 0;
    for (let y = box.bottom; y <= box.top; y++) {
      const start = (y * tiles.cols + box.left) * tiles.layers;
      for (let point = start; point < start + pointsPerRow; point++) spare += max(0, tiles.room[point]);
    }
    return DISTANCE_WEIGHT * tiles.distance(a, b) + (ROOM_WEIGHT * spare) / (pointsPerRow * (box.top - box.bottom + 1));
  }
}
