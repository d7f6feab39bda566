import FlatQueue from 'flatqueue';
import { sumOf } from '../../../../core/numbers.ts';
import { Random } from '../../../../core/random.ts';
import type { StepGraph, StepTable, Working } from '../../../../core/steps.ts';
import { counted } from '../../../../core/words.ts';
import { type Cell, rowOf, short, summed } from '../../../../core/working.ts';
import { dartsByVertex, type WeightedGraph } from '../planar/graph.ts';
import { CITATIONS } from './citations.ts';
import type { MethodContext } from './shared/context.ts';
import { defineTwoLayer } from './shared/define-two-layer.ts';
import { clique, clusterGraph, inVias, type LinkGraph, linkPicture, VIA, weightedGraphOf } from './shared/links.ts';
import {
  aboutClusters,
  briefSum,
  clusterName,
  describeCluster,
  litClusters,
  MAX_LABELLED,
  MAX_LISTED,
  signed,
} from './shared/pictures.ts';
import { freeClusters, viasOf } from './shared/switching.ts';

const lines = {
  Gains: 'gain of a cluster = weight to its own side − weight to the other',
  Move: 'move the unmoved cluster of highest gain; update its neighbours',
  Commit: 'keep the moves up to the best total, if that is positive, and repeat',
};

/** On a large layout, the moves of a pass after this many are recorded in one step. */
const MAX_MOVES_RECORDED = 60;

/** A cut, and what moving each vertex across would add to it. */
export class CutGains {
  readonly side: Uint8Array;
  readonly gain: Float64Array;
  readonly darts: number[][];

  constructor(readonly graph: WeightedGraph) {
    this.side = new Uint8Array(graph.vertexCount);
    this.darts = dartsByVertex(graph);
    this.gain = Float64Array.from(this.darts, (darts) =>
      darts.reduce((sum, dart) => sum + graph.weights[dart >> 1], 0),
    );
  }

  move(vertex: number): void {
    const { side, gain, graph } = this;
    for (const dart of this.darts[vertex]) {
      const other = graph.ends[dart ^ 1];
      gain[other] += (side[other] === side[vertex] ? -2 : 2) * graph.weights[dart >> 1];
    }
    side[vertex] ^= 1;
    gain[vertex] = 0 - gain[vertex];
  }

  /** Moves each of `vertices` once, the best first, and yields it with its gain. */
  *moveAll(vertices: number[]): Generator<{ vertex: number; gain: number }> {
    const unmoved = new Set(vertices);
    const queue = new FlatQueue<number>();
    for (const vertex of vertices) queue.push(vertex, -this.gain[vertex]);
    while (queue.length > 0) {
      const gain = -(queue.peekValue() as number);
      const vertex = queue.pop() as number;
      if (gain !== this.gain[vertex] || !unmoved.delete(vertex)) continue;
      this.move(vertex);
      for (const dart of this.darts[vertex]) {
        const other = this.graph.ends[dart ^ 1];
        if (unmoved.has(other)) queue.push(other, -this.gain[other]);
      }
      yield { vertex, gain };
    }
  }
}

class Swapper {
  readonly cut: CutGains;
  private readonly graph: LinkGraph;

  constructor(private readonly context: MethodContext<keyof typeof lines>) {
    this.graph = clusterGraph(context.model, clique);
    this.cut = new CutGains(weightedGraphOf(this.graph));
  }

  bits(): Uint8Array {
    return this.context.model.start.map((bit, cluster) => bit ^ this.cut.side[cluster]);
  }

  /** Whether the pass raised the cut. */
  pass(number: number, clusters: number[]): boolean {
    const { context, cut } = this;
    context.steps?.add('Gains', {
      caption: `Pass ${number} starts with ${counted(viasOf(context.model, this.bits()), 'via')}, and a positive gain at ${counted(clusters.filter((cluster) => cut.gain[cluster] > 0).length, 'cluster')}.`,
      bits: this.bits(),
      graph: this.picture(),
      table: this.gainTable(clusters),
    });
    const moved: number[] = [];
    let total = 0;
    let best = { total, length: 0 };
    for (const { vertex, gain } of cut.moveAll(clusters)) {
      moved.push(vertex);
      total += gain;
      if (total > best.total) best = { total, length: moved.length };
      if (moved.length <= MAX_MOVES_RECORDED) this.recordMove(vertex, gain, total);
    }
    const undone = moved.splice(best.length);
    for (const vertex of undone) cut.move(vertex);
    context.steps?.add('Commit', {
      caption: `The running total peaks at ${signed(best.total / VIA)} after ${counted(moved.length, 'move')}; taking back ${counted(undone.length, 'later move')} leaves ${counted(viasOf(context.model, this.bits()), 'via')}.`,
      bits: this.bits(),
      highlights: [litClusters(context.model, moved, 'good', 'Kept')],
    });
    return best.total > 0;
  }

