import base64, { type Exports } from '../generated/chip-grid.ts';
import { embeddedKernel, growingMemory } from '../kernel.ts';
import { columnsIn, copyIn } from '../kernel-memory.ts';

const instanceOver = embeddedKernel<Exports>(base64);

/** The kernel over the tiles of one chip. */
export class ChipGridKernel {
  readonly calls = instanceOver(growingMemory());
  private room = { address: 0, length: 0 };
  private view = new Int32Array();

  /** `directions` are per layer. */
  constructor(columnBorders: Int32Array, rowBorders: Int32Array, directions: number[]) {
    const { calls } = this;
    const [xs, ys] = [columnBorders, rowBorders].map((borders) => copyIn(calls, borders));
    const northLayers = directions.reduce((bits, direction, layer) => bits | (direction << layer), 0);
    calls.setTiles(xs, columnBorders.length - 1, ys, rowBorders.length - 1, directions.length, northLayers);
  }

  /** The address of a copy, which the next one overwrites. */
  lend(numbers: Int32Array): number {
    const length = 2 * numbers.length;
    if (numbers.length > this.room.length) this.room = { address: this.calls.allocate(4 * length) >>> 0, length };
    // The memory has grown.
    if (this.view.length === 0) this.view = new Int32Array(this.calls.memory.buffer);
    this.view.set(numbers, this.room.address / 4);
    return this.room.address;
  }

  copyIn(data: ArrayBufferView): number {
    return copyIn(this.calls, data);
  }

  copyOut(address: number, bytes: number): ArrayBuffer {
    return this.calls.memory.buffer.slice(address >>> 0, (address >>> 0) + bytes) as ArrayBuffer;
  }

  columnsOf(table: number, width: number): Int32Array[] {
    return columnsIn(this.calls, table, width);
  }
}
