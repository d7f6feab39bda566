import { decodeName } from '../../io/names.ts';
import type { Cell } from './library.ts';

export { UNPLACED } from '../../engine/lefdef/constants.ts';

/** The fields of a row of wasm/lefdef/components.ts. */
export const COMPONENT_ROW = 7;

/** The COMPONENTS of a DEF, in columns, since fillers make them many. Most of their names never become strings. */
export class Components {
  readonly count: number;
  /** An index into `cells`. */
  readonly cellOf: Int32Array;
  /** Where the lower left corner of the turned cell lies. */
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly orientation: Int32Array;
  readonly line: Int32Array;
  /** As offsets in `text`. */
  private readonly nameStart: Int32Array;
  private readonly nameEnd: Int32Array;
  private byName?: Map<string, number>;

  /** `cells` are those in use, in the order of their first components. */
  constructor(
    private readonly text: Uint8Array = new Uint8Array(),
    readonly cells: Cell[] = [],
    columns: Int32Array[] = Array(COMPONENT_ROW).fill(new Int32Array()),
  ) {
    [this.nameStart, this.nameEnd, this.line, this.cellOf, this.x, this.y, this.orientation] = columns;
    this.count = this.cellOf.length;
  }

  cell(component: number): Cell {
    return this.cells[this.cellOf[component]];
  }

  /** As written, with escapes. */
  nameOf(component: number): string {
    return decodeName(this.text, this.nameStart[component], this.nameEnd[component]);
  }

  /** By name, in order. */
  get index(): ReadonlyMap<string, number> {
    if (this.byName) return this.byName;
    this.byName = new Map();
    for (let component = 0; component < this.count; component++) this.byName.set(this.nameOf(component), component);
    return this.byName;
  }
}
