import type { Run } from '../../../../core/algorithm/run.ts';
import { groupByKey, listAt } from '../../../../core/lists.ts';
import type { Highlight, StepGraph, Tone } from '../../../../core/steps.ts';
import { counted, digits } from '../../../../core/words.ts';
import { countVias } from '../../model/legality.ts';
import { describeNetsOf } from '../../model/places.ts';
import type { Clusters, Lists, WireProblem } from '../../model/problem.ts';
import { describeLegalising } from '../../papers/legalising.ts';
import { type GraphNode, nodeOver } from '../../papers/two-layer/shared/pictures.ts';
import { viasIn } from '../change-costs.ts';
import type { TableWatcher } from '../eliminate.ts';
import { lineOf } from '../pseudocode.ts';
import { fitsInStep, MAX_DETAILED_STEPS, recordTable, type VariableLabels } from '../steps.ts';
import type { BlockProgress } from './block-search.ts';
import type { Block } from './blocks.ts';
import type { CutGraph } from './cut-graph.ts';
import { GROUND } from './cut-problem.ts';
import { heaviestEdge, type Reduction } from './reduce.ts';
import type { CutObserver, CutState } from './solve-cut.ts';

const MAX_GRAPH_NODES = 600;

/** Records a two-layer run as progress and as steps. Vertex v is called cluster v. */
export class ClusterTracer implements CutObserver {
  private piecesOf: Lists | undefined;
  private readonly setAside = new Set<number>();
  private tableCount = 0;
  private blocks: Block[] = [];
  private readonly begun = new Set<Block>();

  constructor(
    private readonly problem: WireProblem,
    private readonly clusters: Clusters,
    private readonly layersOf: (bits: Uint8Array) => Uint8Array,
    private readonly run: Run,
  ) {}

  begin(start: Uint8Array): void {
    const { count, fixedBit, clusterOf } = this.clusters;
    this.run.progress({ phase: 'Reductions', fraction: 0, lowerBound: 0, best: () => this.layersOf(start) });
    if (!this.run.steps) return;
    const layers = this.layersOf(start);
    const vias = countVias(this.problem, layers);
    const fixed = fixedBit.filter((bit) => bit >= 0).length;
    const held = fixed > 0 ? ` Pins or obstacles fix ${digits(fixed)} of them.` : '';
    this.run.steps.add({
      phase: 'Clusters',
      line: lineOf('clusters'),
      caption: `The wires make ${counted(clusterOf.length, 'piece')} in ${counted(count, 'cluster')}, which can only flip whole.${held} ${describeLegalising(this.problem, layers)}`,
      layers,
      defines: Array.from(fixedBit, (_, cluster) => ({ text: `c${cluster + 1}`, wires: this.wires([cluster + 1]) })),
      highlights: Array.from(fixedBit, (bit, cluster) =>
        this.lit([cluster + 1], bit < 0 ? { group: cluster } : 'muted'),
      ),
      curve: { Vias: vias, 'Lower bound': 0 },
    });
  }

  reduced(reduction: Reduction, graph: CutGraph): void {
    const { vertex, edges } = reduction;
    if (!this.run.steps || this.isFixed(vertex)) return;
    if (this.setAside.add(vertex).size > MAX_DETAILED_STEPS) return;
    const neighbours = edges.map(({ neighbour }) => neighbour).filter((neighbour) => neighbour !== GROUND);
    const nets = describeNetsOf(this.problem, this.wires([vertex]));
    this.run.steps.add({
      phase: 'Reductions',
      line: lineOf('reduce'),
      caption: `Cluster c${vertex} (${nets}) ${reason(reduction, neighbours)}.`,
      highlights: [this.lit([vertex], 'focus', 'Set aside'), this.lit(neighbours, { group: 1 }, 'Its neighbours')],
      graph: this.drawGraph(graph, (other) => (neighbours.includes(other) ? 'focus' : undefined)),
    });
  }

  split(graph: CutGraph, blocks: Block[]): void {
    this.blocks = blocks;
    if (!this.run.steps) return;
    const groupOf = new Map(blocks.flatMap(({ vertices }, group) => vertices.map((vertex) => [vertex, { group }])));
    const largest = blocks.reduce((most, { vertices }) => Math.max(most, vertices.length), 0);
    const rest =
      blocks.length === 0
        ? 'nothing is left'
        : `the other ${digits(groupOf.size)} form ${counted(blocks.length, 'block')}, the largest of ${digits(largest)}`;
    const bound = Math.ceil(viasIn(graph.floor));
    this.run.steps.add({
      phase: 'Blocks',
      line: lineOf('blocks'),
      caption: `With ${counted(this.setAside.size, 'cluster')} set aside, ${rest}. No answer has fewer than ${counted(bound, 'via')}.`,
      highlights: blocks.map(({ vertices }, group) => this.lit(vertices, { group })),
      graph: this.drawGraph(graph, (vertex) => groupOf.get(vertex)),
      curve: { 'Lower bound': bound },
    });
  }

