import { NO_LAYER } from '../../../../core/layers.ts';
import type { GridDesign } from '../../../design.ts';
import type { ProtectionChecker } from '../../check/protections.ts';
import { flatten } from '../../model/flatten.ts';
import { type Route, type Trees, wireUsage } from '../../model/grid.ts';
import { routeOf } from '../../model/route-of.ts';
import { forEachCrossing, mixedRoute, usageOf } from '../../model/set-aside.ts';

/** In vias. */
const OVERFLOW_COST = 1000;

/**
 * Writes the cheapest layers of one tree whose via stacks touch no barred point, and returns whether there are any.
 * Each node tries every span of layers for its stack, within which its children take their best.
 */
export function layersAround(
  { firstNode, parent, tile, pinLow, pinHigh }: Trees,
  net: number,
  layerCount: number,
  wireCost: (node: number, layer: number) => number,
  isBarred: (point: number) => boolean,
  layers: Uint8Array,
): boolean {
  const [first, size] = [firstNode[net], firstNode[net + 1] - firstNode[net]];
  const children: number[][] = Array.from({ length: size }, () => []);
  // Per node from the first, then per layer of its wire: the cost of its subtree, and the span of its stack.
  const costs = new Float64Array(size * layerCount).fill(Infinity);
  const spans = new Int32Array(size * layerCount);
  const bestWithin = (own: number, low: number, high: number): number => {
    let best = own * layerCount + low;
    for (let at = best + 1; at <= own * layerCount + high; at++) if (costs[at] < costs[best]) best = at;
    return best;
  };
  for (let own = size - 1; own >= 0; own--) {
    const node = first + own;
    if (own > 0) children[parent[node] - first].push(own);
    for (let low = 0; low <= Math.min(pinLow[node], layerCount - 1); low++) {
      for (let high = low, isBlocked = false; high < layerCount; high++) {
        isBlocked ||= isBarred(tile[node] * layerCount + high);
        if (isBlocked && high > low) break;
        if (high < pinHigh[node]) continue;
        const below = children[own].reduce((sum, child) => sum + costs[bestWithin(child, low, high)], high - low);
        for (let layer = low, at = own * layerCount + low; layer <= high; layer++, at++) {
          const cost = below + (own > 0 ? wireCost(node, layer) : 0);
          if (cost < costs[at]) [costs[at], spans[at]] = [cost, low * layerCount + high];
        }
      }
    }
  }
  const chosen = [bestWithin(0, 0, layerCount - 1)];
  if (costs[chosen[0]] === Infinity) return false;
  for (const at of chosen) {
    const own = Math.floor(at / layerCount);
    layers[first + own] = own > 0 ? at % layerCount : NO_LAYER;
    for (const child of children[own])
      chosen.push(bestWithin(child, Math.floor(spans[at] / layerCount), spans[at] % layerCount));
  }
  return true;
}

/**
 * Gives the marked nets layers that they may use, and on which their vias stand clear of solid metal, on the tracks that the other nets leave.
 * A net for which there are none keeps its own. Only one that `mayOverflow` takes a track that is not free.
 */
export function restack(
  { grid, nets }: GridDesign,
  route: Route,
  marks: Uint8Array,
  checker: ProtectionChecker,
  { mayOverflow, mayUse }: { mayOverflow: (net: number) => boolean; mayUse: (net: number, layer: number) => boolean },
): Route {
  const usage = usageOf(grid, nets, route);
  const { trees, inputLayers: layers } = flatten(grid, nets, mixedRoute(marks, route)).problem;
  const isDone = marks.map((mark, net) => {
    if (!mark || trees.firstNode[net + 1] - trees.firstNode[net] < 2) return 0;
    const width = (layer: number): number => wireUsage(grid, layer, nets.minWidth[net]);
    const wireCost = (node: number, layer: number): number => {
      const slot = trees.edge[node] * grid.layers + layer;
      const added = layer === layers[node] ? 0 : width(layer);
      if (!mayUse(net, layer)) return Infinity;
      if (added > 0 && grid.defaultCapacity[trees.edge[node] & 1][layer] === 0) return Infinity;
      if (usage[slot] + added <= grid.capacity[slot]) return 0;
      return added === 0 || mayOverflow(net) ? OVERFLOW_COST : Infinity;
    };
    checker.load(route, net);
    if (!layersAround(trees, net, grid.layers, wireCost, (point) => checker.isBarred(point), layers)) return 0;
    forEachCrossing(grid, route, net, (edge, layer) => {
      usage[edge * grid.layers + layer] -= width(layer);
    });
    for (let node = trees.firstNode[net] + 1; node < trees.firstNode[net + 1]; node++)
      usage[trees.edge[node] * grid.layers + layers[node]] += width(layers[node]);
    return 1;
  });
  return mixedRoute(isDone, routeOf({ grid, trees }, layers), route);
}
