import { NO_LAYER } from '../../core/layers.ts';
import type { DriverTrees } from '../../problems/grid/model/driver-trees.ts';
import type { Trees } from '../../problems/grid/model/grid.ts';
import { nodesOf } from '../../problems/grid/model/some-nets.ts';
import { PILLARS, WIDENED } from '../../problems/grid/model/wire-types.ts';
import type { Arena } from './arena.ts';
import {
  CHILDREN_SHIFT,
  DIRECTION_SHIFT,
  NO_LANE,
  NO_PIN,
  NO_TABLE,
  PIN_HIGH_SHIFT,
  SECOND_CHILD_SHIFT,
} from './constants.ts';
import { hasTree } from './edges.ts';
import { Junctions, ROOT } from './junctions.ts';
import type { Ports } from './ports.ts';
import type { Resources } from './resources.ts';
import type { Widths } from './widths.ts';

export function largestTree({ firstNode }: Trees): number {
  let largest = 1;
  for (let net = 1; net < firstNode.length; net++) largest = Math.max(largest, firstNode[net] - firstNode[net - 1]);
  return largest;
}

/** The trees in the kernel's memory, one after another and unplaced at first. Tree i is that of net `nets[i]`. */
export class PackedTrees {
  private readonly junctions: Junctions;
  /** Per node of the tree being packed: its children but the first so far, and the earliest of them. */
  private readonly laterCounts: Uint8Array;
  private readonly laterChildren: Int32Array;
  /** The lanes that `layers` read last, and its answer for all trees. After a small edit, few differ. */
  private readonly lastLanes: Uint8Array;
  private readonly lastLayers: Uint8Array;

  constructor(
    private readonly arena: Arena,
    private readonly ports: Ports,
    private readonly resources: Resources,
    readonly hung: DriverTrees,
    readonly nets: Int32Array,
    widths: Widths,
  ) {
    this.junctions = new Junctions(arena.junctionTables, ports);
    this.laterCounts = new Uint8Array(largestTree(hung));
    this.laterChildren = new Int32Array(this.laterCounts.length);
    arena.nodeLanes.fill(NO_LANE);
    for (let tree = 0; tree < nets.length; tree++) this.pack(tree);
    this.lastLanes = arena.nodeLanes.slice();
    this.lastLayers = new Uint8Array(hung.edge.length).fill(NO_LAYER);
    if (widths.partsPerTrack > 1) arena.widthRows.set(nets.map((net) => widths.classOfNet[net] * ports.count));
    if (arena.parents.length > 0)
      this.forEachNode(
        (node, own, shift) => (arena.parents[node] = hung.parent[own] < 0 ? -1 : hung.parent[own] + shift),
      );
    if (arena.tileSlots.length > 0)
      this.forEachNode(
        (node, own) => (arena.tileSlots[node] = resources.firstTileSlot + hung.tile[own] * ports.tileLanes),
      );
  }

  /** A mark per tree: whether its net is in `trees`, and not locked. */
  marksOf(trees: Trees): Uint8Array {
    const marks = new Uint8Array(this.nets.length);
    const { nets } = this;
    for (let tree = 0; tree < marks.length; tree++) marks[tree] = hasTree(trees, nets[tree]) ? 1 : 0;
    return marks;
  }

  sizeOf(tree: number): number {
    return this.arena.firstNodes[tree + 1] - this.arena.firstNodes[tree];
  }

  /** Visits each of the kernel's nodes with its number in `hung`, which is less by `shift`. */
  forEachNode(visit: (node: number, own: number, shift: number) => unknown): void {
    const { firstNodes } = this.arena;
    for (let tree = 0; tree < this.nets.length; tree++) {
      const shift = firstNodes[tree] - this.hung.firstNode[this.nets[tree]];
      for (let node = firstNodes[tree]; node < firstNodes[tree + 1]; node++) visit(node, node - shift, shift);
    }
  }

  /** The node of `trees` that has the edge of a tree's node, which is counted from its root. */
  wireOf(trees: Trees, tree: number, place: number): number {
    const { wire, firstNode } = this.hung;
    const net = this.nets[tree];
    return trees.firstNode[net] + (wire ? wire[firstNode[net] + place] - firstNode[net] : place);
  }

