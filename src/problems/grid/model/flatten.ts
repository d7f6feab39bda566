import { sumOf } from '../../../core/numbers.ts';
import { forEachStretch } from '../../../engine/trees.ts';
import type { Grid, GridProblem, Nets, Route } from './grid.ts';
import { RouteBuilder } from './route-builder.ts';
import { gridBeside } from './set-aside.ts';

/** What flattening changed, counted in tile edges but for the cycles. */
export interface Cleanup {
  /** Crossed again by the same net. */
  merged: number;
  cycles: number;
  trimmed: number;
  /** Not joined to any pin, in nets that are whole without them. */
  detached: number;
  /** Nets with wires whose projection does not join their pins. */
  brokenNets: number[];
}

/** The bytes of a `Place` in wasm/trees/flatten.ts. */
const PLACE_BYTES = 32;

/** Of the nets from `first` up to `end`. */
function mostNodes({ cols, layers }: Grid, { firstSegment, from, to }: Route, first: number, end: number): number {
  let east = 0;
  let north = 0;
  for (let segment = firstSegment[first], stop = firstSegment[end]; segment < stop; segment++) {
    const span = to[segment] - from[segment];
    if (span >= layers * cols) north += span;
    else if (span >= layers) east += span;
  }
  return end - first + east / layers + north / (layers * cols);
}

function treesOfRoute(
  grid: Grid,
  { firstPin, pinPoint }: Nets,
  route: Route,
  cleanup: Cleanup,
): Pick<GridProblem, 'trees' | 'inputLayers'> {
  const { firstSegment, from, to } = route;
  const roomOf: number[] = [];
  forEachStretch(firstSegment, (_, first, end) => roomOf.push(mostNodes(grid, route, first, end)));
  const room = sumOf(roomOf);
  const firstNode = new Int32Array(firstSegment.length);
  const words = [0, 1, 2].map(() => new Int32Array(room));
  const bytes = [0, 1, 2].map(() => new Uint8Array(room));
  const lists = [...words, ...bytes];
  let stretch = 0;
  forEachStretch(firstSegment, (kernel, first, end) => {
    const { exports } = kernel;
    const [root, most] = [firstNode[first], roomOf[stretch++]];
    const nodes = kernel.put(firstNode, first, end + 1);
    const at = lists.map((list) => kernel.room(list.BYTES_PER_ELEMENT, root, root + most));
    const broken = kernel.room(4, 0, end - first);
    exports.setGrid(grid.cols, grid.rows, grid.layers);
    exports.setTrees(nodes, at[0], at[1], at[2], at[3], at[4], at[5]);
    exports.setRoute(
      kernel.put(from, firstSegment[first], firstSegment[end]),
      kernel.put(to, firstSegment[first], firstSegment[end]),
      kernel.put(pinPoint, firstPin[first], firstPin[end]),
      kernel.room(PLACE_BYTES, 0, Math.min(most, grid.cols * grid.rows)),
    );
    const brokenCount = exports.flatten(
      first,
      end,
      kernel.put(firstSegment, first, end + 1),
      kernel.put(firstPin, first, end + 1),
      broken,
    );
    kernel.take(firstNode, nodes, first, end + 1);
    for (const [i, list] of lists.entries()) kernel.take(list, at[i], root, firstNode[end]);
    cleanup.brokenNets.push(...kernel.words.subarray(broken / 4, broken / 4 + brokenCount));
    const sums = kernel.view('cleanup', 4);
    for (const [i, figure] of (['merged', 'cycles', 'trimmed', 'detached'] as const).entries())
      cleanup[figure] += sums[i];
  });
  // Views, not copies: the room is seldom more than a few percent too large.
  const used = firstNode[firstNode.length - 1];
  const [parent, tile, edge] = words.map((list) => list.subarray(0, used));
  const [pinLow, pinHigh, inputLayers] = bytes.map((list) => list.subarray(0, used));
  return { trees: { firstNode, parent, tile, edge, pinLow, pinHigh }, inputLayers };
}

/** Sets the wires of `brokenNets` aside, and takes the room that they fill out of the grid. */
function keepAsGiven(grid: Grid, nets: Nets, route: Route, brokenNets: number[]): Pick<GridProblem, 'grid' | 'kept'> {
  const kept = new RouteBuilder(nets.names.length);
  for (const net of brokenNets) kept.copy(route, net);
  const wires = kept.finish();
  return { grid: gridBeside(grid, nets, wires), kept: wires };
}

/** Projects a route onto the plane and makes a tree of each net. Only the projection need join the pins. */
export function flatten(grid: Grid, nets: Nets, route: Route): { problem: GridProblem; cleanup: Cleanup } {
  const cleanup: Cleanup = { merged: 0, cycles: 0, trimmed: 0, detached: 0, brokenNets: [] };
  const problem = { grid, nets, ...treesOfRoute(grid, nets, route, cleanup) };
  if (cleanup.brokenNets.length === 0) return { problem, cleanup };
  return { problem: { ...problem, ...keepAsGiven(grid, nets, route, cleanup.brokenNets) }, cleanup };
}
