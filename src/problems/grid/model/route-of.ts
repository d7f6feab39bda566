import { giveUp } from '../../../core/give-up.ts';
import { IntList } from '../../../core/int-list.ts';
import { forEachStretch, type TreesKernel } from '../../../engine/trees.ts';
import type { GridProblem, Route, Trees } from './grid.ts';
import { segmentCount } from './route-builder.ts';
import { patched, SameLists } from './route-patch.ts';
import { nodesOf, treesOf } from './some-nets.ts';
import { widenedTracks } from './wire-types.ts';

type Laid = Pick<GridProblem, 'grid' | 'trees' | 'kept' | 'unlockedTrees'>;

/** The bytes of a `Junction` in wasm/trees/segments.ts. */
const JUNCTION_BYTES = 8;

/** Beyond this share of the nets, making all anew is quicker than one by one. */
const MOST_MOVED = 0.1;

/** Gives the kernel the trees of the nets from `first` up to `end`. */
export function putTrees(
  kernel: TreesKernel,
  trees: Trees,
  layers: Uint8Array | null,
  first: number,
  end: number,
): void {
  const { firstNode, parent, tile, edge, pinLow, pinHigh } = trees;
  const put = (values: Int32Array | Uint8Array): number => kernel.put(values, firstNode[first], firstNode[end]);
  const nodes = kernel.put(firstNode, first, end + 1);
  kernel.exports.setTrees(
    nodes,
    put(parent),
    layers ? put(tile) : 0,
    put(edge),
    put(pinLow),
    put(pinHigh),
    layers ? put(layers) : 0,
  );
}

/** Per node, the vias of its stack on these layers. */
export function viasPerNode(trees: Trees, layers: Uint8Array): Uint8Array {
  const vias = new Uint8Array(trees.parent.length);
  forEachStretch(trees.firstNode, (kernel, first, end) => {
    const [root, stop] = [trees.firstNode[first], trees.firstNode[end]];
    const stacks = kernel.room(1, root, stop);
    putTrees(kernel, trees, layers, first, end);
    kernel.exports.setWidening(false, 0, 0);
    kernel.exports.findJunctions(root, stop, kernel.room(JUNCTION_BYTES, root, stop));
    kernel.exports.countStacks(root, stop, stacks);
    kernel.take(vias, stacks, root, stop);
  });
  return vias;
}

/** Per net, the vias of its tree on these layers. */
export function viasPerNet(trees: Trees, layers: Uint8Array): Int32Array {
  const stacks = viasPerNode(trees, layers);
  const vias = new Int32Array(trees.firstNode.length - 1);
  for (let net = 0; net < vias.length; net++) {
    for (let node = trees.firstNode[net]; node < trees.firstNode[net + 1]; node++) vias[net] += stacks[node];
  }
  return vias;
}

/** Those of the nets that are set aside. */
export function keptVias({ grid, kept }: GridProblem): number {
  const tileOf = (point: number): number => Math.floor(point / grid.layers);
  return (
    kept?.from.reduce((vias, from, i) => vias + (tileOf(from) === tileOf(kept.to[i]) ? kept.to[i] - from : 0), 0) ?? 0
  );
}

function putKept(kernel: TreesKernel, kept: Route | undefined, first: number, end: number): number {
  if (!kept) kernel.exports.setKept(false, 0, 0, 0, false, 0);
  if (!kept) return 0;
  const { firstSegment, from, to, sizes } = kept;
  const put = (values: Int32Array | Uint8Array): number => kernel.put(values, firstSegment[first], firstSegment[end]);
  kernel.exports.setKept(
    true,
    kernel.put(firstSegment, first, end + 1),
    put(from),
    put(to),
    !!sizes,
    sizes ? put(sizes) : 0,
  );
  return firstSegment[end] - firstSegment[first];
}

