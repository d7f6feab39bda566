import { type DriverTrees, hangFromDrivers } from '../../problems/grid/model/driver-trees.ts';
import type { GridProblem } from '../../problems/grid/model/grid.ts';
import { type Electrics, edgeMicrons } from '../grid/sinks.ts';
import type { Arrays } from './arrays.ts';

/** Writes the problem's trees into the kernel, each hung from its driver. A net keeps its range of nodes. */
export class SignalTrees {
  /** Per node of the kernel: the problem's node that has the same edge; -1 for a root. */
  readonly wireOf: Int32Array;
  /** Per tile, its node in the net at hand. */
  private readonly nodeAt: Int32Array;

  constructor(
    private readonly problem: GridProblem,
    private readonly electrics: Electrics,
    private readonly arrays: Arrays,
    layers: Uint8Array,
  ) {
    const trees = hangFromDrivers(problem, electrics.terminals.driver);
    const { firstNode } = trees;
    this.wireOf = trees.parent.map((parent, node) => (parent < 0 ? -1 : (trees.wire?.[node] ?? node)));
    this.nodeAt = new Int32Array(problem.grid.cols * problem.grid.rows);
    for (const name of ['parent', 'tile', 'edge', 'pinLow', 'pinHigh'] as const) arrays[name].set(trees[name]);
    for (const links of [arrays.firstChild, arrays.nextSibling, arrays.onward, arrays.pinAt, arrays.moverOf])
      links.fill(-1);
    for (let net = 0; net + 1 < firstNode.length; net++)
      if (firstNode[net] < firstNode[net + 1]) this.link(net, trees, layers);
    this.linkRuns();
    this.indexByEdge();
  }

  private link(net: number, { firstNode, parent, tile, edge }: DriverTrees, layers: Uint8Array): void {
    const { grid, nets } = this.problem;
    const { arrays, nodeAt } = this;
    const { rc, terminals } = this.electrics;
    const root = firstNode[net];
    arrays.netOf.fill(net, root, firstNode[net + 1]);
    arrays.layer[root] = nets.pinPoint[Math.max(terminals.driver[net], nets.firstPin[net])] % grid.layers;
    nodeAt[tile[root]] = root;
    for (let node = root + 1; node < firstNode[net + 1]; node++) {
      nodeAt[tile[node]] = node;
      arrays.layer[node] = layers[this.wireOf[node]];
      arrays.nextSibling[node] = arrays.firstChild[parent[node]];
      arrays.firstChild[parent[node]] = node;
      arrays.microns[node] = edgeMicrons(grid, rc, edge[node]);
    }
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
      const node = nodeAt[(nets.pinPoint[pin] / grid.layers) | 0];
      arrays.pinNode[pin] = node;
      arrays.pinLayer[pin] = nets.pinPoint[pin] % grid.layers;
      arrays.nextPin[pin] = arrays.pinAt[node];
      arrays.pinAt[node] = pin;
    }
  }

  private linkRuns(): void {
    const { firstChild, nextSibling, pinAt, edge, onward } = this.arrays;
    for (let node = 0; node < edge.length; node++) {
      const child = firstChild[node];
      if (pinAt[node] < 0 && child >= 0 && nextSibling[child] < 0 && (edge[child] & 1) === (edge[node] & 1))
        onward[node] = child;
    }
  }

  private indexByEdge(): void {
    const { edge, firstWire, wires } = this.arrays;
    for (let node = 0; node < edge.length; node++) if (edge[node] >= 0) firstWire[edge[node]]++;
    for (let at = 1; at < firstWire.length; at++) firstWire[at] += firstWire[at - 1];
    for (let node = edge.length - 1; node >= 0; node--) if (edge[node] >= 0) wires[--firstWire[edge[node]]] = node;
  }
}
