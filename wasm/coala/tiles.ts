// Indices are those of src/problems/grid/model/grid.ts, and units those of src/problems/grid/model/tile-capacity.ts.

export const EAST: i32 = 0;
export const NORTH: i32 = 1;
export const UP: i32 = 2;
export const NO_LAYER: i32 = 255;

/** The tiles of every layer, and what is left of their capacity. */
export class Tiles {
  /** Per point; negative where it overflows. */
  room: StaticArray<i32>;
  /** Per layer: a bit for each direction in which wires may run. */
  directions: StaticArray<u8>;
  /** Per net, then layer: the units that a wire takes at each end of an edge. */
  widths: StaticArray<i32>;

  constructor(
    public cols: i32,
    public rows: i32,
    public layers: i32,
    nets: i32,
  ) {
    this.room = new StaticArray<i32>(cols * rows * layers);
    this.directions = new StaticArray<u8>(layers);
    this.widths = new StaticArray<i32>(nets * layers);
  }

  runs(layer: i32, direction: i32): bool {
    return ((<i32>this.directions[layer] >> direction) & 1) !== 0;
  }

  widthOf(net: i32, layer: i32): i32 {
    return this.widths[net * this.layers + layer];
  }

  /** From a point to the next one along an axis. */
  stride(axis: i32): i32 {
    return axis === UP ? 1 : axis === EAST ? this.layers : this.layers * this.cols;
  }

  /** The overflow that `units` more would add at a point, on top of `before` that are not entered yet. */
  excess(point: i32, before: i32, units: i32): i32 {
    return max(0, min(units, before + units - this.room[point]));
  }

  columnOf(point: i32): i32 {
    return (point / this.layers) % this.cols;
  }

  rowOf(point: i32): i32 {
    return point / (this.layers * this.cols);
  }

  distance(a: i32, b: i32): i32 {
    const flat = abs(this.columnOf(a) - this.columnOf(b)) + abs(this.rowOf(a) - this.rowOf(b));
    return flat + abs((a % this.layers) - (b % this.layers));
  }
}

/** The tiles round two points, on every layer. */
export class Box {
  left: i32 = 0;
  right: i32 = 0;
  bottom: i32 = 0;
  top: i32 = 0;

  enclose(tiles: Tiles, a: i32, b: i32, margin: i32): void {
    this.left = max(0, min(tiles.columnOf(a), tiles.columnOf(b)) - margin);
    this.right = min(tiles.cols - 1, max(tiles.columnOf(a), tiles.columnOf(b)) + margin);
    this.bottom = max(0, min(tiles.rowOf(a), tiles.rowOf(b)) - margin);
    this.top = min(tiles.rows - 1, max(tiles.rowOf(a), tiles.rowOf(b)) + margin);
  }
}
