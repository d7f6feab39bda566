import { addTo } from '../../core/groups.ts';
import { ParityUnionFind } from '../../core/parity-union-find.ts';
import { EAST, NORTH } from '../../problems/grid/model/grid.ts';
import type { Shape } from './shapes.ts';
import type { Tiles } from './tiles.ts';

const UP = 2;

/** One tile edge or via, between two points. */
export type Link = [from: number, to: number];

/**
 * The tiles and layers that a net's rectangles cover, and the wires and vias that they stand for. A rectangle one tile
 * wide is a wire. A via stands where adjacent layers overlap, and a wire where rectangles abut, if that joins two pieces.
 */
export class NetCover {
  /** Each point's number among `pieces`. */
  private readonly members = new Map<number, number>();
  private readonly pieces: ParityUnionFind;
  private readonly strides: number[];
  /** Keyed by 3 * point + axis, so that what is covered twice is there once. */
  private readonly linked = new Set<number>();
  /** Points that have a rectangle to themselves, as pins do. */
  readonly singles = new Set<number>();
  /** Some rectangle is several tiles wide and high, so it leaves a choice of ways. */
  readonly isLoose: boolean;

  /** `spans` are in columns and rows; `directions` are per layer. */
  constructor(
    private readonly tiles: Tiles,
    spans: Shape[],
    private readonly directions: number[],
  ) {
    this.strides = [tiles.layers, tiles.layers * tiles.x.count, 1];
    for (const span of spans) {
      tiles.forEachPoint(span, (point) => this.members.set(point, this.members.get(point) ?? this.members.size));
    }
    this.pieces = new ParityUnionFind(this.members.size);
    this.isLoose = spans.some(({ left, bottom, right, top }) => left < right && bottom < top);
    for (const span of spans) this.addWires(span);
    const points = this.points.sort((a, b) => a - b);
    for (const point of points) this.join(point, UP, this.isLoose);
    for (const point of points) this.join(point, directions[point % tiles.layers], this.isLoose);
    for (const point of points) this.join(point, 1 - directions[point % tiles.layers], false);
  }

  get points(): number[] {
    return [...this.members.keys()];
  }

  get links(): Link[] {
    return Array.from(this.linked, (key) => {
      const from = Math.floor(key / 3);
      return [from, from + this.strides[key % 3]];
    });
  }

  covers(point: number): boolean {
    return this.members.has(point);
  }

  /** Whether the point's tile is covered on any layer. */
  coversTile(point: number): boolean {
    const bottom = point - (point % this.tiles.layers);
    return this.directions.some((_, layer) => this.covers(bottom + layer));
  }

  /** The same number for points that are joined. A point outside the cover is a piece of its own. */
  pieceOf(point: number): number {
    const member = this.members.get(point);
    return member === undefined ? -1 - point : this.pieces.find(member);
  }

  private addWires(span: Shape): void {
    const [isWide, isHigh] = [span.left < span.right, span.bottom < span.top];
    const direction = isWide && isHigh ? this.directions[span.layer] : isWide ? EAST : NORTH;
    if (!isWide && !isHigh) this.singles.add(this.tiles.point(span.left, span.bottom, span.layer));
    this.tiles.forEachPoint(span, (point, column, row) => {
      if (direction === EAST ? column < span.right : row < span.top) this.join(point, direction, true);
    });
  }

  private join(point: number, axis: number, mayCloseCycle: boolean): void {
    const next = point + this.strides[axis];
    const wraps = axis !== NORTH && next % this.strides[axis === UP ? EAST : NORTH] < this.strides[axis];
    if (wraps || !this.covers(next)) return;
    const [piece, other] = [this.pieceOf(point), this.pieceOf(next)];
    if (piece === other && !mayCloseCycle) return;
    this.pieces.union(piece, other);
    this.linked.add(3 * point + axis);
  }
}

/** Of `links`, a tree that reaches the nearest pin again and again. Each piece with pins gets its own. */
export function treeWithin(links: Link[], pins: number[]): Link[] {
  const neighbours = new Map<number, number[]>();
  for (const [from, to] of links) {
    addTo(neighbours, from, to);
    addTo(neighbours, to, from);
  }
  const tree: Link[] = [];
  const reached = new Set<number>();
  const waiting = new Set(pins);
  while (waiting.size > 0) {
    const cameFrom = new Map(Array.from(reached, (point) => [point, point]));
    let [found] = waiting;
    for (const point of cameFrom.keys()) {
      if (waiting.has(point)) {
        found = point;
        break;
      }
      for (const next of neighbours.get(point) ?? []) if (!cameFrom.has(next)) cameFrom.set(next, point);
    }
    waiting.delete(found);
    for (let point = found; !reached.has(point); ) {
      const before = cameFrom.get(point) ?? point;
      reached.add(point);
      if (before !== point) tree.push([before, point]);
      point = before;
    }
  }
  return tree;
}
