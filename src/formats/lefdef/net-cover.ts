import FlatQueue from 'flatqueue';
import { IntList } from '../../core/int-list.ts';
import { ParityUnionFind } from '../../core/parity-union-find.ts';
import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import type { Shape } from './shapes.ts';
import type { Tiles } from './tiles.ts';

const UP = 2;
/** Per member, a bit for each link that leaves it: 1 << axis forward, and BACK << axis backward. */
const BACK = 8;
const LINKS = 63;
const SINGLE = 64;
const PIN = 128;

/** What a step costs a detailed router that picks its way through a guide. It shuns the layer of the cells' pins. */
const STEP = { wire: 2, via: 3, wrongWay: 9, firstLayer: 40 };

/** A straight wire or a via stack, between two points. */
export type Link = [from: number, to: number];

/**
 * The GCells and layers that the rectangles of one net at a time cover, and the wires and vias that they stand for. A
 * rectangle one GCell wide is a wire. A via stands where adjacent layers overlap, and a wire where rectangles abut, if
 * that joins two pieces.
 */
export class NetCover {
  /** The covered points. A point's place here is its member. */
  private readonly points = new IntList();
  private readonly marks = new IntList();
  /** Per point, its member plus 1. */
  private readonly members: Int32Array;
  private pieces = new ParityUnionFind(0);
  private readonly strides: number[];
  private readonly queue = new FlatQueue<number>();
  private isLoose = false;
  private hasFirstLayerWire = false;
  private hasSpareVia = false;

  /** `directions` are per layer. */
  constructor(
    private readonly tiles: Tiles,
    private readonly directions: number[],
    private readonly hasCells: boolean,
  ) {
    this.strides = [tiles.layers, tiles.layers * tiles.x.count, 1];
    this.members = new Int32Array(this.strides[NORTH] * tiles.y.count);
  }

  /** `spans` are in columns and rows. */
  load(spans: Shape[]): void {
    const { tiles, points, directions } = this;
    for (let i = 0; i < points.length; i++) this.members[points.items[i]] = 0;
    points.length = this.marks.length = 0;
    this.isLoose = this.hasFirstLayerWire = this.hasSpareVia = false;
    for (const span of spans) tiles.forEachPoint(span, this.add);
    const sorted = points.view().sort();
    for (let i = 0; i < sorted.length; i++) this.members[sorted[i]] = i + 1;
    this.pieces = new ParityUnionFind(sorted.length);
    for (const span of spans) this.addWires(span);
    for (const point of sorted) this.join(point, UP, false);
    for (const point of sorted) this.join(point, directions[point % tiles.layers], false);
    for (const point of sorted) this.join(point, 1 - directions[point % tiles.layers], false);
  }

  covers(point: number): boolean {
    return this.members[point] > 0;
  }

  /** Whether the point has a rectangle to itself, as a pin does. */
  isSingle(point: number): boolean {
    return this.covers(point) && (this.marks.items[this.members[point] - 1] & SINGLE) !== 0;
  }

  /** Whether the point's GCell is covered on any layer. */
  coversTile(point: number): boolean {
    const bottom = point - (point % this.tiles.layers);
    return this.directions.some((_, layer) => this.covers(bottom + layer));
  }

  /** The same number for points that are joined. A point outside the cover is a piece of its own. */
  pieceOf(point: number): number {
    return this.covers(point) ? this.pieces.find(this.members[point] - 1) : -1 - point;
  }

  /** The points with a wire or via. */
  get linked(): number[] {
    return [...this.points.view()].filter((_, member) => this.marks.items[member] & LINKS);
  }

  /**
   * The wires and vias, cut at pins and branches. Broad rectangles, and patches on the first layer, only leave a router a choice, so of a
   * guide that has them this is a cheap tree within it.
   */
  segments(pins: number[], isGuide: boolean): Link[] {
    const [points, marks] = [this.points.view(), this.marks.view()];
    for (const pin of pins) if (this.covers(pin)) marks[this.members[pin] - 1] |= PIN;
    const isLooseEnd = (mark: number, member: number): boolean =>
      points[member] % this.tiles.layers === 0 && !(mark & PIN) && (mark & LINKS & ((mark & LINKS) - 1)) === 0;
    const hasPatches = isGuide && this.hasFirstLayerWire && (this.hasSpareVia || marks.some(isLooseEnd));
    if (this.isLoose || (hasPatches && pins.every((pin) => this.pieceOf(pin) === this.pieceOf(pins[0]))))
      this.keepTree(pins);
    const segments: Link[] = [];
    for (let member = 0; member < points.length; member++) {
      for (let axis = EAST; axis <= UP; axis++) {
        const straight = (1 | BACK) << axis;
        if (!(marks[member] & (1 << axis)) || (marks[member] & ~SINGLE) === straight) continue;
        let end = points[member] + this.strides[axis];
        while ((marks[this.members[end] - 1] & ~SINGLE) === straight) end += this.strides[axis];
        segments.push([points[member], end]);
      }
    }
    return segments;
  }

