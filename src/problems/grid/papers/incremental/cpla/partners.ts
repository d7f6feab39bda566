import type { Run } from '../../../../../core/algorithm/run.ts';
import type { IncrementalKernel } from '../../../../../engine/incremental/kernel.ts';
import type { Trees } from '../../../model/grid.ts';
import { colaLayers } from '../start.ts';

/** The trees of some nets only, and for each of their nodes the one that it copies. */
function treesOf(trees: Trees, nets: Set<number>): { trees: Trees; source: number[] } {
  const firstNode = new Int32Array(trees.firstNode.length);
  const source: number[] = [];
  for (let net = 0; net + 1 < firstNode.length; net++) {
    if (nets.has(net)) for (let node = trees.firstNode[net]; node < trees.firstNode[net + 1]; node++) source.push(node);
    firstNode[net + 1] = source.length;
  }
  const parent = Int32Array.from(source, (node, copy) =>
    trees.parent[node] < 0 ? -1 : trees.parent[node] + copy - node,
  );
  const [tile, edge] = [trees.tile, trees.edge].map((values) => Int32Array.from(source, (node) => values[node]));
  const [pinLow, pinHigh] = [trees.pinLow, trees.pinHigh].map((values) =>
    Uint8Array.from(source, (node) => values[node]),
  );
  return { trees: { firstNode, parent, tile, edge, pinLow, pinHigh }, source };
}

/** Fast nets that give up their tracks while the critical ones choose. Their wires must not move meanwhile. */
export class Partners {
  readonly nets: number[];
  private readonly wires: number[];

  /** Among nets of several widths, the tracks left over might be of no use to them, so they then stay. */
  constructor(
    private readonly kernel: IncrementalKernel,
    critical: number[],
    partners: number[],
  ) {
    const { width } = kernel.arrays;
    const narrowest = Math.min(...kernel.problem.grid.minWidth);
    this.nets = [...critical, ...partners].every((net) => width[net] === narrowest) ? partners : [];
    this.wires = kernel.wiresOf(this.nets);
    for (const node of this.wires) kernel.exports.countWire(node, -1);
  }

  /** By COLA, on the tracks that are left. Each edge has as many as before. */
  async putBack(run: Run): Promise<void> {
    if (this.wires.length === 0) return;
    const { problem, arrays, exports, wireOf } = this.kernel;
    const { trees, source } = treesOf(problem.trees, new Set(this.nets));
    const capacity = arrays.limit.map((limit, slot) => limit - arrays.usage[slot]);
    const layers = await colaLayers(
      {
        ...problem,
        grid: { ...problem.grid, capacity },
        trees,
        inputLayers: new Uint8Array(source.length),
        rules: undefined,
      },
      run,
      0.9,
    );
    const layerOf = new Map(source.map((node, copy) => [node, layers[copy]]));
    for (const node of this.wires) {
      exports.countWire(node, 1);
      exports.moveWire(node, layerOf.get(wireOf[node]) as number);
    }
    this.kernel.time();
  }
}
