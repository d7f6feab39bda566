/** The least that one net can cost, over all choices of layers for its tree. */

import type { Trees } from '../model/grid.ts';

export interface Costs {
  layers: number;
  /** Of the wire from a node to its parent; Infinity where it may not lie. */
  wire(node: number, layer: number): number;
  /** Of the vias at a node, from one layer to another. */
  stack(node: number, low: number, high: number): number;
}

/**
 * Works from the leaves to the root, and returns the root's value. `evaluate` is given the values of a node's children,
 * which come after it in the trees.
 */
function fromLeaves<Value>(trees: Trees, net: number, evaluate: (node: number, children: Value[]) => Value): Value {
  const root = trees.firstNode[net];
  const children: Value[][] = [];
  for (let node = root; node < trees.firstNode[net + 1]; node++) children.push([]);
  for (let node = trees.firstNode[net + 1] - 1; node > root; node--) {
    const value = evaluate(node, children.pop() as Value[]);
    children[trees.parent[node] - root].push(value);
  }
  return evaluate(root, children[0]);
}

const NO_NODE = -1;

/** Per node of one net, from its root: its first child and next sibling, and per layer of its wire the least cost of that and all beyond. */
let [firstChild, sibling, values] = [new Int32Array(0), new Int32Array(0), new Float64Array(0)];

/** Tries every layer for `child` and its later siblings, where the node's stack must reach from `low` to `high` already. */
function join(costs: Costs, node: number, child: number, low: number, high: number): number {
  if (child === NO_NODE) return costs.stack(node, low, high);
  let least = Infinity;
  for (let layer = 0; layer < costs.layers; layer++) {
    const own = values[child * costs.layers + layer];
    if (own === Infinity) continue;
    const from = Math.min(low, layer);
    const to = Math.max(high, layer);
    // Most nodes have one child, and so need no further call.
    const others =
      sibling[child] === NO_NODE ? costs.stack(node, from, to) : join(costs, node, sibling[child], from, to);
    least = Math.min(least, own + others);
  }
  return least;
}

export function leastCost({ firstNode, parent, pinLow, pinHigh }: Trees, net: number, costs: Costs): number {
  const { layers } = costs;
  const root = firstNode[net];
  const size = firstNode[net + 1] - root;
  if (size > sibling.length || size * layers > values.length)
    [firstChild, sibling, values] = [
      new Int32Array(2 * size),
      new Int32Array(2 * size),
      new Float64Array(2 * size * layers),
    ];
  firstChild.fill(NO_NODE, 0, size);
  for (let place = size - 1, node = root + place; place > 0; place--, node--) {
    for (let layer = 0; layer < layers; layer++) {
      const cost = costs.wire(node, layer);
      values[place * layers + layer] =
        cost === Infinity
          ? cost
          : cost + join(costs, node, firstChild[place], Math.min(pinLow[node], layer), Math.max(pinHigh[node], layer));
    }
    sibling[place] = firstChild[parent[node] - root];
    firstChild[parent[node] - root] = place;
  }
  return join(costs, root, firstChild[0], pinLow[root], pinHigh[root]);
}

/**
 * Going out from the driver, a wire that is as high as any before it starts a new *piece*, and is no part of it. A piece
 * that holds a gate must keep the antenna limit. These are the least costs of a subtree, by what it adds to its piece.
 */
interface Piece {
  /** Per number of wires, up to the limit. */
  byLength: number[];
  /** With any number of wires, but no gate. */
  withoutGate: number;
}

const impossible = (): Piece => ({ byLength: [], withoutGate: Infinity });
const closed = (cost: number): Piece => ({ byLength: [cost], withoutGate: cost });
const cheapest = ({ byLength, withoutGate }: Piece): number => byLength.reduce((a, b) => Math.min(a, b), withoutGate);

/** Lowers the costs of `target` to those of `a` and `b` together, with `extra` on top. */
function lower(target: Piece, a: Piece, b: Piece, extra: number, limit: number): Piece {
  target.withoutGate = Math.min(target.withoutGate, a.withoutGate + b.withoutGate + extra);
  for (let i = 0; i < a.byLength.length; i++) {
    for (let j = 0; j < b.byLength.length && i + j <= limit; j++)
      target.byLength[i + j] = Math.min(target.byLength[i + j] ?? Infinity, a.byLength[i] + b.byLength[j] + extra);
  }
  return target;
}

/** As `leastCost`, within the antenna limit. A node's value is per layer of its wire and highest layer before that. */
export function leastSafeCost(trees: Trees, net: number, costs: Costs, limit: number): number {
  type Value = (Piece[] | null)[];
  /** All beyond a node that is reached on a layer, `top` being the highest on the way. `start` is its own wire. */
  const beyond = (node: number, children: Value[], layer: number, top: number, start: Piece): Piece => {
    const best = impossible();
    const join = (sum: Piece, next: number, low: number, high: number): void =>
      children[next].forEach((child, own) => {
        if (!child) return;
        const [from, to] = [Math.min(low, own), Math.max(high, own)];
        if (next + 1 < children.length) join(lower(impossible(), sum, child[top], 0, limit), next + 1, from, to);
        else lower(best, sum, child[top], costs.stack(node, from, to), limit);
      });
    const [low, high] = [Math.min(trees.pinLow[node], layer), Math.max(trees.pinHigh[node], layer)];
    if (children.length > 0) join(start, 0, low, high);
    else lower(best, start, closed(0), costs.stack(node, low, high), limit);
    if (trees.pinLow[node] <= trees.pinHigh[node]) best.withoutGate = Infinity;
    return best;
  };
  const [root] = fromLeaves<Value>(trees, net, (node, children) => {
    if (trees.parent[node] < 0) return [[beyond(node, children, trees.pinHigh[node], 0, closed(0))]];
    return Array.from({ length: costs.layers }, (_, layer) => costs.wire(node, layer)).map((cost, layer, all) => {
      if (cost === Infinity) return null;
      const startingPiece = closed(cheapest(beyond(node, children, layer, layer, closed(cost))));
      const wire = { byLength: [Infinity, cost], withoutGate: cost };
      return all.map((_, top) => (layer >= top ? startingPiece : beyond(node, children, layer, top, wire)));
    });
  });
  return cheapest((root as Piece[])[0]);
}
