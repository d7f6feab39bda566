import { type Cleanup, flatten } from '../flatten.ts';
import { pinCount, spansTiles, tileOf } from '../geometry.ts';
import type { Grid, GridProblem, Nets, Route } from '../grid.ts';
import { RouteBuilder } from '../route-builder.ts';
import { lowestOpenLayer } from './layer-limits.ts';

/** A net with several pins, all in one tile. */
export function isLocal(grid: Grid, nets: Nets, net: number): boolean {
  return pinCount(nets, net) > 1 && !spansTiles(grid, nets, net);
}

/** The layers that a local net needs: a detailed router can join its pins only on a layer that is open to wires. */
export function localStack(grid: Grid, { firstPin, pinPoint }: Nets, net: number): [low: number, high: number] {
  let low = grid.layers;
  let high = lowestOpenLayer(grid);
  for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
    low = Math.min(low, pinPoint[pin] % grid.layers);
    high = Math.max(high, pinPoint[pin] % grid.layers);
  }
  return [low, high];
}

/** The same trees on a grid with other layers open. */
export function onGrid(problem: GridProblem, grid: Grid): GridProblem {
  const { nets, trees } = problem;
  const pinHigh = trees.pinHigh.slice();
  for (let net = 0; net < nets.names.length; net++) {
    if (isLocal(grid, nets, net)) pinHigh[trees.firstNode[net]] = localStack(grid, nets, net)[1];
  }
  return { ...problem, grid, trees: { ...trees, pinHigh } };
}

/** As `flatten`, for a chip: every local net gets a tree, so that it gets a guide. `route` must join all other nets. */
export function flattenChip(grid: Grid, nets: Nets, route: Route): { problem: GridProblem; cleanup: Cleanup } {
  const whole = new RouteBuilder(nets.names.length, route.from.length + nets.names.length);
  for (let net = 0; net < nets.names.length; net++) {
    whole.copy(route, net);
    if (!isLocal(grid, nets, net)) continue;
    // Any via makes `flatten` give the net a root.
    const bottom = tileOf(grid, nets.pinPoint[nets.firstPin[net]]) * grid.layers;
    whole.add(net, bottom, bottom + 1);
  }
  const { problem, cleanup } = flatten(grid, nets, whole.finish());
  return { problem: onGrid(problem, problem.grid), cleanup };
}
