import { digits } from '../../../../core/words.ts';
import { tileStep, tileXY } from '../../model/geometry.ts';
import type { Grid } from '../../model/grid.ts';

/** The rows of a table of nets in their order. */
export const RANKS_SHOWN = 30;

export function rounded(cost: number): string {
  return Number.isFinite(cost) ? digits(Math.round(cost * 100) / 100 + 0).replace('-', '−') : '∞';
}

/** To four significant digits, or to a whole number if it has more. */
export function brief(value: number): string {
  return digits(Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Math.round(value));
}

/** What a total has beyond its known parts; 0 if that is only the rounding of single precision. */
export function remainder(total: number, ...parts: number[]): number {
  const rest = parts.reduce((left, part) => left - part, total);
  return Math.abs(rest) > 1e-5 * Math.max(Math.abs(total), ...parts.map(Math.abs)) ? rest : 0;
}

export function describeTile(grid: Grid, tile: number): string {
  return `(${tileXY(grid, tile).join(', ')})`;
}

/** "the edge from (2, 3) to (2, 4)". */
export function describeEdge(grid: Grid, edge: number): string {
  const tile = edge >> 1;
  return `the edge from ${describeTile(grid, tile)} to ${describeTile(grid, tile + tileStep(grid, edge & 1))}`;
}