  /** What `lanes` stand for, by the nodes of `trees`, which lack the nets that are unplaced for being locked. */
  layers(trees: Trees, lanes: Uint8Array): Uint8Array {
    this.readLanes(lanes);
    return nodesOf(this.lastLayers, this.hung.firstNode, trees.firstNode);
  }

  /** Likewise, as in a GridAssignment. With `pillars`, widened wires get those at both ends. */
  widening(trees: Trees, lanes: Uint8Array, pillars: boolean): Uint8Array {
    const { firstNodes } = this.arena;
    const widening = new Uint8Array(trees.edge.length);
    for (let tree = 0; tree < this.nets.length; tree++) {
      for (let node = firstNodes[tree] + 1; node < firstNodes[tree + 1]; node++) {
        if (lanes[node] < this.ports.plainLanes || lanes[node] === NO_LANE) continue;
        const wire = this.wireOf(trees, tree, node - firstNodes[tree]);
        widening[wire] |= WIDENED;
        if (pillars) for (const end of [wire, trees.parent[wire]]) widening[end] |= PILLARS;
      }
    }
    return widening;
  }

  private readLanes(lanes: Uint8Array): void {
    const { firstNodes, shapes, portLayers } = this.arena;
    const { lastLanes, lastLayers, nets } = this;
    const { wire, firstNode } = this.hung;
    const perWay = this.ports.lanes;
    for (let node = 0, tree = 0, last = firstNodes[nets.length]; node < last; node++) {
      if (lanes[node] === lastLanes[node]) continue;
      while (firstNodes[tree + 1] <= node) tree++;
      const shift = firstNode[nets[tree]] - firstNodes[tree];
      const end = firstNodes[tree + 1];
      for (let at = firstNodes[tree] + 1; at < end; at++) {
        const port = ((shapes[at] >> DIRECTION_SHIFT) & 1) * perWay + lanes[at];
        lastLayers[wire ? wire[at + shift] : at + shift] = lanes[at] === NO_LANE ? NO_LAYER : portLayers[port];
      }
      node = end - 1;
    }
    lastLanes.set(lanes);
  }

  /** Last node first, so that a node's children are known when it comes. */
  private pack(tree: number): void {
    const { firstNodes, nodeSlots, junctions, shapes, nextSiblings, nodeLanes, driverPorts } = this.arena;
    const { firstNode, parent, edge, pinLow, pinHigh } = this.hung;
    const { laterCounts, laterChildren, junctions: tables } = this;
    const { rowOf } = this.resources.edges;
    const { plainLanes } = this.ports;
    const root = firstNode[this.nets[tree]];
    const end = firstNode[this.nets[tree] + 1];
    const shift = firstNodes[tree] - root;
    firstNodes[tree + 1] = end + shift;
    // Of the node after this one.
    let lastParent = -1;
    let lastWay = 0;
    for (let node = end - 1; node >= root; node--) {
      const later = laterCounts[node - root];
      const children = lastParent === node ? later + 1 : 0;
      let shape = Math.min(pinLow[node], NO_PIN) | (pinHigh[node] << PIN_HIGH_SHIFT) | (children << CHILDREN_SHIFT);
      let ways = children > 0 ? lastWay : 0;
      let second = 0;
      if (later > 0) {
        second = laterChildren[node - root] - node;
        ways |= (edge[node + second] & 1) << 1;
        nextSiblings[node + 1 + shift] = node + second + shift;
        laterCounts[node - root] = 0;
      }
      if (node > root) {
        const own = edge[node];
        lastParent = parent[node];
        lastWay = own & 1;
        shape |= lastWay << DIRECTION_SHIFT;
        nodeSlots[node + shift] = rowOf[own] * plainLanes;
        if (lastParent !== node - 1) {
          const above = lastParent - root;
          if (laterCounts[above]++ > 0) nextSiblings[node + shift] = laterChildren[above] + shift;
          laterChildren[above] = node;
        }
      } else {
        ways |= ROOT;
        nodeLanes[node + shift] = 0;
        driverPorts[tree] = this.ports.firstPin + Math.min(pinLow[node], pinHigh[node]);
      }
      shapes[node + shift] = shape;
      const hasTable = children <= 2 && second >> (32 - SECOND_CHILD_SHIFT) === 0;
      junctions[node + shift] = hasTable ? tables.of(shape, ways) | (second << SECOND_CHILD_SHIFT) : NO_TABLE;
    }
  }
}
