// Finds rectangles on the same layer. A chip's shapes are many, thin and evenly spread, so square bins are several times
// as quick to build and to ask as a tree.
import { List } from './list';
import { Rows, zeros } from './rows';
import { unset } from './unset';

/** The bins grow until there are no more than this many for each box, and a box lies in no more, on average. */
const BINS_PER_BOX: i64 = 6;
const SKETCH_BITS = 7;
const ROUGHEST = (1 << SKETCH_BITS) - 1;
/** The top bit of each byte of a sketch, which a subtraction borrows. */
const SIGNS = <i32>0x80808080;

export class Box {
  left: i32 = 0;
  bottom: i32 = 0;
  right: i32 = 0;
  top: i32 = 0;
}

/** Whether the two lie closer than `distance`, which is above 0. */
export function isWithin(a: Box, b: Box, distance: i32): bool {
  const dx = <i64>max(0, max(a.left - b.right, b.left - a.right));
  const dy = <i64>max(0, max(a.bottom - b.top, b.bottom - a.top));
  return dx * dx + dy * dy < <i64>distance * distance;
}

class LayerBox extends Box {
  layer: i32 = 0;
}

function rough(place: i32): i32 {
  return max(0, min(ROUGHEST, place));
}

export class BoxBins {
  /** Once the bins are built, measured from the corner of the first. */
  private readonly boxes: Rows<LayerBox> = new Rows<LayerBox>();
  private left: i32 = i32.MAX_VALUE;
  private bottom: i32 = i32.MAX_VALUE;
  private right: i32 = i32.MIN_VALUE;
  private top: i32 = i32.MIN_VALUE;
  private layers: i32 = 1;
  /** A bin is 2 ** shift wide. */
  private shift: i32 = 0;
  private columns: i32 = 0;
  private rows: i32 = 0;
  private first: StaticArray<i32> = unset<i32>();
  /** Per entry of a bin: the box, and its sketch there. */
  private items: StaticArray<i32> = unset<i32>();

  constructor(count: i32) {
    this.boxes.reserve(count);
  }

  /** Boxes are numbered from 0. Each is entered with its own reach round it. */
  add(given: Box, layer: i32, reach: i32): void {
    const box = this.boxes.add();
    box.left = given.left - reach;
    box.bottom = given.bottom - reach;
    box.right = given.right + reach;
    box.top = given.top + reach;
    box.layer = layer;
    this.left = min(this.left, box.left);
    this.bottom = min(this.bottom, box.bottom);
    this.right = max(this.right, box.right);
    this.top = max(this.top, box.top);
    this.layers = max(this.layers, layer + 1);
  }

  /** After the last box. */
  build(): void {
    const count = this.boxes.size;
    if (count === 0) return;
    for (let id = 0; id < count; id++) this.moveToCorner(this.boxes.at(id));
    const width = this.right - this.left;
    const height = this.top - this.bottom;
    while (<i64>((width >> this.shift) + 1) * ((height >> this.shift) + 1) > BINS_PER_BOX * count + 1) this.shift++;
    let entries = this.entries();
    for (; entries > BINS_PER_BOX * count; entries = this.entries()) this.shift++;
    this.columns = (width >> this.shift) + 1;
    this.rows = (height >> this.shift) + 1;
    const bins = this.layers * this.columns * this.rows;
    this.first = zeros<i32>(bins + 2);
    this.items = zeros<i32>(2 * <i32>entries);
    for (let id = 0; id < count; id++) this.enter(id, false);
    for (let bin = 1; bin < bins + 2; bin++) this.first[bin] += this.first[bin - 1];
    for (let id = 0; id < count; id++) this.enter(id, true);
  }

  /** Fills `found` with the boxes whose reach meets this one, along both axes. */
  near(box: Box, layer: i32, found: List): void {
    found.size = 0;
    if (layer >= this.layers || this.columns === 0) return;
    const shift = this.shift;
    const left = max(0, box.left - this.left);
    const bottom = max(0, box.bottom - this.bottom);
    const right = box.right - this.left;
    const top = box.top - this.bottom;
    for (let row = bottom >> shift; row <= min(this.rows - 1, top >> shift); row++) {
      for (let column = left >> shift; column <= min(this.columns - 1, right >> shift); column++) {
        const bin = (layer * this.rows + row) * this.columns + column;
        const x = column << shift;
        const y = row << shift;
        const asked = this.sketch(right - x, top - y, left - x, bottom - y) | SIGNS;
        for (let i = 2 * this.first[bin], end = 2 * this.first[bin + 1]; i < end; i += 2) {
          if (((asked - this.items[i + 1]) & SIGNS) !== SIGNS) continue;
          const other = this.boxes.at(this.items[i]);
          if (other.left > right || other.bottom > top || other.right < left || other.top < bottom) continue;
          // Of the bins that both lie in, only the first reports it.
          if (max(left, other.left) >> shift === column && max(bottom, other.bottom) >> shift === row)
            found.push(this.items[i]);
        }
      }
    }
  }

  private moveToCorner(box: Box): void {
    box.left -= this.left;
    box.bottom -= this.bottom;
    box.right -= this.left;
    box.top -= this.bottom;
  }

  /**
   * Four places within a bin, roughly, in a byte each, and the last two counted backwards. One subtraction then rules out
   * most of a bin's boxes, without a look at their sides, which lie all over the memory.
   */
  private sketch(a: i32, b: i32, c: i32, d: i32): i32 {
    const drop = max(0, this.shift - SKETCH_BITS);
    const backwards = (ROUGHEST - rough(c >> drop)) | ((ROUGHEST - rough(d >> drop)) << 8);
    return rough(a >> drop) | (rough(b >> drop) << 8) | (backwards << 16);
  }

  private entries(): i64 {
    const shift = this.shift;
    let count: i64 = 0;
    for (let id = this.boxes.size - 1; id >= 0; id--) {
      const box = this.boxes.at(id);
      count += <i64>((box.right >> shift) - (box.left >> shift) + 1) * ((box.top >> shift) - (box.bottom >> shift) + 1);
    }
    return count;
  }

  /** A counting sort, in its two passes. */
  private enter(id: i32, isPlacing: bool): void {
    const box = this.boxes.at(id);
    const shift = this.shift;
    for (let row = box.bottom >> shift; row <= box.top >> shift; row++) {
      const start = (box.layer * this.rows + row) * this.columns + (isPlacing ? 1 : 2);
      for (let column = box.left >> shift; column <= box.right >> shift; column++) {
        const entry = 2 * this.first[start + column]++;
        if (!isPlacing) continue;
        const x = column << shift;
        const y = row << shift;
        this.items[entry] = id;
        this.items[entry + 1] = this.sketch(box.left - x, box.bottom - y, box.right - x, box.top - y);
      }
    }
  }
}
