/** A rectangle of tiles, borders included. */
export class Box {
  left: i32 = 0;
  bottom: i32 = 0;
  right: i32 = 0;
  top: i32 = 0;

  constructor(private cols: i32) {}

  get isEmpty(): bool {
    return this.left > this.right || this.bottom > this.top;
  }

  set(left: i32, bottom: i32, right: i32, top: i32): void {
    this.left = left;
    this.bottom = bottom;
    this.right = right;
    this.top = top;
  }

  clear(): void {
    this.set(1 << 29, 1 << 29, -1 << 29, -1 << 29);
  }

  include(x: i32, y: i32): void {
    this.left = min(this.left, x);
    this.bottom = min(this.bottom, y);
    this.right = max(this.right, x);
    this.top = max(this.top, y);
  }

  /** Becomes the box round the first `count` of `tiles`. */
  surround(tiles: StaticArray<i32>, count: i32): void {
    this.clear();
    for (let i = 0; i < count; i++) {
      const y = tiles[i] / this.cols;
      this.include(tiles[i] - y * this.cols, y);
    }
  }

  /** Keeps what lies within `margin` tiles of another box. */
  keepNear(other: Box, margin: i32): void {
    this.left = max(this.left, other.left - margin);
    this.bottom = max(this.bottom, other.bottom - margin);
    this.right = min(this.right, other.right + margin);
    this.top = min(this.top, other.top + margin);
  }

  holds(x: i32, y: i32): bool {
    return this.gapX(x) + this.gapY(y) === 0;
  }

  gapX(x: i32): i32 {
    return max(0, max(this.left - x, x - this.right));
  }

  gapY(y: i32): i32 {
    return max(0, max(this.bottom - y, y - this.top));
  }
}
