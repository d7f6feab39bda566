import base64, { type Exports } from '../generated/layer-pair.ts';
import { embeddedKernel, growingMemory } from '../kernel.ts';
import { columnsIn, copyIn, rowsIn } from '../kernel-memory.ts';

const instanceOver = embeddedKernel<Exports>(base64);
/** The numbers in a row of wasm/layer-pair/skeleton.ts. */
const [JOINT_ROW, PIECE_ROW] = [8, 11];

type Columns<Name extends string> = Record<Name, Int32Array>;

/** The kernel that derives the problem of one layer pair. */
export class PairKernel {
  readonly calls: Exports;

  /** The kernel remembers what `spacingBetween` returns. */
  constructor(spacingBetween: (layer: number, width: number, otherWidth: number, run: number) => number) {
    this.calls = instanceOver(growingMemory(), { spacingBetween });
  }

  copyIn(data: ArrayBufferView): number {
    return copyIn(this.calls, data);
  }

  joints(): Columns<'x' | 'y' | 'isSite' | 'hasInputVia' | 'hasPin'> {
    return this.columns(this.calls.jointTable(), JOINT_ROW, { x: 0, y: 1, isSite: 2, hasInputVia: 3, hasPin: 4 });
  }

  pieces(): Columns<'net' | 'from' | 'to' | 'segment' | 'layer' | 'allowed'> {
    return this.columns(this.calls.pieceTable(), PIECE_ROW, {
      net: 4,
      from: 5,
      to: 6,
      segment: 7,
      layer: 8,
      allowed: 9,
    });
  }

  /** Pieces, and a rival of each. */
  conflicts(): Int32Array[] {
    return columnsIn(this.calls, this.calls.conflictTable(), 2);
  }

  private columns<Name extends string>(table: number, width: number, fields: Record<Name, number>): Columns<Name> {
    const { calls } = this;
    const entries = Object.entries<number>(fields).map(([name, field]) => [
      name,
      rowsIn(calls.memory, calls.column(table, width, field)).slice(),
    ]);
    return Object.fromEntries(entries);
  }
}
