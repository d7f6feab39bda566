import type { Run } from '../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Step, StepTable, Tone } from '../../../core/steps.ts';
import { counted, digits } from '../../../core/words.ts';
import { Cost } from '../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../engine/grid/kernel.ts';
import { tileXY } from '../model/geometry.ts';

/** Up to this many nodes, every net's layers are part of the steps. */
export const MAX_NODES_SHOWN = 60_000;
const MAX_TABLE_ROWS = 80;
const MAX_FILL_STEPS = 12;
const TEACHING_SIZE = 14;

/** A map of more tiles than this goes with every few steps only. */
const TILES_PER_MAP = 20_000;

export function rounded(cost: number): string {
  return Number.isFinite(cost) ? digits(Math.round(cost * 100) / 100) : '∞';
}

/** To four significant digits, or to a whole number if it has more. */
export function brief(value: number): string {
  return digits(Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Math.round(value));
}

/** Records how the kernel treats one tree, from the kernel's own tables. On a large design, only this net moves. */
export class TreeSteps {
  readonly net: number;
  readonly name: string;
  /** The problem's node for each of the tree's, the root first. */
  readonly nodes: number[];
  readonly showsEveryNet: boolean;
  private costs: number[][] = [];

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

  /** The tracks left under each of its edges, with the layers that the overflow rules strike out. */
  showRules(phase: string, line: number): void {
    const { arena, resources, problem, widths } = this.kernel;
    const costs = this.tabulate(Cost.Rules);
    const slot = (i: number, layer: number): number => resources.slotOf(problem.trees.edge[this.nodes[i]], layer);
    const isStruck = (i: number, layer: number): boolean =>
      i > 0 && slot(i, layer) >= 0 && !Number.isFinite(costs[i][layer]);
    const struck = costs.map((row, i) => row.filter((_, layer) => isStruck(i, layer)).length);
    const total = sumOf(struck);
    this.run.steps?.add({
      phase,
      line,
      caption: `Net ${this.name} has ${counted(this.nodes.length - 1, 'edge')}. The overflow rules strike out ${counted(total, 'full layer')} along it.`,
      highlights: [
        { tone: 'focus', wires: this.nodes.slice(1) },
        { tone: 'bad', label: 'A layer is full', wires: this.nodes.filter((_, i) => struck[i] > 0) },
      ],
      table: this.table('Tracks left on each layer', 1, (i, layer) => [
        slot(i, layer) < 0 ? '–' : rounded(arena.rooms[slot(i, layer)] / widths.partsPerTrack),
        isStruck(i, layer) ? 'bad' : null,
      ]),
    });
  }

  /** The DP's table, filling from the leaves to the root. */
  showTable(cost: Cost, unit: string, phase: string, line: number): void {
    this.showCosts(this.tabulate(cost), unit, phase, line);
  }

  /** Per node and layer, the least cost of the subtree at a `weight` of 0, or at the edge costs last filled. */
  tabulate(cost?: Cost): number[][] {
    if (cost !== undefined) this.kernel.exports.fillCosts(this.tree, cost, 0);
    this.kernel.exports.tabulate(this.tree);
    return this.kernel.readTable(this.tree);
  }

  showCosts(costs: number[][], unit: string, phase: string, line: number): void {
    this.costs = costs;
    const stride = Math.ceil(this.nodes.length / MAX_FILL_STEPS);
    for (let i = stride * Math.floor((this.nodes.length - 1) / stride); i >= 0; i -= stride) {
      const least = Math.min(...this.costs[i]);
      const [x, y] = this.position(i);
      const what = i === 0 ? `The whole of net ${this.name}, from its root` : `The subtree of net ${this.name}`;
      const where = i === 0 ? '' : `, with the edge into it on layer ${this.costs[i].indexOf(least) + 1}`;
      this.run.steps?.add({
        phase,
        line,
        caption: `${what} at (${x}, ${y}) costs at least ${this.inWords(least)} in ${unit}${where}.`,
        highlights: [
          { tone: 'good', label: 'Solved', wires: this.nodes.slice(Math.max(i, 1)) },
          { tone: 'focus', points: [[x, y]] },
        ],
        table: this.table(`Least ${unit} in the subtree, by the layer of its edge`, 0, (row, layer) =>
          row < i ? ['', null] : [this.inWords(this.costs[row][layer]), row === i ? 'focus' : null],
        ),
      });
    }
  }

  /** The layers that the kernel gave the tree, marked in the table if one was shown. */
  showChoice(phase: string, line: number, lead: string, layers = this.kernel.layers()): void {
    const chosen = this.nodes.map((node) => layers[node]);
    const used = [...new Set(chosen.slice(1))].sort((a, b) => a - b).map((layer) => layer + 1);
    const outcome =
      used.length === 0 ? 'lies within one GCell' : `takes ${used.length > 1 ? 'layers' : 'layer'} ${used.join(', ')}`;
    const cell = (i: number, layer: number): [string, Tone | null] => [
      this.inWords(this.costs[i][layer]),
      chosen[i] === layer ? 'good' : null,
    ];
    this.run.steps?.add({
      phase,
      line,
      caption: `${lead}: net ${this.name} ${outcome}.`,
      layers,
      only: this.nodes,
      highlights: [{ tone: 'focus', nets: [this.net] }],
      table: this.costs.length > 0 ? this.table('The layers chosen', 0, cell) : undefined,
    });
    this.costs = [];
  }

  position(i: number): [number, number] {
    const { firstNode, tile } = this.kernel.trees.hung;
    return tileXY(this.kernel.problem.grid, tile[firstNode[this.net] + i]);
  }

  table(title: string, firstRow: number, cell: (i: number, layer: number) => [string, Tone | null]): StepTable {
    const { grid } = this.kernel.problem;
    const { firstNode, pinLow } = this.kernel.trees.hung;
    const layers = Array.from({ length: grid.layers }, (_, layer) => layer);
    const rows = this.nodes.slice(0, MAX_TABLE_ROWS).map((node, i) => {
      const cells = i < firstRow ? [] : layers.map((layer) => cell(i, layer));
      const role = i === 0 ? ' root' : pinLow[firstNode[this.net] + i] === NO_LAYER ? '' : ' pin';
      return {
        cells: [`(${this.position(i).join(', ')})${role}`, ...cells.map(([text]) => text)],
        cellTones: [null, ...cells.map(([, tone]) => tone)],
        about: { wires: i === 0 ? [] : [node], points: [this.position(i)] },
      };
    });
    return {
      title: this.nodes.length > MAX_TABLE_ROWS ? `${title} (the first ${MAX_TABLE_ROWS} GCells)` : title,
      columns: ['GCell', ...layers.map((layer) => `L${layer + 1}`)],
      rows: rows.slice(firstRow),
    };
  }

  private inWords(cost: number): string {
    return this.kernel.options.electrics && Number.isFinite(cost) ? brief(cost) : rounded(cost);
  }
}
