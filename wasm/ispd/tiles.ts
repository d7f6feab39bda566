// The grid of the design, and where a position falls on it.
import { fail } from './lines';

export let cols: i32 = 0;
export let rows: i32 = 0;
export let layers: i32 = 0;
let originX: i32 = 0;
let originY: i32 = 0;
let tileWidth: i32 = 0;
let tileHeight: i32 = 0;
/** Of the last position. */
export let col: i32 = 0;
export let row: i32 = 0;

export function setGrid(numbers: usize): void {
  cols = load<i32>(numbers);
  rows = load<i32>(numbers, 4);
  layers = load<i32>(numbers, 8);
  originX = load<i32>(numbers, 12);
  originY = load<i32>(numbers, 16);
  tileWidth = load<i32>(numbers, 20);
  tileHeight = load<i32>(numbers, 24);
}

/** The point that holds a position in the file's units, with layers counted from 1. */
export function pointAt(x: i64, y: i64, layer: i64): i32 {
  const column = <u64>(x - originX) / <u64>tileWidth;
  const line = <u64>(y - originY) / <u64>tileHeight;
  if (column >= <u64>cols || line >= <u64>rows || <u64>(layer - 1) >= <u64>layers)
    fail('off the grid', '', x, y, layer);
  col = <i32>column;
  row = <i32>line;
  return (row * cols + col) * layers + <i32>layer - 1;
}
