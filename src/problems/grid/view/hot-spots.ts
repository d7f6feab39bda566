import { EAST, type Grid, trackPitch } from '../model/grid.ts';

/** An edge on one layer; `used` and `capacity` are in tracks, and the position is the edge's middle. */
export interface HotSpot {
  x: number;
  y: number;
  layer: number;
  edge: number;
  used: number;
  capacity: number;
}

const MOST = 30;
/** Each square of this many to the grid's longer side gives one spot at most, so that one jam does not fill the list. */
const REGIONS_PER_SIDE = 12;

/** Overflow ranks by its size, above all else; then come the edges whose whole stack is fullest. */
function severity(grid: Grid, usage: ArrayLike<number>, edge: number): { score: number; layer: number } {
  let [used, room, worst, layer] = [0, 0, -Infinity, 0];
  for (let i = 0, slot = edge * grid.layers; i < grid.layers; i++, slot++) {
    used += usage[slot];
    room += grid.capacity[slot];
    if (usage[slot] === 0) continue;
    const excess = (usage[slot] - grid.capacity[slot]) / trackPitch(grid, i);
    if (excess > worst) [worst, layer] = [excess, i];
  }
  return { score: worst > 0 ? 1 + worst : used / (room + 1), layer };
}

/** The worst first. */
export function findHotSpots(grid: Grid, usage: ArrayLike<number>): HotSpot[] {
  const { cols, rows, layers } = grid;
  const side = Math.max(3, Math.ceil(Math.max(cols, rows) / REGIONS_PER_SIDE));
  const worst = new Map<number, { score: number; layer: number; edge: number }>();
  for (let edge = 0; edge < 2 * cols * rows; edge++) {
    const { score, layer } = severity(grid, usage, edge);
    const region = Math.floor((edge >> 1) / cols / side) * cols + Math.floor(((edge >> 1) % cols) / side);
    if (score > (worst.get(region)?.score ?? 0)) worst.set(region, { score, layer, edge });
  }
  const ranked = [...worst.values()].sort((a, b) => b.score - a.score).slice(0, MOST);
  return ranked.map(({ edge, layer }) => {
    const [slot, pitch, isEast] = [edge * layers + layer, trackPitch(grid, layer), edge % 2 === EAST];
    const [x, y] = [((edge >> 1) % cols) + (isEast ? 0.5 : 0), Math.floor((edge >> 1) / cols) + (isEast ? 0 : 0.5)];
    return { x, y, layer, edge, used: usage[slot] / pitch, capacity: grid.capacity[slot] / pitch };
  });
}
