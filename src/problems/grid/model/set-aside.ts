import { IntList } from '../../../core/int-list.ts';
import { directionBetween, tileOf, tileStep } from './geometry.ts';
import type { Grid, GridProblem, Nets, Route, Trees } from './grid.ts';
import { slotOf } from './jogs.ts';
import { RouteBuilder } from './route-builder.ts';
import { nodesOf, treesOf } from './some-nets.ts';
import { tracksOf, widenedUsage } from './wire-types.ts';

export function forEachCrossing(
  grid: Grid,
  route: Route,
  net: number,
  visit: (edge: number, layer: number) => void,
): void {
  for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
    if (route.to[segment] - route.from[segment] < grid.layers) continue;
    const first = tileOf(grid, route.from[segment]);
    const last = tileOf(grid, route.to[segment]);
    const layer = route.from[segment] - first * grid.layers;
    const direction = directionBetween(grid, first, last);
    for (let tile = first; tile < last; tile += tileStep(grid, direction)) visit(2 * tile + direction, layer);
  }
}

/** The marked nets as `marked` has them, and the others as `others` has them, if at all. */
export function mixedRoute(marks: Uint8Array, marked: Route, others?: Route): Route {
  let segments = 0;
  for (let net = 0; net < marks.length; net++) {
    const first = (marks[net] ? marked : others)?.firstSegment;
    if (first) segments += first[net + 1] - first[net];
  }
  const route = new RouteBuilder(marks.length, segments);
  for (let net = 0; net < marks.length; net++) {
    const source = marks[net] ? marked : others;
    if (source && source.firstSegment[net + 1] > source.firstSegment[net]) route.copy(source, net);
  }
  return route.finish();
}

/** What a route has of the nets that have no tree, such as those that are set aside. */
export function besideTrees({ firstNode }: Trees, route: Route): Route {
  const hasNoTree = Uint8Array.from(firstNode.subarray(1), (end, net) => Number(end === firstNode[net]));
  return mixedRoute(hasNoTree, route);
}

/** Adds to each slot `sign` times the capacity that a route takes there, down to 0 at the least. */
function addUsage(usage: Int32Array, sign: number, grid: Grid, minWidth: Int32Array, route: Route): Int32Array {
  const { layers } = grid;
  const own = new IntList();
  const addSegment = (segment: number, width: number): void => {
    const first = tileOf(grid, route.from[segment]);
    const last = tileOf(grid, route.to[segment]);
    const direction = directionBetween(grid, first, last);
    const start = slotOf(grid, 2 * first + direction, route.from[segment] - first * layers);
    const units = widenedUsage(grid, start % layers, width, tracksOf(route, segment));
    const stride = 2 * layers * tileStep(grid, direction);
    // A slot that the net has taken is complemented meanwhile, so that it counts once.
    for (let slot = start; slot < start + 2 * layers * (last - first); slot += stride) {
      if (usage[slot] < 0) continue;
      usage[slot] = ~Math.max(0, usage[slot] + sign * units);
      own.push(slot);
    }
  };
  for (let net = 0; net < minWidth.length; net++) {
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++)
      if (route.to[segment] - route.from[segment] >= layers) addSegment(segment, minWidth[net]);
    for (let i = 0; i < own.length; i++) usage[own.items[i]] = ~usage[own.items[i]];
    own.length = 0;
  }
  return usage;
}

/** Per slot, the capacity that a route takes. Solvers, protections and maps go by this; the checker counts by itself. */
export function usageOf(grid: Grid, { minWidth }: Pick<Nets, 'minWidth'>, route: Route): Int32Array {
  return addUsage(new Int32Array(grid.capacity.length), 1, grid, minWidth, route);
}

/** Per slot: its capacity, or this usage where that is more. */
export function limitsUnder({ capacity }: Grid, usage: Int32Array): (slot: number) => number {
  const overflowed = new Map<number, number>();
  for (let slot = 0; slot < usage.length; slot++) if (usage[slot] > capacity[slot]) overflowed.set(slot, usage[slot]);
  return (slot) => overflowed.get(slot) ?? capacity[slot];
}

/** The grid without the room that a route fills. */
export function gridBeside(grid: Grid, nets: Nets, route: Route): Grid {
  return { ...grid, capacity: addUsage(grid.capacity.slice(), -1, grid, nets.minWidth, route) };
}

/** Lays the nets that are marked 1 as `route` has them, and leaves to the solver the others and the room that remains. */
export function setAside<Problem extends GridProblem>(
  problem: Problem,
  marks: Uint8Array,
  route: Route,
  cut = treesOf,
): Problem {
  if (!marks.includes(1)) return problem;
  const trees = cut(problem.trees, marks, 0);
  const laid = mixedRoute(marks, route);
  return {
    ...problem,
    trees,
    inputLayers: nodesOf(problem.inputLayers, problem.trees.firstNode, trees.firstNode),
    grid: gridBeside(problem.grid, problem.nets, laid),
    kept: problem.kept ? mixedRoute(marks, route, problem.kept) : laid,
    unlockedTrees: problem.unlockedTrees ?? problem.trees,
  };
}
