// Cells and wires, as constants.ts describes them. While a tree is in hand, its wires are links between its cells.

import { Cell, LAYER_MASK, LINKED, WAY_SHIFT, WIRE_MASK } from '../../src/engine/reroute/constants';
import { cellShift, lineBytes, rowBytes } from './state';

export function cellOf(wire: u32): usize {
  return wire & ~WIRE_MASK;
}

export function wayOf(wire: u32): i32 {
  return (wire >> WAY_SHIFT) & 3;
}

export function layerOf(wire: u32): i32 {
  return wire & LAYER_MASK;
}

export function wireFrom(cell: usize, way: i32, layer: i32): u32 {
  return <u32>cell | (way << WAY_SHIFT) | layer;
}

export function neighbour(cell: usize, way: i32): usize {
  const step = select<usize>(lineBytes, (<usize>1) << cellShift, way & 1);
  return select<usize>(cell - step, cell + step, way & 2);
}

export function farEnd(wire: u32): usize {
  return inline.always(neighbour(cellOf(wire), wayOf(wire)));
}

/** Of a wire's two cells, the one whose resource its edge is. */
export function ownerOf(wire: u32): usize {
  return select<usize>(inline.always(farEnd(wire)), cellOf(wire), wayOf(wire) & 2);
}

export function costsOf(cell: usize, resource: i32): usize {
  return cell + Cell.Rows + rowBytes * (1 + resource);
}

export function xOf(cell: usize): i32 {
  return load<u16>(cell, Cell.X);
}

export function yOf(cell: usize): i32 {
  return load<u16>(cell, Cell.Y);
}

export function nodeOf(cell: usize): i32 {
  return load<i32>(cell, Cell.Node);
}

export function pinsOf(cell: usize): i32 {
  return load<u16>(cell, Cell.Pins);
}

/** A bit for each way in which the cell has a wire; `firstWay` reads the lowest. */
export function waysOf(cell: usize): i32 {
  return load<i32>(cell, Cell.Links) & (LINKED * 0x01010101);
}

export function firstWay(ways: i32): i32 {
  return ctz(ways) >> 3;
}

export function without(ways: i32, way: i32): i32 {
  return ways & ~(255 << (8 * way));
}

export function linkFrom(cell: usize, way: i32): u32 {
  return wireFrom(cell, way, (load<i32>(cell, Cell.Links) >> (8 * way)) & LAYER_MASK);
}

/** Whether a wire only passes through. */
export function isPlain(cell: usize): bool {
  return popcnt(waysOf(cell)) + (pinsOf(cell) << 2) == 2;
}

export function isInTree(cell: usize): bool {
  return (load<i32>(cell, Cell.Links) | pinsOf(cell)) != 0;
}

/** The layers of the cell's pins and wires, a bit each. Its via stack runs from the lowest to the highest. */
export function spanOf(cell: usize): i32 {
  const links = load<i32>(cell, Cell.Links);
  const across = (((links >> 4) & 1) << (links & 15)) | (((links >> 20) & 1) << ((links >> 16) & 15));
  const along = (((links >> 12) & 1) << ((links >> 8) & 15)) | (((links >> 28) & 1) << ((links >> 24) & 15));
  return across | along | pinsOf(cell);
}

function setLink(cell: usize, way: i32, link: i32): void {
  store<i32>(cell, without(load<i32>(cell, Cell.Links), way) | (link << (8 * way)), Cell.Links);
}

export function setLinks(wire: u32, isLinked: bool): void {
  const link = isLinked ? LINKED | layerOf(wire) : 0;
  inline.always(setLink(cellOf(wire), wayOf(wire), link));
  inline.always(setLink(inline.always(farEnd(wire)), wayOf(wire) ^ 2, link));
}
