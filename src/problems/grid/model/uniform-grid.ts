import { defaultCapacities } from './geometry.ts';
import { EAST, type Grid, NORTH } from './grid.ts';

/** Width 1 and spacing 1, as in the ISPD 2008 benchmarks. */
export const UNITS_PER_TRACK = 2;
const TILE_SIZE = 10;

/** Odd layers run east and even layers north, with `tracks[layer]` on each edge. */
export function uniformGrid(cols: number, rows: number, tracks: number[]): Grid {
  const unitsRunning = (direction: number): Int32Array =>
    Int32Array.from(tracks, (count, layer) => (layer % 2 === direction ? UNITS_PER_TRACK * count : 0));
  const header: Omit<Grid, 'capacity'> = {
    cols,
    rows,
    layers: tracks.length,
    originX: 0,
    originY: 0,
    tileWidth: TILE_SIZE,
    tileHeight: TILE_SIZE,
    minWidth: new Int32Array(tracks.length).fill(1),
    minSpacing: new Int32Array(tracks.length).fill(1),
    defaultCapacity: [unitsRunning(EAST), unitsRunning(NORTH)],
  };
  return { ...header, capacity: defaultCapacities(header) };
}
