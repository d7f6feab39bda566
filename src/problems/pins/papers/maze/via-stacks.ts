import type { AStar, Query, Search } from './astar.ts';
import { NO_CELL } from './maze.ts';
import type { Occupancy } from './occupancy.ts';

/**
 * Searches outwards from the wire of `net` on any number of layers. Wherever a net holds a point on several layers
 * one via joins them, so those layers must have no gap, and under `via-span=adjacent` be two at most.
 */
export function searchWithLegalVias(
  astar: AStar,
  occupancy: Occupancy,
  net: number,
  adjacentOnly: boolean,
  query: Query,
): Search {
  const { maze } = occupancy;
  if (maze.layers === 2) return astar.search(query);
  const fits = (cell: number, earlier: number[]): boolean => {
    let stack = occupancy.layersHeld(net, cell) | (1 << maze.layer(cell));
    for (const other of earlier) if (maze.onLayer(other, maze.layer(cell)) === cell) stack |= 1 << maze.layer(other);
    const fromLowest = stack / (stack & -stack);
    return (fromLowest & (fromLowest + 1)) === 0 && !(adjacentOnly && fromLowest > 0b11);
  };
  const barred = new Set<number>();
  const stepCost: Query['stepCost'] = (from, to, direction, before) =>
    !barred.has(to) && fitsAfter(from, to, before) ? query.stepCost(from, to, direction, before) : Infinity;
  const fitsAfter = (from: number, to: number, before: number): boolean =>
    (!adjacentOnly && maze.layer(from) !== maze.layer(to)) || fits(to, before === NO_CELL ? [from] : [before, from]);
  for (;;) {
    // A search sees only its last steps, so a path that passes over itself is found out afterwards.
    const search = astar.search({ ...query, stepCost });
    const misfit = search.path?.find((cell, i, path) => i > 0 && !fits(cell, path.slice(0, i)));
    if (misfit === undefined) return search;
    barred.add(misfit);
  }
}