  private recordMove(cluster: number, gain: number, total: number): void {
    const { model } = this.context;
    this.context.steps?.add('Move', {
      caption: `Moving ${describeCluster(model, cluster)} gains ${signed(gain / VIA)} and leaves ${counted(viasOf(model, this.bits()), 'via')}; the running total is ${signed(total / VIA)}.`,
      bits: this.bits(),
      highlights: [litClusters(model, [cluster], 'focus', 'Moved')],
      graph: this.picture(cluster),
      working: [
        ...this.gainWorking(cluster, this.cut.side[cluster] ^ 1),
        `total = ${summed([total - gain, gain].map(inVias))}`,
      ],
      curve: { 'running total': total / VIA },
    });
  }

  private gainTable(clusters: number[]): StepTable {
    const { gain, side } = this.cut;
    const ranked = clusters.toSorted((a, b) => gain[b] - gain[a]).slice(0, MAX_LISTED);
    const rows = ranked.map((cluster, rank) => {
      const working = this.gainWorking(cluster, side[cluster]);
      const cell: Cell = { text: short(gain[cluster] / VIA), working, tone: rank === 0 ? 'focus' : null };
      return rowOf([clusterName(cluster), side[cluster] + 1, cell], aboutClusters(this.context.model, [cluster]));
    });
    return { title: 'Gains', columns: ['Cluster', 'Side', 'Gain'], rows };
  }

  /** The gain of moving a cluster away from the side `own`. */
  private gainWorking(cluster: number, own: number): Working {
    const { darts, graph, side } = this.cut;
    const [inside, across] = [own, own ^ 1].map((which) => {
      const some = darts[cluster].filter((dart) => side[graph.ends[dart ^ 1]] === which);
      const names = some.slice(0, MAX_LISTED).map((dart) => clusterName(graph.ends[dart ^ 1]));
      return { names: names.join(', ') || 'none', weights: some.map((dart) => graph.weights[dart >> 1] / VIA) };
    });
    return [
      `own side (${inside.names}) = ${briefSum(inside.weights)}`,
      `other side (${across.names}) = ${briefSum(across.weights)}`,
      `gain(${clusterName(cluster)}) = own − other = ${summed([sumOf(inside.weights), -sumOf(across.weights)])}`,
    ];
  }

  /** On a large layout, only the surroundings of the cluster just moved, if there is one. */
  private picture(moved?: number): StepGraph {
    const { graph, cut } = this;
    const isLocal = moved !== undefined && graph.vertexCount > MAX_LABELLED;
    return linkPicture(
      this.context.model,
      { ...graph, title: 'Cluster graph with gains' },
      {
        links: isLocal ? cut.darts[moved].map((dart) => graph.links[dart >> 1]) : graph.links,
        node: (vertex) => ({
          label: `${clusterName(vertex)}: ${signed(cut.gain[vertex] / VIA)}`,
          tone: { group: cut.side[vertex] },
        }),
      },
    );
  }
}

export const xiongKuhSwap = defineTwoLayer({
  id: 'xiong-kuh-swap',
  name: 'Xiong and Kuh: vertex swapping',
  summary: 'Improves a cut of the cluster graph by passes of single moves, in the manner of Kernighan and Lin.',
  citation: CITATIONS.xiongKuh,
  guarantee: 'A local optimum only.',
  usesSeed: true,
  options: {
    start: {
      type: 'choice',
      choices: ['input', 'random'],
      default: 'input',
      label: 'First partition',
      help: 'Whether the clusters start on their input layers, or on random ones.',
    },
  },
  lines,
  async solve(context, { start }) {
    const swapper = new Swapper(context);
    const clusters = freeClusters(context.model);
    const random = new Random(context.run.seed);
    if (start === 'random') for (const cluster of clusters) if (random.below(2)) swapper.cut.move(cluster);
    for (let pass = 1; swapper.pass(pass, clusters) && !(await context.run.shouldStop()); pass++) {
      context.progress('Commit', pass / (pass + 3), swapper.bits());
    }
    return { bits: swapper.bits() };
  },
});
