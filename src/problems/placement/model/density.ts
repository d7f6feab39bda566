/** Average bin utilisation (ABU; Kim et al. 2012), as the ICCAD placement contests measure density. */

import type { Box } from '../../../core/geometry/geometry.ts';
import { clamp, sumOf } from '../../../core/numbers.ts';
import { isMovable, type PlacedChip, type Placement, type Row } from './placement.ts';

const ROWS_PER_BIN = 9;
/** A bin with less free row area than this share of its own is skipped. */
const LEAST_ROOM = 0.2;
/** The per cent of the fullest bins that each mean is taken over, and its weight in the penalty. */
const GAMMAS = [2, 5, 10, 20];
const WEIGHTS = [10, 4, 2, 1];

/** Squares over the rows, from the lower left. */
export interface Bins {
  left: number;
  bottom: number;
  side: number;
  cols: number;
  rows: number;
  /** Per bin, the area of the subrows in it; NaN if it is skipped. */
  room: Float64Array;
}

function addArea({ left, bottom, side, cols, rows }: Bins, areas: Float64Array, box: Box): void {
  const first = (from: number, count: number): number => clamp(Math.floor(from / side), 0, count - 1);
  const overlap = (from: number, to: number, bin: number): number =>
    Math.max(0, Math.min(to, (bin + 1) * side) - Math.max(from, bin * side));
  for (let row = first(box.bottom - bottom, rows); row < rows && bottom + row * side < box.top; row++)
    for (let col = first(box.left - left, cols); col < cols && left + col * side < box.right; col++)
      areas[row * cols + col] +=
        overlap(box.left - left, box.right - left, col) * overlap(box.bottom - bottom, box.top - bottom, row);
}

export function binsOf({ rows, rowHeight }: PlacedChip, subrows: Row[], rowsPerBin = ROWS_PER_BIN): Bins {
  const side = rowsPerBin * rowHeight;
  const left = rows.reduce((least, row) => Math.min(least, row.left), Infinity);
  const cols = Math.ceil(rows.reduce((most, row) => Math.max(most, row.right - left), 0) / side);
  const count = Math.ceil((rows[rows.length - 1].y + rowHeight - rows[0].y) / side);
  const bins = { left, bottom: rows[0].y, side, cols, rows: count, room: new Float64Array(cols * count) };
  for (const subrow of subrows) addArea(bins, bins.room, { ...subrow, bottom: subrow.y, top: subrow.y + rowHeight });
  return { ...bins, room: bins.room.map((area) => (area < LEAST_ROOM * side * side ? Number.NaN : area)) };
}

/** Per bin, the share of its room that cells take which can move; NaN if it is skipped. */
export function fillsOf(
  { roles, width, height }: PlacedChip,
  bins: Bins,
  { x, y }: Pick<Placement, 'x' | 'y'>,
): Float64Array {
  const areas = new Float64Array(bins.room.length);
  for (let cell = 0; cell < roles.length; cell++)
    if (isMovable(roles[cell]))
      addArea(bins, areas, {
        left: x[cell],
        bottom: y[cell],
        right: x[cell] + width[cell],
        top: y[cell] + height[cell],
      });
  return areas.map((area, bin) => area / bins.room[bin]);
}

/** ABU2, ABU5, ABU10 and ABU20. All are 0 on a chip too small for a bin. */
export function abusOf(fills: Float64Array): number[] {
  const falling = fills
    .filter((fill) => !Number.isNaN(fill))
    .sort()
    .reverse();
  return GAMMAS.map((gamma) => {
    const fullest = falling.subarray(0, Math.ceil((gamma * falling.length) / 100));
    return sumOf(fullest) / Math.max(1, fullest.length);
  });
}

/** PD, Equation 3.10 of Livramento's thesis. */
export function densityPenalty(abus: number[], target: number): number {
  return sumOf(abus.map((abu, i) => (abu > target ? WEIGHTS[i] * (abu / target - 1) : 0))) / sumOf(WEIGHTS);
}
