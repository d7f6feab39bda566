/** Images over a layout, row by row from the south. */

import type { Box } from './types.ts';

/** Equal cells that fill a box. */
export interface Lattice {
  box: Box;
  cols: number;
  rows: number;
}

/** -1 outside. */
export function cellAt({ box, cols, rows }: Lattice, x: number, y: number): number {
  const col = Math.floor(((x - box.minX) / (box.maxX - box.minX)) * cols);
  const row = Math.floor(((y - box.minY) / (box.maxY - box.minY)) * rows);
  return col >= 0 && col < cols && row >= 0 && row < rows ? row * cols + col : -1;
}

/** A part of a lattice, from a column and a row on. */
export interface Patch extends Lattice {
  col: number;
  row: number;
}

export function patchOf({ box, cols, rows }: Lattice, col: number, row: number, side: number): Patch {
  const [width, height] = [(box.maxX - box.minX) / cols, (box.maxY - box.minY) / rows];
  const size = { cols: Math.min(side, cols - col), rows: Math.min(side, rows - row) };
  const [minX, minY] = [box.minX + col * width, box.minY + row * height];
  return { box: { minX, minY, maxX: minX + size.cols * width, maxY: minY + size.rows * height }, ...size, col, row };
}

/** The cells and macros of a chip, as one image over the lattice's box. */
export interface Floor {
  cols: number;
  rows: number;
  /** How dark each pixel is, from 0 for bare ground. */
  ink: Uint8Array;
}

/** Two of the four bytes of a cell in a layer's image. */
export const [BLOCKED, NET_HUE] = [2, 3];

/** Wires that run along the rows and columns of the lattice, and vias. Its images are made on request. */
export interface Raster {
  /** `directions` is a bit mask of those that the layer's wires take. */
  layers: { directions: number; hasBlocks: boolean }[];
  /** Four bytes a cell: how many wires leave it to the east and to the north, 255 if blocked, and a net's hue. */
  cells(layer: number, hasHues: boolean, into?: Uint8Array): Uint8Array;
  /** Two words a cell, east and north: a bit for each sixteenth of its width in which a wire leaves it. */
  tracks(layer: number): Uint16Array;
  /** Per cell, the vias going up from the layers in a bit mask. */
  vias(layers: number): Int32Array;
  /**
   * The wires on an edge, and the vias in a cell's whole stack, that are drawn at full strength. They do not depend on
   * the layers that wires take, so that two results look as different as they are.
   */
  fullWires: number;
  fullVias: number;
}

/** A wire adds this to its byte, which leaves room for twice the full number. */
export function wireGain({ fullWires }: Pick<Raster, 'fullWires'>): number {
  return Math.max(1, Math.floor(127 / fullWires));
}
