import { clamp, countUpTo } from '../../../core/numbers.ts';
import type { Floor } from '../../../render/raster.ts';
import type { Chip } from '../model/chip/chip.ts';

/** Fillers and taps are on no net, and are only hinted at. */
export const INK = { filler: 40, cell: 120, macro: 200 };

const MOST_PIXELS = 2048;
const PIXELS_PER_TILE = 64;
/** The gap between neighbours, in pixels; a small cell gives up at most `MOST_GAP` of its size to it. */
const GAP = 1.2;
const MOST_GAP = 0.15;

/** In tiles from the first border. Every tile is drawn alike, whatever its real size. */
function tilesUpTo(borders: Int32Array, position: number): number {
  const low = clamp(countUpTo(borders, position) - 1, 0, borders.length - 2);
  return low + clamp((position - borders[low]) / (borders[low + 1] - borders[low]), 0, 1);
}

function pixelSpan(borders: Int32Array, pixels: number, from: number, to: number): [start: number, end: number] {
  const scale = pixels / (borders.length - 1);
  const [start, end] = [scale * tilesUpTo(borders, from), scale * tilesUpTo(borders, to)];
  const inset = Math.min(GAP, MOST_GAP * (end - start)) / 2;
  return [start + inset, end - inset];
}

/** A pixel takes ink by the share of it that is covered, so cells smaller than a pixel add up to their density. */
export function rasterizeFloor({ columnBorders, rowBorders, instanceBoxes, isMacro, circuit }: Chip): Floor {
  const tiles = [columnBorders.length - 1, rowBorders.length - 1];
  const scale = Math.min(PIXELS_PER_TILE, MOST_PIXELS / Math.max(...tiles));
  const [cols, rows] = tiles.map((count) => Math.ceil(count * scale));
  const ink = new Uint8ClampedArray(cols * rows);
  const strength = new Uint8Array(isMacro.length).fill(INK.filler);
  for (const instance of circuit.pinInstance) if (instance >= 0) strength[instance] = INK.cell;
  for (let instance = 0, box = 0; instance < isMacro.length; instance++, box += 4) {
    const [left, right] = pixelSpan(columnBorders, cols, instanceBoxes[box], instanceBoxes[box + 2]);
    const [bottom, top] = pixelSpan(rowBorders, rows, instanceBoxes[box + 1], instanceBoxes[box + 3]);
    // Some libraries class their decoupling cells as blocks.
    const isFiller = strength[instance] === INK.filler && top - bottom < scale;
    const full = isMacro[instance] && !isFiller ? INK.macro : strength[instance];
    for (let y = Math.floor(bottom); y < top; y++) {
      const rowInk = full * (Math.min(top, y + 1) - Math.max(bottom, y));
      for (let x = Math.floor(left); x < right; x++)
        ink[y * cols + x] += rowInk * (Math.min(right, x + 1) - Math.max(left, x));
    }
  }
  return { cols, rows, ink: new Uint8Array(ink.buffer) };
}
