import { NO_LAYER } from '../../../core/layers.ts';
import type { Grid, GridProblem, Route, Trees } from './grid.ts';
import { RouteBuilder } from './route-builder.ts';
import { PILLARS, segmentSize, WIDENED, widenedTracks } from './wire-types.ts';

/** Per node: the layers that its via stack joins, and how many assigned edges lead on to children. */
interface Junctions {
  low: Uint8Array;
  high: Uint8Array;
  branches: Uint8Array;
}

function junctionsOf({ parent, pinLow, pinHigh }: Trees, layers: Uint8Array): Junctions {
  const low = pinLow.slice();
  const high = pinHigh.slice();
  const branches = new Uint8Array(parent.length);
  for (let node = 0; node < parent.length; node++) {
    const above = parent[node];
    const layer = layers[node];
    if (above < 0 || layer === NO_LAYER) continue;
    if (layer < low[node]) low[node] = layer;
    if (layer > high[node]) high[node] = layer;
    branches[above]++;
    if (layer === layers[above] && parent[above] >= 0) continue;
    if (layer < low[above]) low[above] = layer;
    if (layer > high[above]) high[above] = layer;
  }
  return { low, high, branches };
}

/** Per net, the vias of its tree on these layers. */
export function viasPerNet(trees: Trees, layers: Uint8Array): Int32Array {
  const { low, high } = junctionsOf(trees, layers);
  const vias = new Int32Array(trees.firstNode.length - 1);
  for (let net = 0; net < vias.length; net++) {
    for (let node = trees.firstNode[net]; node < trees.firstNode[net + 1]; node++)
      vias[net] += Math.max(0, high[node] - low[node]);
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

/**
 * The 3D route that `layers` stand for: the least via stack at each node, and a segment for each straight run from
 * one pin, branch or via to the next. Edges on NO_LAYER are left out. `widening` is that of a GridAssignment; a stack
 * with pillars is a segment per via.
 */
export function routeOf(
  { grid, trees, kept }: Pick<GridProblem, 'grid' | 'trees' | 'kept'>,
  layers: Uint8Array,
  widening?: Uint8Array,
): Route {
  const { firstNode, parent, tile, edge, pinLow } = trees;
  const { low, high, branches } = junctionsOf(trees, layers);
  const point = (node: number, layer: number): number => tile[node] * grid.layers + layer;
  const landings = widening && pillarLandings(trees, layers, widening);
  const isWidened = (node: number): boolean => widening !== undefined && (widening[node] & WIDENED) !== 0;
  // In preorder, an only child is the next node.
  const runsThrough = (node: number): boolean =>
    branches[node] === 1 &&
    pinLow[node] === NO_LAYER &&
    layers[node + 1] === layers[node] &&
    (!widening || isWidened(node + 1) === isWidened(node)) &&
    (edge[node + 1] & 1) === (edge[node] & 1);

  const route = new RouteBuilder(firstNode.length - 1, Math.ceil(0.7 * parent.length));
  for (let net = 0; net < firstNode.length - 1; net++) {
    if (kept) route.copy(kept, net);
    for (let node = firstNode[net]; node < firstNode[net + 1]; node++) {
      const start = parent[node];
      const layer = layers[node];
      if (start >= 0 && layer !== NO_LAYER) {
        while (runsThrough(node)) node++;
        route.add(
          net,
          point(start, layer),
          point(node, layer),
          isWidened(node) ? segmentSize(widenedTracks(grid, layer)) : 0,
        );
      }
      if (low[node] >= high[node]) continue;
      const landing = landings?.get(node);
      if (landing === undefined) route.add(net, point(node, low[node]), point(node, high[node]));
      else
        for (let at = low[node]; at < high[node]; at++)
          route.add(net, point(node, at), point(node, at + 1), pillarSize(grid, landing, at));
    }
  }
  return route.finish();
}