/** As `routeOf`, but of the listed nets alone: its net i stands for `nets[i]`. */
function routeOfNets({ grid, trees, kept }: Laid, layers: Uint8Array, widening?: Uint8Array, nets?: Int32Array): Route {
  const { firstNode } = trees;
  const firstSegment = new Int32Array(nets ? nets.length + 1 : firstNode.length);
  const expected = nets ? 0 : trees.parent.length + (kept?.from.length ?? 0);
  const [from, to] = [new IntList(expected), new IntList(expected)];
  const sized: [start: number, sizes: Uint8Array][] = [];
  const tracks = Uint8Array.from({ length: widening ? grid.layers : 0 }, (_, layer) => widenedTracks(grid, layer));
  let done = 0;
  const addStretch = (kernel: TreesKernel, first: number, end: number): void => {
    const { exports } = kernel;
    const [root, stop, start] = [firstNode[first], firstNode[end], from.length];
    // A node has a wire and a stack, or a pillar for each layer; and one more segment is written than counts.
    const most = start + putKept(kernel, kept, first, end) + (stop - root) * (widening ? grid.layers : 2) + 1;
    putTrees(kernel, trees, layers, first, end);
    exports.setWidening(
      !!widening,
      widening ? kernel.put(widening, root, stop) : 0,
      kernel.put(tracks, 0, tracks.length),
    );
    exports.findJunctions(root, stop, kernel.room(JUNCTION_BYTES, root, stop));
    const [starts, ends, sizes] = [
      kernel.room(4, start, most),
      kernel.room(4, start, most),
      kernel.room(1, start, most),
    ];
    const netEnds = kernel.room(4, 0, end - first);
    exports.setSegments(start, starts, ends, sizes);
    const isSized = exports.addSegments(first, end, grid.layers, netEnds);
    kernel.take(firstSegment, netEnds - 4 * (done + 1), done + 1, done + 1 + end - first);
    done += end - first;
    const count = firstSegment[done];
    from.extend(count - start);
    to.extend(count - start);
    kernel.take(from.items, starts, start, count);
    kernel.take(to.items, ends, start, count);
    if (isSized) sized.push([start, kernel.bytes.slice(sizes + start, sizes + count)]);
  };
  if (nets) for (const net of nets) forEachStretch(firstNode, addStretch, net, net + 1);
  else forEachStretch(firstNode, addStretch);
  const sizes = new Uint8Array(sized.length > 0 ? from.length : 0);
  for (const [start, some] of sized) sizes.set(some, start);
  const route = { firstSegment, from: from.toArray(), to: to.toArray(), ...(sized.length > 0 && { sizes }) };
  giveUp(from.items, to.items);
  return route;
}

/** What `routeOf` made of some layers, without widening. */
export interface EarlierRoute {
  trees: Trees;
  layers: Uint8Array;
  route: Route;
}

/** The nets whose segments may differ from the earlier ones: those on other layers, and those that are kept. */
function movedNets(
  { trees: { firstNode }, kept }: Pick<GridProblem, 'trees' | 'kept'>,
  layers: Uint8Array,
  earlier: EarlierRoute,
): Int32Array {
  const same = new SameLists(firstNode, layers, earlier.trees.firstNode, earlier.layers);
  const moved = new IntList();
  for (let net = 0; net + 1 < firstNode.length; net++) {
    const hasTree = firstNode[net + 1] > firstNode[net];
    const isKept = !hasTree && segmentCount(earlier.route, net) + (kept ? segmentCount(kept, net) : 0) > 0;
    if (isKept || !same.has(net)) moved.push(net);
  }
  return moved.view();
}

/** The trees and layers of `nets` alone. They are cut from `all`, which spares an edit the copying of the free trees. */
function narrowed(
  { grid, trees: { firstNode }, kept }: Laid,
  all: Trees,
  layers: Uint8Array,
  nets: Int32Array,
): [Laid, Uint8Array] {
  const marks = new Uint8Array(firstNode.length - 1);
  for (const net of nets) marks[net] = Number(firstNode[net + 1] > firstNode[net]);
  const trees = treesOf(all, marks, 1);
  return [{ grid, trees, kept }, nodesOf(layers, firstNode, trees.firstNode)];
}

/**
 * The 3D route that `layers` stand for: the least via stack at each node, and a segment for each straight run from
 * one pin, branch or via to the next. Edges on NO_LAYER are left out. `widening` is that of a GridAssignment; a stack
 * with pillars is a segment per via. Nets that lie as they did `earlier`, where they had the same trees, are copied.
 */
export function routeOf(problem: Laid, layers: Uint8Array, widening?: Uint8Array, earlier?: EarlierRoute): Route {
  if (!earlier || widening || problem.kept?.sizes) return routeOfNets(problem, layers, widening);
  const nets = movedNets(problem, layers, earlier);
  if (nets.length > MOST_MOVED * problem.trees.firstNode.length) return routeOfNets(problem, layers);
  const [some, theirLayers] = problem.unlockedTrees
    ? narrowed(problem, problem.unlockedTrees, layers, nets)
    : [problem, layers];
  return patched(earlier.route, { nets, route: routeOfNets(some, theirLayers, undefined, nets) });
}