  tableWatcher(names: number[]): TableWatcher | undefined {
    if (!this.run.steps || this.tableCount >= MAX_DETAILED_STEPS) return undefined;
    const describe = (local: number): VariableLabels => ({
      name: `cluster c${names[local]}`,
      states: this.clusters.inputBit[names[local] - 1] ? ['flipped', 'as is'] : ['as is', 'flipped'],
      wires: this.wires([names[local]]),
    });
    return (variable, table) => {
      if (!fitsInStep(table) || this.tableCount++ >= MAX_DETAILED_STEPS) return;
      recordTable(this.run, lineOf('eliminate'), describe(variable), Array.from(table.scope, describe), table.costs);
    };
  }

  advanced(block: Block, { method, sentence }: BlockProgress, { bits, bound }: CutState): void {
    const best = (): Uint8Array => this.layersOf(bits());
    const fraction = (this.begun.add(block).size - 0.5) / this.blocks.length;
    this.run.progress({ phase: 'Blocks', fraction, lowerBound: bound, best });
    const isLast = block === this.blocks.at(-1);
    if (!this.run.steps || (this.begun.size > MAX_DETAILED_STEPS && !isLast)) return;
    const layers = best();
    const vias = countVias(this.problem, layers);
    this.run.steps.add({
      phase: method === 'eliminate' ? 'Elimination' : method === 'planar' ? 'Matching' : 'Branch and cut',
      line: lineOf(method),
      caption: `${sentence} In all: ${counted(vias, 'via')}, and at least ${digits(bound)}.`,
      layers,
      highlights: [this.lit(block.vertices, 'focus', 'Block')],
      curve: { Vias: vias, 'Lower bound': bound },
    });
  }

  end(layers: Uint8Array): void {
    this.run.steps?.add({
      phase: 'Result',
      line: lineOf('undo'),
      caption: `Putting back the ${counted(this.setAside.size, 'cluster')} set aside, in reverse order and each in the state that suits its neighbours, leaves ${counted(countVias(this.problem, layers), 'via')}.`,
      layers,
      highlights: [this.lit([...this.setAside], 'focus', 'Put back')],
    });
  }

  private isFixed(vertex: number): boolean {
    return vertex === GROUND || this.clusters.fixedBit[vertex - 1] >= 0;
  }

  private wires(vertices: number[]): number[] {
    this.piecesOf ??= groupByKey(this.clusters.clusterOf, this.clusters.count);
    const { piecesOf } = this;
    return vertices.flatMap((vertex) => [...listAt(piecesOf, vertex - 1)]);
  }

  private lit(vertices: number[], tone: Tone, label?: string): Highlight {
    return { wires: this.wires(vertices), tone, label };
  }

  /** What is left of the cluster graph. An edge's label is what it costs if it is left unsatisfied. */
  private drawGraph(graph: CutGraph, toneOf: (vertex: number) => Tone | undefined): StepGraph | undefined {
    const vertices = [...graph.ties.keys()].filter((vertex) => !this.isFixed(vertex) && !this.setAside.has(vertex));
    if (vertices.length === 0 || vertices.length > MAX_GRAPH_NODES) return undefined;

    const nodeOf = new Map(vertices.map((vertex, node) => [vertex, node]));
    const nodeAt = (vertex: number): GraphNode => nodeOver(this.problem, this.wires([vertex]));
    const nodes = vertices.map((vertex) => ({ ...nodeAt(vertex), label: `c${vertex}`, tone: toneOf(vertex) }));
    const edges = vertices.flatMap((vertex, from) =>
      [...new Set(graph.neighbours(vertex))].flatMap((other) => {
        const [to, weight] = [nodeOf.get(other) ?? -1, viasIn(graph.edges.between(vertex, other))];
        const about = { wires: this.wires([vertex, other]) };
        return to > from ? [{ from, to, label: weight ? String(Math.abs(weight)) : undefined, about }] : [];
      }),
    );
    return { title: 'Clusters left, and the vias that depend on each pair', place: 'over', nodes, edges };
  }
}

function reason({ rule, edges }: Reduction, [a, b]: number[]): string {
  if (rule === 'series')
    return `lies only between clusters c${a} and c${b}, so one edge between those can stand for it`;
  if (rule === 'leaf')
    return a
      ? `touches only cluster c${a}, so its state will follow from that one’s`
      : 'has no free neighbour left, so it is decided';
  const { neighbour: leader, weight } = heaviestEdge(edges);
  const end = leader === GROUND ? 'the fixed wires' : `cluster c${leader}`;
  return `has an edge of weight ${Math.abs(viasIn(weight))} to ${end}, no less than all its others together, so that edge is contracted`;
}
