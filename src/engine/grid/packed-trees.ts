import { countBelow } from '../../core/numbers.ts';
import type { DriverTrees } from '../../problems/grid/model/driver-trees.ts';
import type { Trees } from '../../problems/grid/model/grid.ts';
import { nodesOf } from '../../problems/grid/model/some-nets.ts';
import { PILLARS, WIDENED } from '../../problems/grid/model/wire-types.ts';
import { DEPTH, Job, NO_LANE, REGION_SHIFT, STAGED_NODES } from './constants.ts';
import { hasTree, numbersOf } from './edges.ts';
import type { GridKernel } from './kernel.ts';
import { sortByKeys } from './regions.ts';

export function largestTree({ firstNode }: Trees): number {
  let largest = 1;
  for (let net = 1; net < firstNode.length; net++) largest = Math.max(largest, firstNode[net] - firstNode[net - 1]);
  return largest;
}

function countingUp(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

const TREES_PER_TASK = 1024;
const STAGES = {
  parent: 'stagedParents',
  edge: 'stagedEdges',
  tile: 'stagedTiles',
  pinLow: 'stagedPinLows',
  pinHigh: 'stagedPinHighs',
} as const;

type Staged = keyof typeof STAGES;

/** The trees in the kernel's memory, one after another and unplaced at first. Tree i is that of net `nets[i]`. */
export class PackedTrees {
  readonly nets: Int32Array;

  /** Finds the 2D demand, and gives each tree its place. */
  constructor(
    private readonly kernel: Pick<GridKernel, 'arena' | 'exports' | 'ports' | 'widths' | 'shareOnce'>,
    readonly hung: DriverTrees,
    isByRegion: boolean,
  ) {
    const { arena, exports, widths, ports } = kernel;
    const { classOfNet } = widths;
    const narrowest = widths.parts.map((parts) => Math.ceil(Math.min(...parts)));
    arena.firstOfNets.set(hung.firstNode);
    if (widths.partsPerTrack > 1) arena.netParts.set(classOfNet.map((widthClass) => narrowest[widthClass]));
    else arena.netParts.fill(1);
    this.inLots(isByRegion ? ['edge', 'tile'] : ['edge'], (from, to) => {
      exports.addDemands(from, to);
      if (isByRegion) exports.findKeys(from, to);
    });
    this.nets = countingUp(classOfNet.length);
    if (isByRegion) this.nets = this.sorted(this.nets, arena.netKeys);
    arena.netOfTree.set(this.nets);
    exports.placeTrees();
    if (widths.partsPerTrack > 1) arena.widthRows.set(this.nets.map((net) => classOfNet[net] * ports.count));
  }

  /** Once the edges have their rows. */
  pack(): void {
    const { arena } = this.kernel;
    const fields: Staged[] = ['parent', 'edge', 'pinLow', 'pinHigh'];
    this.inLots(arena.tileSlots.length > 0 ? [...fields, 'tile'] : fields, (from, to) =>
      this.kernel.shareOnce(Job.Pack, arena.treeOfNet.subarray(from, to), TREES_PER_TASK / 4),
    );
  }

  /** A mark per tree: whether its net is in `trees`, and not locked. */
  marksOf(trees: Trees): Uint8Array {
    const marks = new Uint8Array(this.nets.length);
    const { nets } = this;
    for (let tree = 0; tree < marks.length; tree++) marks[tree] = hasTree(trees, nets[tree]) ? 1 : 0;
    return marks;
  }

  /** Where tree i is net i: those that are in `trees`, by rising key, none negative, and equal ones by number. */
  byKeys(trees: Trees, keys: Int32Array): Int32Array {
    const { netKeys } = this.kernel.arena;
    netKeys.set(keys);
    return this.sorted(numbersOf(this.marksOf(trees)), netKeys);
  }

  /** The same trees by the finest region in which each begins. Where any order will do, this one misses the cache least. */
  byPlace(trees: Int32Array): Int32Array {
    return this.sorted(trees, this.kernel.arena.treeKeys, [REGION_SHIFT - 2 * DEPTH, REGION_SHIFT]);
  }

  sizeOf(tree: number): number {
    return this.kernel.arena.firstNodes[tree + 1] - this.kernel.arena.firstNodes[tree];
  }

  /** The bounds that cut a list into stretches of at least `least` nodes, but for the last; and its nodes. */
  cut(trees: Int32Array, least = Infinity): { bounds: number[]; nodes: number } {
    const { firstNodes } = this.kernel.arena;
    const bounds = [0];
    let nodes = 0;
    for (let i = 0, before = 0; i < trees.length; i++) {
      nodes += firstNodes[trees[i] + 1] - firstNodes[trees[i]];
      if (nodes - before < least && i + 1 < trees.length) continue;
      bounds.push(i + 1);
      before = nodes;
    }
    return { bounds, nodes };
  }

  /** The node of `trees` that has the edge of a tree's node, which is counted from its root. */
  wireOf(trees: Trees, tree: number, place: number): number {
    const { wire, firstNode } = this.hung;
    const net = this.nets[tree];
    return trees.firstNode[net] + (wire ? wire[firstNode[net] + place] - firstNode[net] : place);
  }

  /** What `lanes` stand for, by the nodes of `trees`, which lack the nets that are unplaced for being locked. */
  layers(trees: Trees, lanes: Uint8Array, moved: Int32Array = this.kernel.arena.treeOfNet): Uint8Array {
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

  private sorted(list: Int32Array, keys: Int32Array, bits?: [number, number]): Int32Array {
    const { items, spare } = this.kernel.arena.sorting;
    items.set(list);
    return sortByKeys(this.kernel.exports, items.subarray(0, list.length), keys, spare, bits).slice();
  }

  /** Hands the kernel these fields a lot of nets at a time, so that the trees are never there twice. */
  private inLots(fields: Staged[], work: (from: number, to: number) => void): void {
    const { firstNode } = this.hung;
    const nets = firstNode.length - 1;
    for (let from = 0, to = 0; from < nets; from = to) {
      const first = firstNode[from] - (firstNode[from] % STAGED_NODES);
      to = countBelow(firstNode, first + STAGED_NODES, from, nets);
      for (const field of fields) this.kernel.arena[STAGES[field]].set(this.hung[field].subarray(first, firstNode[to]));
      work(from, to);
    }
  }
}