  private readonly add = (point: number): void => {
    if (this.covers(point)) return;
    this.members[point] = 1;
    this.points.push(point);
    this.marks.push(0);
  };

  private addWires(span: Shape): void {
    const [isWide, isHigh] = [span.left < span.right, span.bottom < span.top];
    if (!isWide && !isHigh) {
      this.marks.items[this.members[this.tiles.point(span.left, span.bottom, span.layer)] - 1] |= SINGLE;
      return;
    }
    this.isLoose ||= isWide && isHigh;
    this.hasFirstLayerWire ||= span.layer === 0 && this.hasCells;
    const direction = isWide && isHigh ? this.directions[span.layer] : isWide ? EAST : NORTH;
    this.tiles.forEachPoint(span, (point, column, row) => {
      if (direction === EAST ? column < span.right : row < span.top) this.join(point, direction, true);
    });
  }

  /** Whether the cover holds both the point and the next along an axis. */
  private goesOn(point: number, axis: number): boolean {
    const { strides } = this;
    const next = point + strides[axis];
    const wraps = axis !== NORTH && next % strides[axis === UP ? EAST : NORTH] < strides[axis];
    return !wraps && this.covers(point) && this.covers(next);
  }

  private join(point: number, axis: number, mayCloseCycle: boolean): void {
    if (!this.goesOn(point, axis)) return;
    const [piece, other] = [this.pieceOf(point), this.pieceOf(point + this.strides[axis])];
    if (piece === other && !mayCloseCycle) {
      this.hasSpareVia ||= axis === UP;
      return;
    }
    this.pieces.union(piece, other);
    this.link(point, axis);
  }

  private link(point: number, axis: number): void {
    this.marks.items[this.members[point] - 1] |= 1 << axis;
    this.marks.items[this.members[point + this.strides[axis]] - 1] |= BACK << axis;
  }

  private costOf(point: number, axis: number): number {
    const layer = point % this.tiles.layers;
    if (axis === UP) return STEP.via;
    return layer === 0 && this.hasCells ? STEP.firstLayer : axis === this.directions[layer] ? STEP.wire : STEP.wrongWay;
  }

  /** Replaces the links by a tree that reaches the nearest pin again and again. Each piece with pins gets its own. */
  private keepTree(pins: number[]): void {
    const { queue, members, strides } = this;
    const [points, marks] = [this.points.view(), this.marks.view()];
    for (let member = 0; member < marks.length; member++) marks[member] &= ~LINKS;
    const distance = new Float64Array(points.length).fill(Number.POSITIVE_INFINITY);
    const before = new Int32Array(points.length);
    const reach = (member: number, from: number, at: number): void => {
      if (at >= distance[member]) return;
      distance[member] = at;
      before[member] = from;
      queue.push(member, at);
    };
    for (const pin of pins) {
      if (!this.covers(pin)) continue;
      reach(members[pin] - 1, -1, 0);
      while (queue.length > 0) {
        const at = queue.peekValue() as number;
        const member = queue.pop() as number;
        if (at > distance[member]) continue;
        const point = points[member];
        if (marks[member] & PIN && at > 0) {
          for (let on = member; distance[on] > 0; on = before[on]) {
            const [here, there] = [points[on], points[before[on]]];
            this.link(Math.min(here, there), strides.lastIndexOf(Math.abs(here - there)));
            reach(on, before[on], 0);
          }
          continue;
        }
        for (let axis = EAST; axis <= UP; axis++) {
          const [back, on] = [point - strides[axis], point + strides[axis]];
          if (this.goesOn(point, axis)) reach(members[on] - 1, member, at + this.costOf(point, axis));
          if (this.goesOn(back, axis)) reach(members[back] - 1, member, at + this.costOf(point, axis));
        }
      }
    }
  }
}
