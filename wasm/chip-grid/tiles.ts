// The GCells of a chip. Points are numbered as in src/problems/grid/model/grid.ts.
import { unset } from '../collections/unset';
import { Places } from './places';

export const EAST = 0;
export const NORTH = 1;

/** Borders and tracks lie on whole units, so a place between two counts as the lower. */
export function whole(place: f64): i64 {
  return <i64>floor(place);
}

/** The tiles along x or y. What lies beyond the die counts to the outer tile. */
export class Axis {
  borders: StaticArray<i32> = unset<i32>();
  count: i32 = 0;
  /** The borders between two tiles. */
  private readonly inner: Places;

  constructor(borders: usize, count: i32) {
    this.inner = new Places(changetype<StaticArray<i32>>(borders + 4), count - 1);
    this.borders = changetype<StaticArray<i32>>(borders);
    this.count = count;
  }

  at(place: i64): i32 {
    return this.inner.countUpTo(place);
  }

  /** The last tile that a stretch from tile `first` reaches into; one that ends on a border stops short of the next. */
  lastFrom(first: i32, high: i64): i32 {
    return max(first, this.at(high - 1));
  }

  isBorder(place: i32): bool {
    return place <= this.borders[0] || place >= this.borders[this.count] || this.borders[this.at(place)] === place;
  }
}

export let columns!: Axis;
export let rows!: Axis;
export let layers = 0;
/** Bit l is the direction of layer l. */
let directions = 0;

/** `xs` and `ys` are the addresses of the borders. */
export function setTiles(xs: usize, xCount: i32, ys: usize, yCount: i32, layerCount: i32, northLayers: i32): void {
  columns = new Axis(xs, xCount);
  rows = new Axis(ys, yCount);
  layers = layerCount;
  directions = northLayers;
}

export function directionOf(layer: i32): i32 {
  return (directions >> layer) & 1;
}

export function pointAt(column: i32, row: i32, layer: i32): i32 {
  return (row * columns.count + column) * layers + layer;
}

export function pointCount(): i32 {
  return columns.count * rows.count * layers;
}

/** A rectangle of metal, measured from an origin. */
export class Shape {
  left: f64 = 0;
  bottom: f64 = 0;
  right: f64 = 0;
  top: f64 = 0;
  layer: f64 = 0;
}

/** As src/formats/lefdef/obstacles.ts lists it. */
export class Obstacle extends Shape {
  /** What the centre of a wire must keep from it; and that of a via, if it `barsVias`. */
  clearance: f64 = 0;
  barsVias: f64 = 0;
  mark: f64 = 0;
}

/** Columns and rows, the last ones included. */
export class Span {
  left: i32 = 0;
  bottom: i32 = 0;
  right: i32 = 0;
  top: i32 = 0;
}

const span = new Span();

/** Valid until the next call. */
export function tilesUnder(left: f64, bottom: f64, right: f64, top: f64): Span {
  span.left = columns.at(whole(left));
  span.bottom = rows.at(whole(bottom));
  span.right = columns.lastFrom(span.left, whole(right));
  span.top = rows.lastFrom(span.bottom, whole(top));
  return span;
}

export function tilesUnderShape(shape: Shape, x: f64, y: f64): Span {
  return tilesUnder(shape.left + x, shape.bottom + y, shape.right + x, shape.top + y);
}
