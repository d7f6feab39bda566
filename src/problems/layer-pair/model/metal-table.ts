import type { Box } from '../../../core/geometry/geometry.ts';
import { IntList } from '../../../core/int-list.ts';
import type { Metal, Pad } from './layer-pair.ts';
import { metalAt } from './metal.ts';

/** The fields of a row, as wasm/collections/metal.ts has them. */
const [LEFT, BOTTOM, RIGHT, TOP, LAYER, NET, PAD, CLEARANCE, REACH, ROW] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

/** The rectangles of a pair of layers as rows of numbers. Few of them ever become objects. */
export class MetalTable {
  private readonly list: IntList;
  private readonly pads: Pad[] = [];
  private readonly padIndex = new Map<Pad, number>();

  constructor(expectedCount = 32) {
    this.list = new IntList(ROW * expectedCount);
  }

  get count(): number {
    return this.list.length / ROW;
  }

  get rows(): Int32Array {
    return this.list.view();
  }

  /** A box moved by (x, y), in whole units. */
  add({ left, bottom, right, top }: Box, x: number, y: number, layer: number, net: number, pad?: Pad): void {
    const at = this.list.extend(ROW);
    const { items } = this.list;
    items[at + LEFT] = left + x;
    items[at + BOTTOM] = bottom + y;
    items[at + RIGHT] = right + x;
    items[at + TOP] = top + y;
    items[at + LAYER] = layer;
    items[at + NET] = net;
    items[at + PAD] = pad ? (this.padIndex.get(pad) ?? this.addPad(pad)) : -1;
  }

  /** A new object. */
  at(id: number): Metal {
    const row = this.list.items.subarray(ROW * id, ROW * (id + 1));
    const box = { left: row[LEFT], bottom: row[BOTTOM], right: row[RIGHT], top: row[TOP] };
    return metalAt(box, 0, 0, row[LAYER], row[NET], this.padOf(id));
  }

  layerOf(id: number): number {
    return this.list.items[ROW * id + LAYER];
  }

  netOf(id: number): number {
    return this.list.items[ROW * id + NET];
  }

  /** The centre of the via whose pad this is, if it lies within. */
  anchorOf(id: number): { x: number; y: number } | undefined {
    const { items } = this.list;
    const pad = this.padOf(id);
    if (!(pad && pad.left < 0 && pad.right > 0 && pad.bottom < 0 && pad.top > 0)) return undefined;
    return { x: (items[ROW * id + LEFT] - pad.left) | 0, y: (items[ROW * id + BOTTOM] - pad.bottom) | 0 };
  }

  /** The shapes from `first` on ask for these spacings, per layer, as under a NONDEFAULTRULE. */
  keepClear(first: number, spacings: number[]): void {
    for (let id = first; id < this.count; id++) this.list.items[ROW * id + CLEARANCE] = spacings[this.layerOf(id)] ?? 0;
  }

  /** After the last shape: how far from each any wire or via may have to stay. */
  setReaches(reachOf: (layer: number, width: number) => number): void {
    const { items, length } = this.list;
    for (let at = 0; at < length; at += ROW) {
      const width = Math.min(items[at + RIGHT] - items[at + LEFT], items[at + TOP] - items[at + BOTTOM]);
      items[at + REACH] = Math.max(reachOf(items[at + LAYER], width), items[at + CLEARANCE]);
    }
  }

  private padOf(id: number): Pad | undefined {
    const pad = this.list.items[ROW * id + PAD];
    return pad < 0 ? undefined : this.pads[pad];
  }

  private addPad(pad: Pad): number {
    this.padIndex.set(pad, this.pads.length);
    return this.pads.push(pad) - 1;
  }
}
