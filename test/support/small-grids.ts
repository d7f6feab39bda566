import fc from 'fast-check';
import { NO_LAYER } from '../../src/core/layers.ts';
import { Random } from '../../src/core/random.ts';

function randomGrid(random, { cols, rows, layers }) {
  const directions = Array.from({ length: layers }, (_, layer) => (random.below(5) === 0 ? 2 : layer % 2));
  const defaultCapacity = [0, 1].map((way) => Int32Array.from(directions, (runs) => (runs === 1 - way ? 0 : 2)));
  const scarcity = random.below(3) + (layers > 6 ? 2 : 0);
  const capacity = Int32Array.from({ length: 2 * cols * rows * layers }, (_, slot) => {
    const runs = defaultCapacity[Math.floor(slot / layers) % 2][slot % layers] > 0;
    if (!runs) return random.below(40) === 0 ? 2 : 0;
    return random.below(scarcity + 1) === 0 ? random.between(2, 5) : 0;
  });
  const ones = new Int32Array(layers).fill(1);
  const frame = { originX: 0, originY: 0, tileWidth: 10, tileHeight: 10 };
  return { cols, rows, layers, ...frame, minWidth: ones, minSpacing: ones, defaultCapacity, capacity };
}

/** Grows a tree of up to `edges` edges, and lists its nodes in preorder. */
function randomTree(random, { cols, rows }, edges) {
  const root = { tile: random.below(cols * rows), edge: -1, children: [] };
  const grown = [root];
  for (let tries = 0; grown.length <= edges && tries < 50; tries++) {
    const from = random.pick(grown);
    const [dx, dy] = random.pick([
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]);
    const [x, y] = [(from.tile % cols) + dx, Math.floor(from.tile / cols) + dy];
    const tile = y * cols + x;
    if (x < 0 || y < 0 || x >= cols || y >= rows || grown.some((node) => node.tile === tile)) continue;
    const node = { tile, edge: 2 * Math.min(tile, from.tile) + Math.abs(dy), parent: from, children: [] };
    from.children.push(node);
    grown.push(node);
  }
  const preorder = (node) => [node, ...node.children.flatMap(preorder)];
  return preorder(root);
}

export function randomGridProblem(seed, { cols = 3, rows = 3, layers, nets, edges, wide = false }) {
  const random = new Random(seed);
  const grid = randomGrid(random, { cols, rows, layers });
  const perNet = Array.from({ length: nets }, () =>
    randomTree(random, grid, random.between(0, 3) ? edges : random.below(edges)),
  );
  const nodes = perNet.flat();
  for (const [index, node] of nodes.entries()) {
    node.index = index;
    const hasPin = !node.parent || node.children.length === 0 || random.below(4) === 0;
    node.pins = Array.from(
      { length: hasPin ? random.pick([1, 1, 2]) : 0 },
      () => random.below(2) * random.below(layers),
    );
  }
  const starts = (counts) => Int32Array.from([0, ...counts], (_, i) => counts.slice(0, i).reduce((a, b) => a + b, 0));
  return {
    grid,
    nets: {
      names: perNet.map((_, net) => `n${net}`),
      ids: Int32Array.from(perNet.keys()),
      minWidth: Int32Array.from(perNet, () => (wide ? random.between(1, 3) : 1)),
      firstPin: starts(perNet.map((tree) => tree.flatMap((node) => node.pins).length)),
      pinPoint: Int32Array.from(nodes.flatMap((node) => node.pins.map((layer) => node.tile * layers + layer))),
    },
    trees: {
      firstNode: starts(perNet.map((tree) => tree.length)),
      parent: Int32Array.from(nodes, (node) => node.parent?.index ?? -1),
      tile: Int32Array.from(nodes, (node) => node.tile),
      edge: Int32Array.from(nodes, (node) => node.edge),
      pinLow: Uint8Array.from(nodes, (node) => Math.min(NO_LAYER, ...node.pins)),
      pinHigh: Uint8Array.from(nodes, (node) => Math.max(0, ...node.pins)),
    },
    inputLayers: Uint8Array.from(nodes, (node) => (node.parent ? 0 : NO_LAYER)),
  };
}

/** Problems of 2 to 16 layers, with few enough edges in all for brute force. */
export function smallGridProblems({ nets = 3, wide = false } = {}) {
  return fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(2, 3, 4, 5, 6, 8, 9, 11, 16)).map(([seed, layers]) => {
    const edges = Math.max(1, Math.floor(Math.min(9, 9.5 / Math.log(0.6 * layers + 0.2)) / nets));
    const [cols, rows] = nets === 1 ? [3, 3] : [2, edges > 1 ? 2 : 1];
    return randomGridProblem(seed, { cols, rows, layers, nets, edges, wide });
  });
}

export function openLayers({ grid }, edge) {
  const isOpen = (layer) => grid.defaultCapacity[edge % 2][layer] > 0 || grid.capacity[edge * grid.layers + layer] > 0;
  return [...Array(grid.layers).keys()].filter(isOpen);
}

export function countVias({ trees }, layers) {
  const [low, high] = [[...trees.pinLow], [...trees.pinHigh]];
  trees.parent.forEach((parent, node) => {
    for (const end of parent < 0 ? [] : [node, parent]) {
      low[end] = Math.min(low[end], layers[node]);
      high[end] = Math.max(high[end], layers[node]);
    }
  });
  return low.reduce((vias, bottom, node) => vias + high[node] - bottom, 0);
}

/** Per edge in use, the tracks over capacity on each layer, negative where there is room. */
export function excessByEdge({ grid, nets, trees }, layers) {
  const units = new Map();
  nets.minWidth.forEach((width, net) => {
    for (let node = trees.firstNode[net] + 1; node < trees.firstNode[net + 1]; node++) {
      const edge = trees.edge[node];
      if (!units.has(edge))
        units.set(
          edge,
          Array.from(grid.capacity.subarray(edge * grid.layers, (edge + 1) * grid.layers), (room) => -room),
        );
      units.get(edge)[layers[node]] += width + 1;
    }
  });
  return [...units].map(([edge, over]) => ({ edge, over: over.map((amount) => Math.ceil(amount / 2)) }));
}

/** COLA's two rules: no edge overflows more than in 2D, and no layer more than its share of the worst. */
export function meetsOverflowRules(problem, layers) {
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const edges = excessByEdge(problem, layers);
  const worst = Math.max(0, ...edges.map(({ over }) => sum(over)));
  return edges.every(({ edge, over }) => {
    const sharers = problem.grid.defaultCapacity[edge % 2].filter((capacity) => capacity > 0).length;
    const overflow = sum(over.map((tracks) => Math.max(0, tracks)));
    return overflow === Math.max(0, sum(over)) && Math.max(...over) <= Math.ceil(worst / sharers);
  });
}

/** The least `cost` over every choice of open layers. */
export function bruteForce(problem, cost) {
  const { edge } = problem.trees;
  const layers = new Uint8Array(edge.length).fill(NO_LAYER);
  const choices = Array.from(edge, (at) => (at < 0 ? [NO_LAYER] : openLayers(problem, at)));
  const least = (node) => {
    if (node === edge.length) return cost(layers);
    return choices[node].reduce((best, layer) => {
      layers[node] = layer;
      return Math.min(best, least(node + 1));
    }, Number.POSITIVE_INFINITY);
  };
  return least(0);
}

export function fewestLegalVias(problem) {
  let best = Number.POSITIVE_INFINITY;
  return bruteForce(problem, (layers) => {
    const vias = countVias(problem, layers);
    if (vias < best && meetsOverflowRules(problem, layers)) best = vias;
    return best;
  });
}
