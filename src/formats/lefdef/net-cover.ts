import FlatQueue from 'flatqueue';
import { IntList } from '../../core/int-list.ts';
import { ParityUnionFind } from '../../core/parity-union-find.ts';
import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import type { RouteBuilder } from '../../problems/grid/model/route-builder.ts';
import type { Tiles } from './tiles.ts';

const UP = 2;
/** Per member, a bit for each link that leaves it: 1 << axis forward, and BACK << axis backward. */
const BACK = 8;
const LINKS = 63;
const SINGLE = 64;
const PIN = 128;

/** What a step costs a detailed router that picks its way through a guide. It shuns the layer of the cells' pins. */
const STEP = { wire: 2, via: 3, wrongWay: 9, firstLayer: 40 };

const SPAN_ROW = 3;

/**
 * The GCells and layers that the rectangles of one net at a time cover, and the wires and vias that they stand for. A
 * rectangle one GCell wide is a wire. A via stands where adjacent layers overlap, and a wire where rectangles abut, if
 * that joins two pieces.
 */
export class NetCover {
  /** The net's rectangles: the first point of each, and how many more columns and rows it has. */
  private readonly spans = new IntList();
  /** The covered points. A point's place here is its member. */
  private readonly points = new IntList();
  private readonly marks = new IntList();
  /** Per point, its member plus 1. A spare row lets the last one look north. */
  private readonly members: Int32Array;
  private pieces = new ParityUnionFind(0);
  private unions = 0;
  private mostMembers = 0;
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
    this.members = new Int32Array(this.strides[NORTH] * (tiles.y.count + 1));
  }

  get isEmpty(): boolean {
    return this.spans.length === 0;
  }

  /** Forgets the rectangles, for the next net. */
  clear(): void {
    this.spans.length = 0;
  }

  /** In columns and rows. It counts from the next `load` on. */
  add(layer: number, left: number, bottom: number, right: number, top: number): void {
    const at = this.spans.extend(SPAN_ROW);
    const { items } = this.spans;
    items[at] = this.tiles.point(left, bottom, layer);
    items[at + 1] = right - left;
    items[at + 2] = top - bottom;
  }

  load(): void {
    const { points, directions, members, marks } = this;
    const { layers } = this.tiles;
    const { items: spans, length } = this.spans;
    for (let i = 0; i < points.length; i++) members[points.items[i]] = 0;
    points.length = marks.length = 0;
    this.isLoose = this.hasFirstLayerWire = this.hasSpareVia = false;
    for (let at = 0; at < length; at += SPAN_ROW) this.addPoints(spans[at], spans[at + 1], spans[at + 2]);
    points.sort();
    const { items: sorted, length: count } = points;
    for (let i = 0; i < count; i++) members[sorted[i]] = i + 1;
    if (count > this.mostMembers) {
      this.mostMembers = 2 * count;
      this.pieces = new ParityUnionFind(this.mostMembers);
    }
    this.pieces.reset(count);
    this.unions = 0;
    for (let at = 0; at < length; at += SPAN_ROW) this.addWires(spans[at], spans[at + 1], spans[at + 2]);
    for (let i = 1; i < count; i++) if (sorted[i] === sorted[i - 1] + 1) this.join(sorted[i - 1], UP, false);
    for (let across = 0; across < 2; across++)
      for (let i = 0; i < count && this.unions < count - 1; i++)
        this.join(sorted[i], across ^ directions[sorted[i] % layers], false);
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

  isOnePiece(points: number[]): boolean {
    const piece = this.pieceOf(points[0]);
    return points.every((point) => this.pieceOf(point) === piece);
  }

  /** The points with a wire or via. */
  get linked(): number[] {
    return [...this.points.view()].filter((_, member) => this.marks.items[member] & LINKS);
  }

  /**
   * Writes the wires and vias, cut at pins and branches. Broad rectangles, and patches on the first layer, only
   * leave a router a choice, so of a guide that has them this is a cheap tree within it.
   */
  write(route: RouteBuilder, net: number, pins: number[], isGuide: boolean): void {
    const { items: points, length: count } = this.points;
    const marks = this.marks.items;
    for (const pin of pins) if (this.covers(pin)) marks[this.members[pin] - 1] |= PIN;
    const isLooseEnd = (mark: number, member: number): boolean =>
      points[member] % this.tiles.layers === 0 && !(mark & PIN) && (mark & LINKS & ((mark & LINKS) - 1)) === 0;
    const hasPatches = isGuide && this.hasFirstLayerWire && (this.hasSpareVia || this.marks.view().some(isLooseEnd));
    const isWhole = this.isOnePiece(pins);
    if (this.isLoose || (hasPatches && isWhole)) this.keepTree(pins);
    else if (isWhole) this.dropLooseVias();
    for (let member = 0; member < count; member++) {
      for (let axis = EAST; axis <= UP; axis++) {
        const straight = (1 | BACK) << axis;
        if (!(marks[member] & (1 << axis)) || (marks[member] & ~SINGLE) === straight) continue;
        let end = points[member] + this.strides[axis];
        while ((marks[this.members[end] - 1] & ~SINGLE) === straight) end += this.strides[axis];
        route.add(net, points[member], end);
      }
    }
  }

  private addPoints(first: number, columns: number, rows: number): void {
    const { members, strides } = this;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0, point = first + row * strides[NORTH]; column <= columns; column++, point += strides[EAST]) {
        if (members[point] > 0) continue;
        members[point] = 1;
        this.points.push(point);
        this.marks.push(0);
      }
    }
  }

  private addWires(first: number, columns: number, rows: number): void {
    if (columns + rows === 0) {
      this.marks.items[this.members[first] - 1] |= SINGLE;
      return;
    }
    const { strides } = this;
    const layer = first % this.tiles.layers;
    const isBroad = columns > 0 && rows > 0;
    this.isLoose ||= isBroad;
    this.hasFirstLayerWire ||= layer === 0 && this.hasCells;
    const direction = isBroad ? this.directions[layer] : columns > 0 ? EAST : NORTH;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0, point = first + row * strides[NORTH]; column <= columns; column++, point += strides[EAST])
        if (direction === EAST ? column < columns : row < rows) this.join(point, direction, true);
    }
  }

  /** Whether the cover holds the next point along an axis. */
  private goesOn(point: number, axis: number): boolean {
    const { strides } = this;
    const next = point + strides[axis];
    return this.covers(next) && (axis === NORTH || next % strides[axis === UP ? EAST : NORTH] >= strides[axis]);
  }

  private join(point: number, axis: number, mayCloseCycle: boolean): void {
    if (!this.goesOn(point, axis)) return;
    const piece = this.pieceOf(point);
    const other = this.pieceOf(point + this.strides[axis]);
    if (piece !== other) {
      this.pieces.union(piece, other);
      this.unions++;
    }
    if (piece !== other || mayCloseCycle) this.link(point, axis);
    else this.hasSpareVia ||= axis === UP;
  }

  private link(point: number, axis: number): void {
    this.marks.items[this.members[point] - 1] |= 1 << axis;
    this.marks.items[this.members[point + this.strides[axis]] - 1] |= BACK << axis;
  }

  /** A patch above a wire or pin is no via. Members are in order, so the one below is the one before. */
  private dropLooseVias(): void {
    const { items: marks, length } = this.marks;
    for (let member = length - 1; member > 0; member--) {
      if ((marks[member] & ~SINGLE) !== BACK << UP) continue;
      marks[member] &= SINGLE;
      marks[member - 1] &= ~(1 << UP);
    }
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
          const back = point - strides[axis];
          const on = point + strides[axis];
          if (this.goesOn(point, axis)) reach(members[on] - 1, member, at + this.costOf(point, axis));
          if (back >= 0 && this.covers(back) && this.goesOn(back, axis))
            reach(members[back] - 1, member, at + this.costOf(point, axis));
        }
      }
    }
  }
}
