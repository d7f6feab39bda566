import type { Run } from '../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import type { Step, StepTable, Things } from '../../../core/steps.ts';
import { type Cell, rowOf } from '../../../core/working.ts';
import type { Cost } from '../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../engine/grid/kernel.ts';
import { tileXY } from '../model/geometry.ts';

/** Up to this many nodes, every net's layers are part of the steps. */
export const MAX_NODES_SHOWN = 60_000;
const MAX_TABLE_ROWS = 80;
const TEACHING_SIZE = 14;

/** A map of more tiles than this goes with every few steps only. */
const TILES_PER_MAP = 20_000;

export function vertexName(i: number | string): string {
  return `v_{${i}}`;
}

/** One tree as steps see it, with its vertices numbered in preorder from the root. On a large design, only this net moves. */
export class TreeSteps {
  readonly net: number;
  readonly name: string;
  /** The problem's node for each of the tree's, the root first. */
  readonly nodes: number[];
  readonly showsEveryNet: boolean;

  constructor(
    readonly kernel: GridKernel,
    readonly tree: number,
    readonly run: Run,
  ) {
    const { trees, problem } = kernel;
    this.net = trees.nets[tree];
    this.name = problem.nets.names[this.net];
    this.nodes = Array.from({ length: trees.sizeOf(tree) }, (_, place) => trees.wireOf(problem.trees, tree, place));
    this.showsEveryNet = problem.trees.edge.length <= MAX_NODES_SHOWN;
    if (!this.showsEveryNet) run.steps?.abridge();
  }

  /**
   * Follows the net that the user asked for, if it is among `trees`. Otherwise, where delay counts, the weightiest whose
   * table fits; else one of about `size` nodes that has several pins.
   */
  static following(kernel: GridKernel, trees: Int32Array, run: Run, size = TEACHING_SIZE): TreeSteps {
    const { firstPin } = kernel.problem.nets;
    const { nodeWeights, firstNodes } = kernel.arena;
    const fitness = (tree: number): number => {
      const [net, nodes] = [kernel.trees.nets[tree], kernel.trees.sizeOf(tree)];
      if (net === run.steps?.followedNet) return Infinity;
      if (kernel.options.electrics) return nodes > MAX_TABLE_ROWS ? 0 : nodeWeights[firstNodes[tree]] * (nodes - 1);
      return -Math.abs(nodes - size) - (firstPin[net + 1] - firstPin[net] > 2 ? 0 : TEACHING_SIZE / 2);
    };
    return new TreeSteps(
      kernel,
      trees.reduce((best, tree) => (fitness(tree) >= fitness(best) ? tree : best)),
      run,
    );
  }

  /** A step that brings every net, or on a large design this one, to its present layers. */
  add(step: Step, layers?: Uint8Array): void {
    const { showsEveryNet } = this;
    this.run.steps?.add({
      highlights: showsEveryNet ? undefined : [{ tone: 'focus', label: `Net ${this.name}`, nets: [this.net] }],
      ...step,
      layers: layers ?? this.kernel.layers(),
      only: showsEveryNet ? undefined : this.nodes,
    });
  }

  /** Per tile, the highest of these values on the slots that leave it; on a large grid, only in every few turns. */
  mapOf(perSlot: Float32Array, turn: number, title: string, unit: string): Step['map'] {
    const { cols, rows, layers } = this.kernel.problem.grid;
    if (turn % Math.ceil((cols * rows) / TILES_PER_MAP) !== 0) return undefined;
    const values = new Float32Array(cols * rows);
    this.kernel.resources.onGrid(perSlot).forEach((value, slot) => {
      const tile = Math.floor(slot / (2 * layers));
      values[tile] = Math.max(values[tile], value);
    });
    return { title, unit, values };
  }

  fillCosts(cost: Cost): void {
    this.kernel.exports.fillCosts(this.tree, cost, 0);
  }

  /** Per vertex and layer, the least cost of the subtree at the edge costs last filled. */
  tabulate(): number[][] {
    this.kernel.exports.tabulate(this.tree);
    return this.kernel.readTable(this.tree);
  }

  position(i: number): [number, number] {
    const { firstNode, tile } = this.kernel.trees.hung;
    return tileXY(this.kernel.problem.grid, tile[firstNode[this.net] + i]);
  }

  childrenOf(i: number): number[] {
    const { firstNodes, nextSiblings } = this.kernel.arena;
    const { firstNode, parent } = this.kernel.trees.hung;
    const [own, root] = [firstNode[this.net] + i, firstNodes[this.tree]];
    const children: number[] = [];
    for (let child = parent[own + 1] === own ? root + i + 1 : 0; child > 0; child = nextSiblings[child])
      children.push(child - root);
    return children;
  }

  /** The lowest and the highest, without repeats. */
  pinLayersOf(i: number): number[] {
    const { firstNode, pinLow, pinHigh } = this.kernel.trees.hung;
    const node = firstNode[this.net] + i;
    return pinLow[node] === NO_LAYER ? [] : [...new Set([pinLow[node], pinHigh[node]])];
  }

  /** The GCell edge from a vertex to its parent. */
  edgeOf(i: number): number {
    return this.kernel.problem.trees.edge[this.nodes[i]];
  }

  /** -1 if the layer does not run the way of that edge. */
  laneOf(i: number, layer: number): number {
    return this.kernel.ports.open[this.edgeOf(i) & 1].indexOf(layer);
  }

  edgeCostOf(i: number, layer: number): number {
    return this.kernel.arena.scratch[0].edgeCosts[i * this.kernel.ports.lanes + this.laneOf(i, layer)];
  }

  /** As many vertices as a table holds, in preorder, with vertex `i` and those after it if not all fit. */
  verticesFrom(i: number): number[] {
    const first = Math.max(0, Math.min(i, this.nodes.length - MAX_TABLE_ROWS));
    return Array.from({ length: Math.min(MAX_TABLE_ROWS, this.nodes.length) }, (_, place) => first + place);
  }

  /** Makes the net stand out, and names these vertices and the children of the one in `focus`. */
  inView(vertices: number[], focus?: number): Pick<Step, 'graph' | 'spotlight'> {
    const all = new Set(focus === undefined ? vertices : [...vertices, ...this.childrenOf(focus)]);
    const nodes = Array.from(all, (i) => {
      const [x, y] = this.position(i);
      return { x, y, label: vertexName(i), tone: i === focus ? ('focus' as const) : undefined, about: this.about(i) };
    });
    const title = `The tree of net ${this.name}, with the root ${vertexName(0)}`;
    return { graph: { title, place: 'over', nodes, edges: [] }, spotlight: [this.net] };
  }

  /** A row per vertex, and a column per layer. */
  table(
    { title, note, layer: symbol }: { title: string; note: string; layer: string },
    vertices: number[],
    cell: (i: number, layer: number) => Cell,
  ): StepTable {
    const layers = Array.from({ length: this.kernel.ports.layerCount }, (_, layer) => layer);
    const rows = vertices.map((i) => {
      const name = `${vertexName(i)}${this.pinLayersOf(i).length > 0 ? ' pin' : ''}`;
      return rowOf([name, ...layers.map((layer) => cell(i, layer))], this.about(i));
    });
    return {
      title,
      note,
      columns: ['', ...layers.map((layer) => `${layer === 0 ? `${symbol} = ` : ''}${layer + 1}`)],
      rows,
    };
  }

  private about(i: number): Things {
    return { wires: i === 0 ? [] : [this.nodes[i]], points: [this.position(i)] };
  }
}
