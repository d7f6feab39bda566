import { IntList } from '../../../core/int-list.ts';
import { directionBetween, tileOf, tileStep } from '../model/geometry.ts';
import { EAST, type Grid, type Route } from '../model/grid.ts';
import { isJog, trackLayer } from '../model/jogs.ts';
import { cutsOf, tracksOf } from '../model/wire-types.ts';

/** Per point, a bit for each way that copper leaves it: 1 << axis forward, and BACK << axis backward. */
const UP = 2;
const BACK = 8;
const REACHED = 64;

function pairUp(list: IntList, from: number, value: number, pairs: IntList): void {
  for (let i = from; i < list.length; i++) {
    pairs.push(list.items[i]);
    pairs.push(value);
  }
}

/** The wires and vias of one net at a time, as a set: what its segments cover twice is there once. */
export class NetCopper {
  readonly slots = new IntList();
  /** The edge of each. */
  readonly edges = new IntList();
  /** A slot for each further time that the net covers it. */
  readonly repeatedSlots = new IntList();
  /** The lower point of each via. */
  readonly vias = new IntList();
  /** Each slot under a widened wire, then the wire's tracks; each pillar's lower point, then its cuts. */
  readonly widened = new IntList();
  readonly pillars = new IntList();
  /** The points that have copper, and the start of a flood. */
  readonly points = new IntList();
  /** The points of the last flood in its order, and for each the place in that order of the one before; -1 at first. */
  readonly reached = new IntList();
  readonly reachedFrom = new IntList();
  isAllJoined = false;
  /** The segments that touched none before them. Most routers write a net so that there is only one. */
  private beginnings = 0;
  private joinedBit = REACHED;
  private readonly arms: Uint8Array;
  /** From a point to the next one east, north and up. */
  private readonly strides: Int32Array;

  constructor(private readonly grid: Grid) {
    this.arms = new Uint8Array(grid.cols * grid.rows * grid.layers);
    this.strides = Int32Array.of(grid.layers, grid.layers * grid.cols, 1);
  }

  load(route: Route, net: number): void {
    for (let i = 0, { arms } = this, { items, length } = this.points; i < length; i++) arms[items[i]] = 0;
    this.points.length = this.slots.length = this.repeatedSlots.length = this.vias.length = 0;
    this.edges.length = this.widened.length = this.pillars.length = this.beginnings = 0;
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const slotsBefore = this.slots.length;
      const viasBefore = this.vias.length;
      this.addSegment(route.from[segment], route.to[segment]);
      if (!route.sizes?.[segment]) continue;
      pairUp(this.slots, slotsBefore, tracksOf(route, segment), this.widened);
      pairUp(this.vias, viasBefore, cutsOf(route, segment), this.pillars);
    }
  }

  /** Floods the copper from `start`, once after each `load`. Returns whether that reached all of it. */
  flood(start: number): boolean {
    const { reached, arms, strides } = this;
    reached.length = this.reachedFrom.length = 0;
    this.reach(start, -1);
    for (let i = 0; i < reached.length; i++) {
      const point = reached.items[i];
      for (let axis = EAST; axis <= UP; axis++) {
        if (arms[point] & (1 << axis)) this.reach(point + strides[axis], i);
        if (arms[point] & (BACK << axis)) this.reach(point - strides[axis], i);
      }
    }
    return reached.length === this.points.length;
  }

  isReached(point: number): boolean {
    return (this.arms[point] & REACHED) !== 0;
  }

  /** Instead of `flood`, where only `isJoined` and `isAllJoined` are asked. */
  start(point: number): void {
    const isOnePiece = this.beginnings === 1 && this.arms[point] !== 0;
    this.joinedBit = isOnePiece ? ~0 : REACHED;
    this.isAllJoined = isOnePiece || this.flood(point);
  }

  isJoined(point: number): boolean {
    return (this.arms[point] & this.joinedBit) !== 0;
  }

  private addSegment(from: number, to: number): void {
    const { grid, arms } = this;
    const { layers } = grid;
    const tile = tileOf(grid, from);
    const axis = to - from < layers ? UP : directionBetween(grid, tile, tileOf(grid, to));
    const stride = this.strides[axis];
    const most = ((to - from) / stride + 1) | 0;
    const points = this.points.reserve(most);
    const pointsBefore = this.points.length;
    let pointCount = pointsBefore;
    // A via is listed by its lower point, and a wire by its slot.
    const list = axis === UP ? this.vias : this.slots;
    const links = list.reserve(most);
    const edges = this.edges.reserve(most);
    let { length } = list;
    let edge = 2 * tile + axis;
    const edgeStep = 2 * tileStep(grid, axis);
    const own = from - tile * layers;
    const layer = grid.hasJogs && isJog(grid, from, to) ? trackLayer(grid, axis, own) : own;
    let back = 0;
    for (let point = from; point < to; point += stride, edge += edgeStep, back = BACK << axis) {
      const had = arms[point];
      arms[point] = had | back | (1 << axis);
      points[pointCount] = point;
      pointCount += (had - 1) >>> 31;
      if (had & (1 << axis)) {
        if (axis !== UP) this.repeatedSlots.push(edge * layers + layer);
      } else if (axis === UP) links[length++] = point;
      else {
        edges[length] = edge;
        links[length++] = edge * layers + layer;
      }
    }
    points[pointCount] = to;
    pointCount += (arms[to] - 1) >>> 31;
    arms[to] |= back;
    list.length = length;
    this.edges.length = this.slots.length;
    this.points.length = pointCount;
    if (pointCount - pointsBefore === most) this.beginnings++;
  }

  private reach(point: number, from: number): void {
    if (this.isReached(point)) return;
    this.mark(point, REACHED);
    this.reached.push(point);
    this.reachedFrom.push(from);
  }

  private mark(point: number, bit: number): void {
    if (this.arms[point] === 0) this.points.push(point);
    this.arms[point] |= bit;
  }
}
