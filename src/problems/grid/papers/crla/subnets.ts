import { IntList } from '../../../../core/int-list.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import type { Arena } from '../../../../engine/grid/arena.ts';
import type { Trees } from '../../model/grid.ts';

/** Subnet s has the edges of `nodes` from first[s] up to first[s + 1], each after the one above it. */
export interface Subnets {
  first: Int32Array;
  nodes: Int32Array;
  net: Int32Array;
  pins: Int32Array;
}

export interface SubnetWeights {
  alpha: number;
  beta: number;
  gamma: number;
}

/** Keeps a subnet of even congestion from a score without end. */
const LEAST_VARIANCE = 0.01;

/**
 * Cuts each tree apart. Pins and branch points are numbered breadth first from a subnet's root, which is 0; a pin
 * within the tree whose number exceeds `size` is the root of a further subnet. Sets `marks` at those pins.
 */
export function cutIntoSubnets(
  { firstNode, parent, pinLow }: Trees,
  { nextSiblings, marks }: Pick<Arena, 'nextSiblings' | 'marks'>,
  size: number,
): Subnets {
  const [first, nodes, nets, pins] = [new IntList(), new IntList(parent.length), new IntList(), new IntList()];
  const firstChild = (node: number): number => (parent[node + 1] === node ? node + 1 : 0);
  /** Adds the edges from a node down to the next pin or branch point, and returns that. */
  const follow = (start: number): number => {
    let node = start;
    for (; pinLow[node] === NO_LAYER && nextSiblings[node + 1] === 0; node++) nodes.push(node);
    nodes.push(node);
    return node;
  };
  for (let net = 0; net < firstNode.length - 1; net++) {
    if (firstNode[net + 1] - firstNode[net] < 2) continue;
    const roots = [firstNode[net]];
    for (const root of roots) {
      first.push(nodes.length);
      const queue = [root];
      let [numbered, pinCount] = [0, 1];
      for (const vertex of queue) {
        for (let child = firstChild(vertex); child > 0; child = nextSiblings[child]) {
          const end = follow(child);
          const isPin = pinLow[end] !== NO_LAYER;
          if (isPin) pinCount++;
          marks[end] = Number(++numbered > size && isPin && firstChild(end) > 0);
          (marks[end] ? roots : queue).push(end);
        }
      }
      nets.push(net);
      pins.push(pinCount);
    }
  }
  first.push(nodes.length);
  return { first: first.view(), nodes: nodes.view(), net: nets.view(), pins: pins.view() };
}

/** α / length + β · pins + γ · mean / variance of the edges' congestion, which is 2D demand over capacity. */
export function scoreSubnets(
  { first, nodes, pins }: Subnets,
  { nodeEdges, flatDemand, flatCapacity }: Record<'nodeEdges' | 'flatDemand' | 'flatCapacity', ArrayLike<number>>,
  { alpha, beta, gamma }: SubnetWeights,
): Float64Array {
  return new Float64Array(pins.length).map((_, subnet) => {
    const length = first[subnet + 1] - first[subnet];
    let [sum, squares] = [0, 0];
    for (let i = first[subnet]; i < first[subnet + 1]; i++) {
      const edge = nodeEdges[nodes[i]];
      const congestion = flatDemand[edge] / Math.max(1, flatCapacity[edge]);
      sum += congestion;
      squares += congestion * congestion;
    }
    const mean = sum / length;
    return alpha / length + beta * pins[subnet] + (gamma * mean) / (squares / length - mean * mean + LEAST_VARIANCE);
  });
}

/** The subnets by falling score. */
export function rankSubnets(scores: Float64Array): Int32Array {
  return Int32Array.from(scores.keys()).sort((a, b) => scores[b] - scores[a] || a - b);
}

/** Each subnet's edges from the leaves up, and ~net after a net's last subnet. */
export function agendaOf({ first, nodes, net }: Subnets, ranking: Int32Array): Int32Array {
  const agenda = new Int32Array(nodes.length + net.length);
  const waiting = new Int32Array((net.at(-1) ?? 0) + 1);
  for (const owner of net) waiting[owner]++;
  let length = 0;
  for (const subnet of ranking) {
    for (let i = first[subnet + 1] - 1; i >= first[subnet]; i--) agenda[length++] = nodes[i];
    if (--waiting[net[subnet]] === 0) agenda[length++] = ~net[subnet];
  }
  return agenda.subarray(0, length);
}
