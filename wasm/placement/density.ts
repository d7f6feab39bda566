/** The width of the cells in each bin, and a penalty that grows with the square of its excess over the bin's level. */
import { clamp, rowHeight, width } from './state';

let left: i32 = 0;
let bottom: i32 = 0;
let side: i32 = 1;
let cols: i32 = 1;
let rows: i32 = 1;
let excess!: StaticArray<f64>;
let price: f64 = 0;

/** `excessAt` starts as minus each bin's level. */
export function setBins(x: i32, y: i32, binSide: i32, across: i32, up: i32, excessAt: usize): void {
  left = x;
  bottom = y;
  side = binSide;
  cols = across;
  rows = up;
  excess = changetype<StaticArray<f64>>(excessAt);
}

export function setDensityPrice(perSquare: f64): void {
  price = perSquare;
}

/** What it costs to add the cell at a place, or with a `sign` of -1 to take it away. With `applies`, that is done. */
export function fill(cell: i32, x: i32, y: i32, sign: f64, applies: bool): f64 {
  const row = clamp((y + (rowHeight >> 1) - bottom) / side, 0, rows - 1) * cols;
  const end = x + width[cell];
  let penalty: f64 = 0;
  for (let col = clamp((x - left) / side, 0, cols - 1), from = x; from < end; col++) {
    const to = col + 1 < cols ? min(end, left + (col + 1) * side) : end;
    const before = excess[row + col];
    const after = before + sign * f64(to - from);
    penalty += max(0, after) * max(0, after) - max(0, before) * max(0, before);
    if (applies) excess[row + col] = after;
    from = to;
  }
  return price * penalty;
}
