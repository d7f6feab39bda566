import { type ByteWriter, Phrases } from '../../io/byte-writer.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';

/** Why a position in the file's units, with layers counted from 1, is on no point. */
export function whyOffGrid(grid: Grid, x: number, y: number, layer: number): string {
  if (layer < 1 || layer > grid.layers) return `is on layer ${layer}, but the grid has layers 1 to ${grid.layers}`;
  const right = grid.originX + grid.cols * grid.tileWidth - 1;
  const top = grid.originY + grid.rows * grid.tileHeight - 1;
  return `at (${x}, ${y}) is outside the grid, which runs from (${grid.originX}, ${grid.originY}) to (${right}, ${top})`;
}

/** A tile's middle; or 0, if the middle is negative and the tile reaches 0, since the contest reads no minus sign. */
function coordinateOf(origin: number, size: number, index: number): number {
  const start = origin + index * size;
  const middle = start + Math.floor(size / 2);
  return middle < 0 && start + size > 0 ? 0 : middle;
}

/** Writes points as x, y and layer. */
export class PointWriter {
  private readonly xs: Phrases;
  private readonly ys: Phrases;
  private readonly layers: Phrases;

  constructor(
    private readonly grid: Grid,
    [opening, separator, closing]: [string, string, string],
  ) {
    const phrases = (length: number, textOf: (index: number) => string): Phrases =>
      new Phrases(Array.from({ length }, (_, index) => textOf(index)));
    this.xs = phrases(grid.cols, (col) => opening + coordinateOf(grid.originX, grid.tileWidth, col) + separator);
    this.ys = phrases(grid.rows, (row) => coordinateOf(grid.originY, grid.tileHeight, row) + separator);
    this.layers = phrases(grid.layers, (layer) => layer + 1 + closing);
  }

  write(out: ByteWriter, point: number): void {
    const { cols, layers } = this.grid;
    const tile = (point / layers) | 0;
    const row = (tile / cols) | 0;
    out
      .phrase(this.xs, tile - row * cols)
      .phrase(this.ys, row)
      .phrase(this.layers, point - tile * layers);
  }
}
