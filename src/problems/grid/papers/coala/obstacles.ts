import { BARRIER, OBSTACLE, THIN_POWER } from '../../model/chip/chip.ts';
import { defaultCapacities } from '../../model/geometry.ts';
import type { Grid } from '../../model/grid.ts';
import { tileCapacities } from '../../model/tile-capacity.ts';

/** The paper's classes take "most", "about half" and "a small part" of a tile. */
const LEAST_LOSSES = [
  [0.75, OBSTACLE],
  [0.35, BARRIER],
  [0.1, THIN_POWER],
];
/** By score, the tenths of its tracks that the paper leaves a tile; none from OBSTACLE on. */
const TENTHS_LEFT = [10, 9, 2, 1];

function unblockedCapacities(grid: Grid): Int32Array {
  return tileCapacities({ ...grid, capacity: defaultCapacities(grid) });
}

/** For a file that has capacities but no shapes: per point, a score by the share of its tracks that it has lost. */
export function estimateObstacles(grid: Grid): Uint8Array {
  const capacity = tileCapacities(grid);
  return Uint8Array.from(unblockedCapacities(grid), (whole, point) => {
    if (capacity[point] >= whole) return 0;
    return LEAST_LOSSES.find(([share]) => whole - capacity[point] >= share * whole)?.[1] ?? 0;
  });
}

/** Takes from `room` what the paper's factors take of a tile beyond what the design itself has taken. */
export function derate(room: Int32Array, grid: Grid, scores: Uint8Array): void {
  const capacity = tileCapacities(grid);
  unblockedCapacities(grid).forEach((whole, point) => {
    if (scores[point] === 0) return;
    const left = Math.floor((whole * (TENTHS_LEFT[scores[point]] ?? 0)) / 10);
    room[point] -= Math.max(0, capacity[point] - left);
  });
}
