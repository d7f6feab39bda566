import { IntList } from '../../../core/int-list.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import type { Grid, GridProblem, Route, Trees } from './grid.ts';
import { RouteBuilder, segmentCount } from './route-builder.ts';
import { patched } from './route-patch.ts';
import { PILLARS, segmentSize, WIDENED, widenedTracks } from './wire-types.ts';

/** Per node of one tree at a time, counted from its root: the layers that its via stack joins, and its assigned children. */
class Junctions {
  low = new Uint8Array(0);
  high = new Uint8Array(0);
  branches = new Uint8Array(0);

  load({ firstNode, parent, pinLow, pinHigh }: Trees, layers: Uint8Array, net: number): void {
    const root = firstNode[net];
    const size = firstNode[net + 1] - root;
    if (size > this.low.length) [this.low, this.high, this.branches] = [0, 1, 2].map(() => new Uint8Array(2 * size));
    const { low, high, branches } = this;
    for (let place = 0; place < size; place++) {
      const node = root + place;
      const layer = place === 0 ? NO_LAYER : layers[node];
      low[place] = pinLow[node];
      high[place] = pinHigh[node];
      branches[place] = 0;
      if (layer === NO_LAYER) continue;
      const above = parent[node] - root;
      if (layer < low[place]) low[place] = layer;
      if (layer > high[place]) high[place] = layer;
      if (layer < low[above]) low[above] = layer;
      if (layer > high[above]) high[above] = layer;
      branches[above]++;
    }
  }
}

/** Per node, the vias of its stack on these layers. */
export function viasPerNode(trees: Trees, layers: Uint8Array): Uint8Array {
  const junctions = new Junctions();
  const vias = new Uint8Array(trees.parent.length);
  for (let net = 0; net < trees.firstNode.length - 1; net++) {
    junctions.load(trees, layers, net);
    for (let node = trees.firstNode[net], place = 0; node < trees.firstNode[net + 1]; node++, place++)
      vias[node] = Math.max(0, junctions.high[place] - junctions.low[place]);
  }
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

/** Per node with PILLARS: a bit for each layer on which a widened wire meets its stack. */
function pillarLandings({ parent }: Trees, layers: Uint8Array, widening: Uint8Array): Map<number, bigint> {
  const landings = new Map<number, bigint>();
  for (let node = 0; node < parent.length; node++) {
    if (!(widening[node] & WIDENED) || parent[node] < 0 || layers[node] === NO_LAYER) continue;
    for (const end of [node, parent[node]]) {
      if (widening[end] & PILLARS) landings.set(end, (landings.get(end) ?? 0n) | (1n << BigInt(layers[node])));
    }
  }
  return landings;
}

/** The size of the via that rises from `layer`. */
function pillarSize(grid: Grid, landings: bigint, layer: number): number {
  const tracksOn = (at: number): number => ((landings >> BigInt(at)) & 1n ? widenedTracks(grid, at) : 1);
  return segmentSize(tracksOn(layer), tracksOn(layer + 1));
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
  const [old, firstOld] = [earlier.layers, earlier.trees.firstNode];
  const moved = new IntList();
  for (let net = 0; net + 1 < firstNode.length; net++) {
    const [shift, end] = [firstOld[net] - firstNode[net], firstNode[net + 1]];
    let node = firstNode[net];
    const isKept = node === end && segmentCount(earlier.route, net) + (kept ? segmentCount(kept, net) : 0) > 0;
    if (!isKept && firstOld[net + 1] === end + shift) {
      while (node < end && layers[node] === old[node + shift]) node++;
      if (node === end) continue;
    }
    moved.push(net);
  }
  return moved.view();
}

/**
 * The 3D route that `layers` stand for: the least via stack at each node, and a segment for each straight run from
 * one pin, branch or via to the next. Edges on NO_LAYER are left out. `widening` is that of a GridAssignment; a stack
 * with pillars is a segment per via. Nets that lie as they did `earlier`, where they had the same trees, are copied.
 */
export function routeOf(
  { grid, trees, kept }: Pick<GridProblem, 'grid' | 'trees' | 'kept'>,
  layers: Uint8Array,
  widening?: Uint8Array,
  earlier?: EarlierRoute,
): Route {
  const { firstNode, parent, tile, edge, pinLow } = trees;
  const junctions = new Junctions();
  const landings = widening && pillarLandings(trees, layers, widening);
  const moved = earlier && !widening && !kept?.sizes && movedNets({ trees, kept }, layers, earlier);
  const count = moved ? moved.length : firstNode.length - 1;
  const route = new RouteBuilder(count, moved ? undefined : parent.length + (kept?.from.length ?? 0));
  const point = (node: number, layer: number): number => tile[node] * grid.layers + layer;
  const widthAt = (node: number): number => (widening ? widening[node] & WIDENED : 0);

  const addTree = (net: number, place: number): void => {
    junctions.load(trees, layers, net);
    const { low, high, branches } = junctions;
    const root = firstNode[net];
    for (let node = root, end = firstNode[net + 1]; node < end; node++) {
      const start = parent[node];
      const layer = layers[node];
      if (start >= 0 && layer !== NO_LAYER) {
        const width = widthAt(node);
        // In preorder, an only child is the next node.
        while (
          branches[node - root] === 1 &&
          pinLow[node] === NO_LAYER &&
          layers[node + 1] === layer &&
          widthAt(node + 1) === width &&
          ((edge[node + 1] ^ edge[node]) & 1) === 0
        )
          node++;
        route.add(place, point(start, layer), point(node, layer), width && segmentSize(widenedTracks(grid, layer)));
      }
      const bottom = low[node - root];
      const top = high[node - root];
      if (bottom >= top) continue;
      const landing = landings?.get(node);
      if (landing === undefined) route.add(place, point(node, bottom), point(node, top));
      else
        for (let at = bottom; at < top; at++)
          route.add(place, point(node, at), point(node, at + 1), pillarSize(grid, landing, at));
    }
  };
  for (let place = 0; place < count; place++) {
    const net = moved ? moved[place] : place;
    if (kept) route.copy(kept, net, place);
    addTree(net, place);
  }
  return moved ? patched(earlier.route, { nets: moved, route: route.finish() }) : route.finish();
}
