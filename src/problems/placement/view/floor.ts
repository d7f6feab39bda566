import type { Box } from '../../../core/geometry/geometry.ts';
import { clamp } from '../../../core/numbers.ts';
import type { Floor, Lattice } from '../../../render/raster.ts';
import type { PlacedChip } from '../model/placement.ts';

/** How dark the ground is under an upright row, a flipped row and a blockage. */
const INK = { upright: 14, flipped: 50, blocked: 130 };
const PIXELS_PER_ROW = 8;
const MOST_PIXELS = 2048;

/** The rows as stripes on the ground, and the blockages as darker patches. */
export function floorOf({ rows: stripes, rowHeight, blockages }: PlacedChip, { box }: Lattice): Floor {
  const [width, height] = [box.maxX - box.minX, box.maxY - box.minY];
  const [cols, rows] = [width, height].map((side) => {
    const count = Math.round(side / rowHeight);
    return Math.min(MOST_PIXELS, count * clamp(Math.floor(MOST_PIXELS / count), 1, PIXELS_PER_ROW));
  });
  const ink = new Uint8Array(cols * rows);
  function paint({ left, bottom, right, top }: Box, value: number): void {
    const [from, to] = [left, right].map((x) => clamp(Math.round(((x - box.minX) / width) * cols), 0, cols));
    const [low, high] = [bottom, top].map((y) => clamp(Math.round(((y - box.minY) / height) * rows), 0, rows));
    for (let row = low; row < high; row++) ink.fill(value, row * cols + from, row * cols + to);
  }
  for (const row of stripes)
    paint({ ...row, bottom: row.y, top: row.y + rowHeight }, row.isFlipped ? INK.flipped : INK.upright);
  for (const blockage of blockages) paint(blockage, INK.blocked);
  return { cols, rows, ink };
}
