import type { Box } from '../../core/geometry/geometry.ts';
import type { Random } from '../../core/random.ts';
import { EAST, type Grid, NORTH } from '../../problems/grid/model/grid.ts';
import { UNITS_PER_TRACK, uniformGrid } from '../../problems/grid/model/uniform-grid.ts';

/** In tiles, both ends included. */
export type Macro = Box;

export interface Floorplan {
  grid: Grid;
  macros: Macro[];
}

const PLACEMENT_TRIES = 50;
/** Tiles kept free between macros. */
const HALO = 2;

export function covers(macro: Macro, x: number, y: number, margin = 0): boolean {
  return x >= macro.left - margin && x <= macro.right + margin && y >= macro.bottom - margin && y <= macro.top + margin;
}

function areClose(a: Macro, b: Macro): boolean {
  return a.left <= b.right + HALO && b.left <= a.right + HALO && a.bottom <= b.top + HALO && b.bottom <= a.top + HALO;
}

function placeMacros(side: number, count: number, random: Random): Macro[] {
  const macros: Macro[] = [];
  // Together they cover about a sixth of the chip.
  const typical = side / Math.sqrt(6 * count);
  const extent = (): number => Math.min(side - 3, Math.round(typical * (0.6 + 0.8 * random.next())));
  for (let tries = 0; macros.length < count && tries < PLACEMENT_TRIES * count; tries++) {
    const [width, height] = [extent(), extent()];
    const left = random.between(1, side - 2 - width);
    const bottom = random.between(1, side - 2 - height);
    const macro = { left, bottom, right: left + width, top: bottom + height };
    if (!macros.some((other) => areClose(macro, other))) macros.push(macro);
  }
  return macros;
}

/** A macro takes layers 1 and 2, and half of 3 and 4 where there are layers above those. */
export function block({ cols, layers, capacity }: Grid, macro: Macro): void {
  const blockEdge = (edge: number): void => {
    for (let layer = 0; layer < (layers > 4 ? 4 : 2); layer++) {
      const tracks = capacity[edge * layers + layer] / UNITS_PER_TRACK;
      capacity[edge * layers + layer] = layer < 2 ? 0 : UNITS_PER_TRACK * Math.floor(tracks / 2);
    }
  };
  for (let y = macro.bottom; y <= macro.top; y++) {
    for (let x = macro.left; x <= macro.right; x++) {
      if (x < macro.right) blockEdge(2 * (y * cols + x) + EAST);
      if (y < macro.top) blockEdge(2 * (y * cols + x) + NORTH);
    }
  }
}

/** A square chip whose odd layers run east and even layers north, with `tracks[layer]` on each edge. */
export function makeFloorplan(side: number, tracks: number[], macroCount: number, random: Random): Floorplan {
  const grid = uniformGrid(side, side, tracks);
  const macros = placeMacros(side, macroCount, random);
  for (const macro of macros) block(grid, macro);
  return { grid, macros };
}
