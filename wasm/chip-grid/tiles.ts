// The GCells of a chip. Points are numbered as in src/problems/grid/model/grid.ts.
import { zeros } from '../collections/rows';
import { unset } from '../collections/unset';

export const EAST = 0;
export const NORTH = 1;

/** Rising places along an axis. Tracks and tiles are spaced almost evenly, so a guess by division mostly hits. */
export class Places {
  values: StaticArray<f64> = unset<f64>();
  count: i32 = 0;
  private perUnit: f64 = 0;

  constructor(values: StaticArray<f64>, count: i32) {
    this.values = values;
    this.count = count;
    if (count > 1) this.perUnit = <f64>(count - 1) / (values[count - 1] - values[0]);
  }

  /** How many are at most `limit`. */
  countUpTo(limit: f64): i32 {
    const values = this.values;
    if (this.count === 0 || limit < values[0]) return 0;
    if (limit >= values[this.count - 1]) return this.count;
    const guess = min(this.count - 2, <i32>((limit - values[0]) * this.perUnit));
    if (limit < values[guess]) return limit >= values[guess - 1] ? guess : this.search(limit);
    if (limit < values[guess + 1]) return guess + 1;
    return limit < values[guess + 2] ? guess + 2 : this.search(limit);
  }

  private search(limit: f64): i32 {
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.values[middle] <= limit) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Of so many integers at `address`. */
export function placesAt(address: usize, count: i32): Places {
  const values = zeros<f64>(count);
  for (let i = 0; i < count; i++) values[i] = <f64>load<i32>(address + 4 * i);
  return new Places(values, count);
}

/** The tiles along x or y. What lies beyond the die counts to the outer tile. */
export class Axis {
  borders: StaticArray<f64> = unset<f64>();
  count: i32 = 0;

  constructor(private readonly places: Places) {
    this.borders = places.values;
    this.count = places.count - 1;
  }

  at(place: f64): i32 {
    return max(0, min(this.count, this.places.countUpTo(place)) - 1);
  }

  /** The last tile that a stretch from tile `first` reaches into; one that ends on a border stops short of the next. */
  lastFrom(first: i32, high: f64): i32 {
    return high <= this.borders[first + 1] ? first : max(first, this.at(high - 1));
  }

  isBorder(place: f64): bool {
    return place <= this.borders[0] || place >= this.borders[this.count] || this.borders[this.at(place)] === place;
  }
}

export let columns!: Axis;
export let rows!: Axis;
export let layers = 0;
/** Bit l is the direction of layer l. */
let directions = 0;

export function setTiles(xs: usize, xCount: i32, ys: usize, yCount: i32, layerCount: i32, northLayers: i32): void {
  columns = new Axis(placesAt(xs, xCount));
  rows = new Axis(placesAt(ys, yCount));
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
  layer: i32 = 0;

  set(layer: i32, left: f64, bottom: f64, right: f64, top: f64): void {
    this.layer = layer;
    this.left = left;
    this.bottom = bottom;
    this.right = right;
    this.top = top;
  }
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
  span.left = columns.at(left);
  span.bottom = rows.at(bottom);
  span.right = columns.lastFrom(span.left, right);
  span.top = rows.lastFrom(span.bottom, top);
  return span;
}

export function tilesUnderShape(shape: Shape, x: f64, y: f64): Span {
  return tilesUnder(shape.left + x, shape.bottom + y, shape.right + x, shape.top + y);
}
