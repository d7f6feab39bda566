/** Per layer and column, the farthest row that a wire has taken. Laying wires in order on it packs them and keeps that order. */
export class Skyline {
  rows = 0;
  private readonly heights: Map<number, number>[] = [];

  /** Takes the nearest row that is free from one column to another, and returns it. Rows count from 1. */
  lay(layer: number, from: number, to: number): number {
    const [first, last] = [Math.min(from, to), Math.max(from, to)];
    let row = 1;
    for (let x = first; x <= last; x++) row = Math.max(row, (this.heights[layer]?.get(x) ?? 0) + 1);
    for (let x = first; x <= last; x++) this.raise(layer, x, row);
    return row;
  }

  raise(layer: number, column: number, row: number): void {
    this.heights[layer] ??= new Map();
    this.heights[layer].set(column, row);
    this.rows = Math.max(this.rows, row);
  }
}
