import { countUpTo } from '../../../core/numbers.ts';
import { EAST, type Grid, type Nets, NORTH, type Trees } from './grid.ts';

/** The contests let a net of more pins go unrouted. */
export const MAX_ROUTED_PINS = 1000;

export function tileOf(grid: Grid, point: number): number {
  return (point / grid.layers) | 0;
}

export function tileXY(grid: Grid, tile: number): [x: number, y: number] {
  return [tile % grid.cols, (tile / grid.cols) | 0];
}

/** The direction of a straight wire from one tile to a later one. */
export function directionBetween(grid: Grid, fromTile: number, toTile: number): number {
  return toTile - fromTile < grid.cols ? EAST : NORTH;
}

/** What is added to a tile to reach its neighbour. */
export function tileStep(grid: Grid, direction: number): number {
  return direction === EAST ? 1 : grid.cols;
}

/** What is added to a point to reach the next along a wire or via stack. */
export function strideOf(grid: Grid, from: number, to: number): number {
  if (to - from < grid.layers) return 1;
  return grid.layers * tileStep(grid, directionBetween(grid, tileOf(grid, from), tileOf(grid, to)));
}

export function pinCount(nets: Nets, net: number): number {
  return nets.firstPin[net + 1] - nets.firstPin[net];
}

export function spansTiles(grid: Grid, { firstPin, pinPoint }: Nets, net: number): boolean {
  for (let pin = firstPin[net] + 1; pin < firstPin[net + 1]; pin++) {
    if (tileOf(grid, pinPoint[pin]) !== tileOf(grid, pinPoint[pin - 1])) return true;
  }
  return false;
}

/** Whether the contests' rules count the net as open when it has no segments. */
export function needsRoute(grid: Grid, nets: Nets, net: number): boolean {
  return pinCount(nets, net) <= MAX_ROUTED_PINS && spansTiles(grid, nets, net);
}

/** Per slot, the layer's default capacity; 0 where the edge would leave the grid. */
export function defaultCapacities(grid: Omit<Grid, 'capacity'>): Int32Array {
  const { cols, rows, layers, defaultCapacity } = grid;
  const capacity = new Int32Array(2 * cols * rows * layers);
  const rowSlots = 2 * cols * layers;
  const fillRow = (start: number, hasNorth: boolean): void => {
    for (let col = 0; col < cols; col++) {
      if (col < cols - 1) capacity.set(defaultCapacity[EAST], start + (2 * col + EAST) * layers);
      if (hasNorth) capacity.set(defaultCapacity[NORTH], start + (2 * col + NORTH) * layers);
    }
  };
  if (rows > 1) fillRow(0, true);
  for (let row = 1; row < rows - 1; row++) capacity.copyWithin(row * rowSlots, 0, rowSlots);
  fillRow((rows - 1) * rowSlots, false);
  return capacity;
}

export function netOfNode({ firstNode }: Trees, node: number): number {
  return countUpTo(firstNode, node) - 1;
}
