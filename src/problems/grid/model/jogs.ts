/**
 * A jog is a wire of a chip that crosses one GCell border against its layer's direction. It stands for the short
 * sidestep by which a detailed router saves two vias. The router may still take the neighbouring layer, so a jog is
 * counted there, and takes a track.
 */
import { directionBetween, tileOf } from './geometry.ts';
import type { Grid, Route } from './grid.ts';

/** The layer itself if it is open in this direction, else the nearest that is, and of two the upper. */
export function trackLayer({ defaultCapacity, layers }: Grid, direction: number, layer: number): number {
  const open = defaultCapacity[direction];
  for (let step = 0; step < layers; step++) {
    if (open[layer + step] > 0) return layer + step;
    if (open[layer - step] > 0) return layer - step;
  }
  return layer;
}

/** The slot whose track a wire takes. */
export function slotOf(grid: Grid, edge: number, layer: number): number {
  const isAcross = grid.hasJogs && grid.defaultCapacity[1 - (edge & 1)][layer] > 0;
  return edge * grid.layers + (isAcross ? trackLayer(grid, edge & 1, layer) : layer);
}

/** Whether the segment between two points is a wire over one border. */
function isOneStep({ layers, cols }: Grid, from: number, to: number): boolean {
  return to - from === layers || to - from === layers * cols;
}

/** Whether it is a jog. */
export function isJog(grid: Grid, from: number, to: number): boolean {
  if (!grid.hasJogs || !isOneStep(grid, from, to)) return false;
  const layer = from % grid.layers;
  const direction = directionBetween(grid, tileOf(grid, from), tileOf(grid, to));
  return grid.defaultCapacity[direction][layer] === 0 && grid.defaultCapacity[1 - direction][layer] > 0;
}

export function countJogs(grid: Grid, { from, to }: Route): number {
  return from.reduce((jogs, point, i) => jogs + Number(isJog(grid, point, to[i])), 0);
}
