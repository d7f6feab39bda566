import type { DriverTrees } from '../../problems/grid/model/driver-trees.ts';
import type { Trees } from '../../problems/grid/model/grid.ts';
import { nodesOf } from '../../problems/grid/model/some-nets.ts';
import { PILLARS, WIDENED } from '../../problems/grid/model/wire-types.ts';
import { Job, NO_LANE, STAGED_NODES } from './constants.ts';
import { hasTree } from './edges.ts';
import type { GridKernel } from './kernel.ts';

export function largestTree({ firstNode }: Trees): number {
  let largest = 1;
  for (let net = 1; net < firstNode.length; net++) largest = Math.max(largest, firstNode[net] - firstNode[net - 1]);
  return largest;
}

const TREES_PER_TASK = 1024;

/** The trees in the kernel's memory, one after another and unplaced at first. Tree i is that of net `nets[i]`. */
export class PackedTrees {
  /** The trees that have nodes, in the order of their nets. */
  private readonly byNet: Int32Array;

  constructor(
    private readonly kernel: Pick<GridKernel, 'arena' | 'ports' | 'widths' | 'shareOnce'>,
    readonly hung: DriverTrees,
    readonly nets: Int32Array,
  ) {
    this.byNet = this.place();
    const { arena, widths, ports } = kernel;
    if (widths.partsPerTrack > 1) arena.widthRows.set(nets.map((net) => widths.classOfNet[net] * ports.count));
  }

  /** Hands the kernel a lot at a time, so that the trees are never there twice. */
  pack(): void {
    const { byNet, hung, kernel } = this;
    const { arena } = kernel;
    for (let first = 0, from = 0, to = 0; to < byNet.length; first += STAGED_NODES, from = to) {
      while (to < byNet.length && arena.firstGiven[byNet[to]] < first + STAGED_NODES) to++;
      const stage = (target: Int32Array | Uint8Array, values: Int32Array | Uint8Array): void =>
        target.set(values.subarray(first, first + target.length));
      stage(arena.stagedParents, hung.parent);
      stage(arena.stagedEdges, hung.edge);
      stage(arena.stagedTiles, hung.tile);
      stage(arena.stagedPinLows, hung.pinLow);
      stage(arena.stagedPinHighs, hung.pinHigh);
      kernel.shareOnce(Job.Pack, byNet.subarray(from, to), TREES_PER_TASK / 4);
    }
  }

  /** A mark per tree: whether its net is in `trees`, and not locked. */
  marksOf(trees: Trees): Uint8Array {
    const marks = new Uint8Array(this.nets.length);
    const { nets } = this;
    for (let tree = 0; tree < marks.length; tree++) marks[tree] = hasTree(trees, nets[tree]) ? 1 : 0;
    return marks;
  }

  sizeOf(tree: number): number {
    return this.kernel.arena.firstNodes[tree + 1] - this.kernel.arena.firstNodes[tree];
  }

  /** The node of `trees` that has the edge of a tree's node, which is counted from its root. */
  wireOf(trees: Trees, tree: number, place: number): number {
    const { wire, firstNode } = this.hung;
    const net = this.nets[tree];
    return trees.firstNode[net] + (wire ? wire[firstNode[net] + place] - firstNode[net] : place);
  }

  /** What `lanes` stand for, by the nodes of `trees`, which lack the nets that are unplaced for being locked. */
  layers(trees: Trees, lanes: Uint8Array, moved = this.byNet): Uint8Array {
    const { arena } = this.kernel;
    const { wire, firstNode } = this.hung;
    const unpacksNext = lanes === arena.nextLanes;
    this.kernel.shareOnce(Job.UnpackLayers, moved, TREES_PER_TASK, { unpacksNext });
    const layers = wire ? new Uint8Array(wire.length) : arena.givenLayers;
    for (let node = 0; wire && node < wire.length; node++) layers[wire[node]] = arena.givenLayers[node];
    return nodesOf(layers, firstNode, trees.firstNode);
  }

  /** Likewise, as in a GridAssignment. With `pillars`, widened wires get those at both ends. */
  widening(trees: Trees, lanes: Uint8Array, pillars: boolean): Uint8Array {
    const { firstNodes } = this.kernel.arena;
    const widening = new Uint8Array(trees.edge.length);
    for (let tree = 0; tree < this.nets.length; tree++) {
      for (let node = firstNodes[tree] + 1; node < firstNodes[tree + 1]; node++) {
        if (lanes[node] < this.kernel.ports.plainLanes || lanes[node] === NO_LANE) continue;
        const wire = this.wireOf(trees, tree, node - firstNodes[tree]);
        widening[wire] |= WIDENED;
        if (pillars) for (const end of [wire, trees.parent[wire]]) widening[end] |= PILLARS;
      }
    }
    return widening;
  }

  /** Gives each tree its nodes and its driver's port. Returns `byNet`. */
  private place(): Int32Array {
    const { firstNodes, firstGiven, driverPorts } = this.kernel.arena;
    const { firstPin } = this.kernel.ports;
    const { firstNode, pinLow, pinHigh } = this.hung;
    const { nets } = this;
    const treeOfNet = new Int32Array(firstNode.length).fill(-1);
    for (let tree = 0; tree < nets.length; tree++) {
      const net = nets[tree];
      firstGiven[tree] = firstNode[net];
      firstNodes[tree + 1] = firstNodes[tree] + firstNode[net + 1] - firstNode[net];
      if (firstNode[net + 1] === firstNode[net]) continue;
      driverPorts[tree] = firstPin + Math.min(pinLow[firstNode[net]], pinHigh[firstNode[net]]);
      treeOfNet[net] = tree;
    }
    let count = 0;
    for (let net = 0; net < treeOfNet.length; net++) if (treeOfNet[net] >= 0) treeOfNet[count++] = treeOfNet[net];
    return treeOfNet.subarray(0, count);
  }
}
