import { MAX_LAYERS, NO_LAYER } from '../../../core/layers.ts';
import type { Trees } from './grid.ts';

export interface Layering {
  /** Per node of the net, from its root. */
  layers: Uint8Array;
  /** Its vias and the costs of its edges; infinite if some edge has no layer to go to. */
  cost: number;
}

/** The tree DP for a single net, outside the kernel. `costOf` prices a node's edge on a layer, in vias. */
export function cheapestLayers(
  { firstNode, parent, pinLow, pinHigh }: Trees,
  net: number,
  layerCount: number,
  costOf: (node: number, layer: number) => number,
): Layering {
  const root = firstNode[net];
  const size = firstNode[net + 1] - root;
  // Per node and layer of its edge: the least cost of its subtree, and the ends of the via stack that gives it.
  const least = new Float64Array(size * layerCount).fill(Infinity);
  const stack = new Uint8Array(size * layerCount);
  const firstChild = new Int32Array(size);
  const sibling = new Int32Array(size);
  const stackCosts = new Float64Array(layerCount);

  for (let own = size - 1; own >= 0; own--) {
    const node = root + own;
    const row = own * layerCount;
    for (let low = Math.min(pinLow[node], layerCount - 1); low >= 0; low--) {
      for (let high = low; high < layerCount; high++) stackCosts[high] = high < pinHigh[node] ? Infinity : high - low;
      for (let child = firstChild[own]; child > 0; child = sibling[child]) {
        for (let high = low, cheapest = Infinity; high < layerCount; high++) {
          cheapest = Math.min(cheapest, least[child * layerCount + high]);
          stackCosts[high] += cheapest;
        }
      }
      for (let layer = layerCount - 1, high = layer; layer >= low; layer--) {
        if (stackCosts[layer] <= stackCosts[high]) high = layer;
        if (stackCosts[high] >= least[row + layer]) continue;
        least[row + layer] = stackCosts[high];
        stack[row + layer] = low * MAX_LAYERS + high;
      }
    }
    if (own === 0) break;
    for (let layer = 0; layer < layerCount; layer++) least[row + layer] += costOf(node, layer);
    sibling[own] = firstChild[parent[node] - root];
    firstChild[parent[node] - root] = own;
  }

  const layers = new Uint8Array(size);
  for (let own = 0; own < size; own++) {
    const above = parent[root + own] - root;
    const ends = own === 0 ? layerCount - 1 : stack[above * layerCount + layers[above]];
    layers[own] = Math.floor(ends / MAX_LAYERS);
    for (let layer = layers[own] + 1; layer <= ends % MAX_LAYERS; layer++)
      if (least[own * layerCount + layer] < least[own * layerCount + layers[own]]) layers[own] = layer;
  }
  const cost = least[layers[0]];
  layers[0] = NO_LAYER;
  return { layers, cost };
}
