import type { EdgeCost, GridKernel } from '../../engine/grid/kernel.ts';
import { CLOSED } from '../../engine/grid/limits.ts';
import { NO_LAYER } from '../../model/layers.ts';
import { sumOf } from '../../model/numbers.ts';
import type { StepTable, Tone } from '../../model/steps.ts';
import { counted } from '../../model/words.ts';
import type { Run } from '../run.ts';

/** Up to this many nodes, every net's layers are part of the steps. */
export const MAX_NODES_SHOWN = 60_000;
const MAX_TABLE_ROWS = 80;
const MAX_FILL_STEPS = 12;
const TEACHING_SIZE = 14;

export function showsEveryNet(kernel: GridKernel): boolean {
  return kernel.arena.nodeLayers.length <= MAX_NODES_SHOWN;
}

/** The net that the user asked for, if it has a tree; else one whose table is short, but has several pins. */
export function netToFollow({ order, problem }: GridKernel, asked: number | null, size = TEACHING_SIZE): number {
  if (asked !== null && order.includes(asked)) return asked;
  const { firstPin } = problem.nets;
  const { firstNode } = problem.trees;
  const unfitness = (net: number): number =>
    Math.abs(firstNode[net + 1] - firstNode[net] - size) +
    (firstPin[net + 1] - firstPin[net] > 2 ? 0 : TEACHING_SIZE / 2);
  return order.reduce((best, net) => (unfitness(net) <= unfitness(best) ? net : best));
}

export function rounded(cost: number): string {
  return Number.isFinite(cost) ? String(Math.round(cost * 100) / 100) : '∞';
}

/** Tells how the kernel treats one tree, from the kernel's own tables. */
export class TreeSteps {
  readonly name: string;
  /** The tree's nodes, the root first. */
  readonly nodes: number[];
  private costs: number[][] = [];

  constructor(
    readonly kernel: GridKernel,
    readonly net: number,
    readonly run: Run,
  ) {
    const { firstNode } = kernel.problem.trees;
    this.name = kernel.problem.nets.names[net];
    this.nodes = Array.from({ length: firstNode[net + 1] - firstNode[net] }, (_, i) => firstNode[net] + i);
  }

  /** The tracks left under each of its edges, with the layers that the overflow rules strike out. */
  showRules(phase: string, line: number): void {
    const { rooms, lanes } = this.kernel.arena;
    const { problem, partsPerTrack } = this.kernel;
    const costs = this.kernel.tabulate(this.net, { by: 'rules', priceShare: 0 });
    const room = (i: number, layer: number): number => rooms[problem.trees.edge[this.nodes[i]] * lanes + layer];
    const isStruck = (i: number, layer: number): boolean =>
      i > 0 && room(i, layer) !== CLOSED && !Number.isFinite(costs[i][layer]);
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
        room(i, layer) === CLOSED ? '–' : rounded(room(i, layer) / partsPerTrack),
        isStruck(i, layer) ? 'bad' : null,
      ]),
    });
  }

  /** The DP's table, filling from the leaves to the root. */
  showTable(cost: EdgeCost, phase: string, line: number): void {
    const unit = cost.by === 'history' ? 'vias and congestion' : cost.by === 'prices' ? 'vias and prices' : 'vias';
    this.showCosts(this.kernel.tabulate(this.net, cost), unit, phase, line);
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
        caption: `${what} at (${x}, ${y}) costs at least ${rounded(least)} in ${unit}${where}.`,
        highlights: [
          { tone: 'good', label: 'Solved', wires: this.nodes.slice(Math.max(i, 1)) },
          { tone: 'focus', points: [[x, y]] },
        ],
        table: this.table(`Least ${unit} in the subtree, by the layer of its edge`, 0, (row, layer) =>
          row < i ? ['', null] : [rounded(this.costs[row][layer]), row === i ? 'focus' : null],
        ),
      });
    }
  }

  /** The layers that the kernel gave the tree, marked in the table if one was shown. */
  showChoice(phase: string, line: number, lead: string, layers = this.kernel.arena.nodeLayers): void {
    const chosen = layers.subarray(this.nodes[0], this.nodes[0] + this.nodes.length);
    const used = [...new Set(chosen.subarray(1))].sort((a, b) => a - b).map((layer) => layer + 1);
    const outcome =
      used.length === 0 ? 'lies within one tile' : `takes ${used.length > 1 ? 'layers' : 'layer'} ${used.join(', ')}`;
    const cell = (i: number, layer: number): [string, Tone | null] => [
      rounded(this.costs[i][layer]),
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
    const { grid, trees } = this.kernel.problem;
    const tile = trees.tile[this.nodes[i]];
    return [tile % grid.cols, Math.floor(tile / grid.cols)];
  }

  table(title: string, firstRow: number, cell: (i: number, layer: number) => [string, Tone | null]): StepTable {
    const { grid, trees } = this.kernel.problem;
    const layers = Array.from({ length: grid.layers }, (_, layer) => layer);
    const rows = this.nodes.slice(0, MAX_TABLE_ROWS).map((node, i) => {
      const cells = i < firstRow ? [] : layers.map((layer) => cell(i, layer));
      const role = i === 0 ? ' root' : trees.pinLow[node] === NO_LAYER ? '' : ' pin';
      return {
        cells: [`(${this.position(i).join(', ')})${role}`, ...cells.map(([text]) => text)],
        cellTones: [null, ...cells.map(([, tone]) => tone)],
        about: { wires: i === 0 ? [] : [node], points: [this.position(i)] },
      };
    });
    return {
      title: this.nodes.length > MAX_TABLE_ROWS ? `${title} (the first ${MAX_TABLE_ROWS} tiles)` : title,
      columns: ['Tile', ...layers.map((layer) => `L${layer + 1}`)],
      rows: rows.slice(firstRow),
    };
  }
}
