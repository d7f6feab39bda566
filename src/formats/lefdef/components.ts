import { IntList } from '../../core/int-list.ts';
import { WordIndex } from '../word-index.ts';
import type { Cell } from './library.ts';

/** In place of an orientation. */
export const UNPLACED = -1;

/** The COMPONENTS of a DEF, in columns, since fillers make them many. */
export class Components {
  /** Of the names as written, with escapes. */
  readonly index = new WordIndex();
  /** The cells in use, in the order of their first components. */
  readonly cells: Cell[] = [];
  readonly cellOf = new IntList();
  /** Where the lower left corner of the turned cell lies. */
  readonly x = new IntList();
  readonly y = new IntList();
  readonly orientation = new IntList();
  readonly line = new IntList();
  private readonly cellIndex = new Map<Cell, number>();

  get count(): number {
    return this.cellOf.length;
  }

  cell(component: number): Cell {
    return this.cells[this.cellOf.items[component]];
  }

  reserve(count: number): void {
    this.index.reserve(count);
    for (const column of [this.cellOf, this.x, this.y, this.orientation, this.line]) column.reserve(count);
  }

  /** For the name that `index` took last. It is not placed yet. */
  add(cell: Cell, line: number): void {
    const known = this.cellIndex.get(cell);
    if (known === undefined) this.cellIndex.set(cell, this.cells.push(cell) - 1);
    this.cellOf.push(known ?? this.cells.length - 1);
    this.x.push(0);
    this.y.push(0);
    this.orientation.push(UNPLACED);
    this.line.push(line);
  }

  place(component: number, x: number, y: number, orientation: number): void {
    this.x.items[component] = x;
    this.y.items[component] = y;
    this.orientation.items[component] = orientation;
  }
}
