import type { ByteWriter } from '../../io/byte-writer.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';

/** The point that holds a position in the file's units, with layers counted from 1; -1 outside the grid. */
export function pointAt(grid: Grid, x: number, y: number, layer: number): number {
  const col = Math.floor((x - grid.originX) / grid.tileWidth);
  const row = Math.floor((y - grid.originY) / grid.tileHeight);
  if (col < 0 || col >= grid.cols || row < 0 || row >= grid.rows || layer < 1 || layer > grid.layers) return -1;
  return (row * grid.cols + col) * grid.layers + layer - 1;
}

/** Says why `pointAt` gave -1. */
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

/** Writes x, y and layer. */
export function writePoint(out: ByteWriter, grid: Grid, point: number, separator: string): ByteWriter {
  const tile = Math.floor(point / grid.layers);
  out.integer(coordinateOf(grid.originX, grid.tileWidth, tile % grid.cols)).text(separator);
  out.integer(coordinateOf(grid.originY, grid.tileHeight, Math.floor(tile / grid.cols))).text(separator);
  return out.integer((point % grid.layers) + 1);
}
