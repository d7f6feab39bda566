import type { Fault } from '../../../core/faults.ts';
import { directionBetween, tileOf, tileXY } from '../model/geometry.ts';
import type { Grid, Nets, Route } from '../model/grid.ts';
import type { LockedLayers } from '../model/locks.ts';

/** A fault for each locked net with a wire on another layer. */
export function brokenLocks(grid: Grid, nets: Nets, route: Route, locked: LockedLayers): Fault[] {
  const faults: Fault[] = [];
  for (const [net, byDirection] of locked) {
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const [from, to] = [tileOf(grid, route.from[segment]), tileOf(grid, route.to[segment])];
      const layer = route.from[segment] % grid.layers;
      const wanted = byDirection[directionBetween(grid, from, to)];
      if (from === to || layer === wanted) continue;
      const [x, y] = tileXY(grid, from);
      const message = `Net ${nets.names[net]} has a wire from GCell (${x}, ${y}) on layer ${layer + 1}, which its lock puts on layer ${wanted + 1}.`;
      faults.push({ kind: 'layer', message, nets: [net], x, y });
      break;
    }
  }
  return faults;
}
