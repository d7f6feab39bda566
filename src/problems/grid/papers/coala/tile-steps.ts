import type { Run } from '../../../../core/algorithm/run.ts';
import { sumOf } from '../../../../core/numbers.ts';
import type { Step, StepGraph } from '../../../../core/steps.ts';
import type { CoalaKernel } from '../../../../engine/coala.ts';
import { pinCount, tileOf, tileXY } from '../../model/geometry.ts';
import { FIRST_COUNTED_LAYER } from '../../model/tile-capacity.ts';
import { MAX_NODES_SHOWN } from '../tree-steps.ts';

const MOST_NETS_DRAWN = 4;
const TEACHING_SIZE = 14;

/** What the steps of COALA and of its baseline share. It only reads the kernel. */
export class TileSteps {
  /** On a large design, the one net whose layers are part of the steps. */
  readonly followed: number | null = null;

  constructor(
    readonly kernel: CoalaKernel,
    readonly run: Run,
  ) {
    if (!run.steps || kernel.problem.trees.parent.length <= MAX_NODES_SHOWN) return;
    this.followed = this.netToFollow(run.steps.followedNet);
    run.steps.abridge();
  }

  /** A step that brings every net, or on a large design the followed one, to its present layers. */
  add(step: Step): void {
    const only = this.followed === null ? undefined : this.nodesOf(this.followed);
    const highlights = step.highlights ?? (only && [{ tone: 'focus' as const, nets: [this.followed as number] }]);
    this.run.steps?.add({ ...step, highlights, layers: this.kernel.arrays.layers, only });
  }

  nodesOf(net: number): number[] {
    const { firstNode } = this.kernel.problem.trees;
    return Array.from({ length: firstNode[net + 1] - firstNode[net] }, (_, i) => firstNode[net] + i);
  }

  position(point: number): [x: number, y: number] {
    const { grid } = this.kernel.problem;
    return tileXY(grid, tileOf(grid, point));
  }

  /** `valueAt` gets the tile's point on the lowest layer. */
  map(title: string, unit: string, valueAt: (base: number) => number): NonNullable<Step['map']> {
    const { cols, rows, layers } = this.kernel.problem.grid;
    return { title, unit, values: new Float32Array(cols * rows).map((_, tile) => valueAt(tile * layers)) };
  }

  overflow(): { total: number; map: Step['map'] } {
    const { room } = this.kernel.arrays;
    const map = this.map('GCell overflow', 'half tracks', (base) => {
      let sum = 0;
      for (let layer = FIRST_COUNTED_LAYER; layer < this.kernel.problem.grid.layers; layer++)
        sum += Math.max(0, -room[base + layer]);
      return sum;
    });
    return { total: sumOf(map.values), map };
  }

  /** The present wires of the first of these nets, which have left their trees. */
  routes(nets: number[]): StepGraph | undefined {
    const { layers } = this.kernel.problem.grid;
    const title = nets.length > MOST_NETS_DRAWN ? `${MOST_NETS_DRAWN} of the rerouted nets` : 'The rerouted nets';
    const graph: StepGraph = { title, place: 'over', nodes: [], edges: [] };
    for (const net of nets.slice(0, MOST_NETS_DRAWN)) {
      for (const [from, to] of this.kernel.segmentsOf(net)) {
        if (to - from >= layers) this.join(graph, from, to, { tone: 'focus', about: { nets: [net] } });
      }
    }
    return graph.edges.length > 0 ? graph : undefined;
  }

  join(graph: StepGraph, from: number, to: number, look: Omit<StepGraph['edges'][number], 'from' | 'to'>): void {
    const [start, end] = [from, to].map((point) => {
      const [x, y] = this.position(point);
      return graph.nodes.push({ x, y }) - 1;
    });
    graph.edges.push({ ...look, from: start, to: end });
  }

  private netToFollow(asked: number | null): number {
    const { nets, trees } = this.kernel.problem;
    const size = (net: number): number => trees.firstNode[net + 1] - trees.firstNode[net];
    if (asked !== null && size(asked) > 1) return asked;
    const unfitness = (net: number): number => Math.abs(size(net) - TEACHING_SIZE) + Math.abs(pinCount(nets, net) - 3);
    return nets.names.reduce((best, _, net) => (unfitness(net) < unfitness(best) ? net : best), 0);
  }
}
