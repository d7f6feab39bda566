import { tick } from '../../../core/deadline.ts';
import type { Box } from '../../../core/geometry/geometry.ts';
import type { Metal } from './layer-pair.ts';
import { gapOf } from './metal.ts';

/** The bins grow until there are no more than this many for each shape, and a shape lies in no more, on average. */
const BINS_PER_SHAPE = 6;

const SKETCH_BITS = 7;
const ROUGHEST = (1 << SKETCH_BITS) - 1;
/** The top bit of each byte of a sketch, which a subtraction borrows. */
const SIGNS = 0x80808080 | 0;

const rough = (place: number): number => Math.max(0, Math.min(ROUGHEST, place));

/** An array, or shapes that are made when asked for, and so take no memory. */
interface Shapes {
  length: number;
  at(id: number): Metal | undefined;
}

/**
 * Finds metal on the same layer. A chip's shapes are many, thin and evenly spread, so square bins are several times as
 * quick to build and to ask as a tree. Each shape is entered with its own reach round it.
 */
export class MetalIndex<List extends Shapes = readonly Metal[]> {
  /** Left, bottom, right and top of each shape with its reach, from the corner of the first bin. */
  private readonly boxes: Int32Array;
  private readonly x: number;
  private readonly y: number;
  /** A bin is 2 ** shift wide. */
  private shift = 0;
  private readonly cols: number;
  private readonly rows: number;
  private readonly first: Int32Array;
  /** Per entry of a bin: the shape, and its sketch there. */
  private readonly items: Int32Array;

  constructor(
    readonly metal: List,
    reachOf: (metal: Metal) => number = () => 0,
  ) {
    const boxes = new Int32Array(4 * metal.length);
    const layers = new Uint8Array(metal.length);
    const bounds = metal.length > 0 ? [Infinity, Infinity, -Infinity, -Infinity] : [0, 0, 0, 0];
    for (let id = 0; id < metal.length; id++) {
      const own = metal.at(id) as Metal;
      layers[id] = own.layer;
      const reach = reachOf(own);
      boxes[4 * id] = Math.floor(own.left - reach);
      boxes[4 * id + 1] = Math.floor(own.bottom - reach);
      boxes[4 * id + 2] = Math.ceil(own.right + reach);
      boxes[4 * id + 3] = Math.ceil(own.top + reach);
    }
    for (let at = 0; at < boxes.length; at++)
      bounds[at & 3] = at & 2 ? Math.max(bounds[at & 3], boxes[at]) : Math.min(bounds[at & 3], boxes[at]);
    for (let at = 0; at < boxes.length; at++) boxes[at] -= bounds[at & 1];
    this.boxes = boxes;
    this.x = bounds[0] | 0;
    this.y = bounds[1] | 0;
    const [width, height] = [bounds[2] - bounds[0], bounds[3] - bounds[1]];
    while (((width >> this.shift) + 1) * ((height >> this.shift) + 1) > BINS_PER_SHAPE * metal.length + 1) this.shift++;
    while (this.entries() > BINS_PER_SHAPE * metal.length) this.shift++;
    this.cols = (width >> this.shift) + 1;
    this.rows = (height >> this.shift) + 1;
    this.first = new Int32Array(2 * this.cols * this.rows + 2);
    this.items = new Int32Array(2 * this.entries());
    this.enter(layers, false);
    for (let bin = 1; bin < this.first.length; bin++) this.first[bin] += this.first[bin - 1];
    this.enter(layers, true);
  }

  /** The indices of the shapes whose reach meets the box, along both axes. */
  near(box: Box, layer: number): number[] {
    tick();
    const { boxes, first, items, shift, cols } = this;
    const left = Math.max(0, Math.floor(box.left) - this.x);
    const bottom = Math.max(0, Math.floor(box.bottom) - this.y);
    const right = Math.ceil(box.right) - this.x;
    const top = Math.ceil(box.top) - this.y;
    const lastColumn = Math.min(cols - 1, right >> shift);
    const lastRow = Math.min(this.rows - 1, top >> shift);
    const found: number[] = [];
    for (let row = bottom >> shift; row <= lastRow; row++) {
      for (let column = left >> shift; column <= lastColumn; column++) {
        const bin = (layer * this.rows + row) * cols + column;
        const x = column << shift;
        const y = row << shift;
        const asked = this.sketch(right - x, top - y, left - x, bottom - y) | SIGNS;
        for (let i = 2 * first[bin], end = 2 * first[bin + 1]; i < end; i += 2) {
          if (((asked - items[i + 1]) & SIGNS) !== SIGNS) continue;
          const at = 4 * items[i];
          if (boxes[at] > right || boxes[at + 1] > top || boxes[at + 2] < left || boxes[at + 3] < bottom) continue;
          // Of the bins that both lie in, only the first reports it.
          if (Math.max(left, boxes[at]) >> shift === column && Math.max(bottom, boxes[at + 1]) >> shift === row)
            found.push(items[i]);
        }
      }
    }
    return found;
  }

  /** The indices of the shapes of its net that touch it, itself included. */
  touching(this: MetalIndex, own: Metal): number[] {
    return this.near(own, own.layer).filter((id) => this.metal[id].net === own.net && gapOf(own, this.metal[id]) === 0);
  }

  /**
   * Four places within a bin, roughly, in a byte each, and the last two counted backwards. One subtraction then rules out
   * most of a bin's shapes, without a look at their boxes, which lie all over the memory.
   */
  private sketch(a: number, b: number, c: number, d: number): number {
    const drop = Math.max(0, this.shift - SKETCH_BITS);
    return (
      rough(a >> drop) |
      (rough(b >> drop) << 8) |
      ((ROUGHEST - rough(c >> drop)) << 16) |
      ((ROUGHEST - rough(d >> drop)) << 24)
    );
  }

  private entries(): number {
    const { boxes, shift } = this;
    let count = 0;
    for (let at = 0; at < boxes.length; at += 4)
      count +=
        ((boxes[at + 2] >> shift) - (boxes[at] >> shift) + 1) *
        ((boxes[at + 3] >> shift) - (boxes[at + 1] >> shift) + 1);
    return count;
  }

  /** A counting sort, in its two passes. */
  private enter(layers: Uint8Array, isPlacing: boolean): void {
    const { boxes, first, items, shift } = this;
    for (let id = 0, at = 0; id < layers.length; id++, at += 4) {
      for (let row = boxes[at + 1] >> shift; row <= boxes[at + 3] >> shift; row++) {
        const start = (layers[id] * this.rows + row) * this.cols;
        for (let column = boxes[at] >> shift; column <= boxes[at + 2] >> shift; column++) {
          const entry = 2 * first[start + column + (isPlacing ? 1 : 2)]++;
          if (!isPlacing) continue;
          const x = column << shift;
          const y = row << shift;
          items[entry] = id;
          items[entry + 1] = this.sketch(boxes[at] - x, boxes[at + 1] - y, boxes[at + 2] - x, boxes[at + 3] - y);
        }
      }
    }
  }
}
