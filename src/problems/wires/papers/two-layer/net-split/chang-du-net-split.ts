import FlatQueue from 'flatqueue';
import { listAt } from '../../../../../core/lists.ts';
import type { StepGraph, StepTable } from '../../../../../core/steps.ts';
import { counted } from '../../../../../core/words.ts';
import { summed } from '../../../../../core/working.ts';
import { describeNets, describeNetsOf, describePlace } from '../../../model/places.ts';
import { clearingStep } from '../../clear-layers.ts';
import { CITATIONS } from '../citations.ts';
import { layersOf } from '../shared/cluster-model.ts';
import type { MethodContext } from '../shared/context.ts';
import { defineTwoLayer } from '../shared/define-two-layer.ts';
import { jointPoint, MAX_LABELLED, MAX_LISTED, nodeOver } from '../shared/pictures.ts';
import { viasOf } from '../shared/switching.ts';
import {
  type Loop,
  LoopsThrough,
  netCrossings,
  oddFundamentalCycles,
  tallySubnets,
  triangleLoops,
} from './odd-loops.ts';
import { type Forest, SpanningForest, type ViaNetGraph, viaNetGraph } from './via-net-graph.ts';

const lines = {
  Nets: 'start without vias: a vertex per net, an edge where two cross',
  Triangles: 'split at the candidate on most unbroken triangle loops, until none is left',
  'Odd cycles': 'split the net on most odd fundamental cycles, until none is left',
  Layers: 'two-colour the subnets',
};

const TALLIES_SHOWN = 8;
/** A forest serves for one split, and one more per this many odd cycles: a forest per split takes quadratic time. */
const CYCLES_PER_SPLIT = 100;

/** Yields the candidate of the highest `score` again and again, the first among equals. Scores may only fall. */
function* bestFirst({ tally, candidates }: LoopsThrough, score: (candidate: number) => number): Generator<number> {
  const queue = new FlatQueue<number>();
  const priorityOf = (candidate: number): number => candidate - tally.length * score(candidate);
  for (const candidate of candidates) queue.push(candidate, priorityOf(candidate));
  while (queue.length > 0) {
    const queued = queue.peekValue();
    const candidate = queue.pop() as number;
    if (queued === priorityOf(candidate)) yield candidate;
    else if (score(candidate) > 0) queue.push(candidate, priorityOf(candidate));
  }
}

class NetSplitter {
  private readonly graph: ViaNetGraph;
  private readonly isSplit: Uint8Array;
  private readonly forest: SpanningForest;
  private splits = 0;

  constructor(private readonly context: MethodContext<keyof typeof lines>) {
    this.graph = viaNetGraph(context.model, layersOf(context.model, context.model.start));
    this.isSplit = new Uint8Array(this.graph.vertexCount);
    this.forest = new SpanningForest(this.graph, this.isSplit);
  }

  async breakTriangles(loopsPerTriangle: number): Promise<void> {
    const { graph, context } = this;
    const forest = this.forest.span();
    const triangles = [...triangleLoops(graph, forest, loopsPerTriangle)];
    const unbroken = new Set(triangles.flat());
    context.steps?.add('Nets', clearingStep(context.model.problem));
    context.steps?.add('Nets', {
      caption: `The net crossing graph has ${counted(triangles.length, 'triangle')} (3-cycles), standing for ${counted(unbroken.size, 'loop')} of wire.`,
      graph: this.subnetPicture(forest),
    });
    const through = new LoopsThrough(graph, [...unbroken]);
    const { tally } = through;
    for (const candidate of bestFirst(through, (other) => tally[other])) {
      if (await context.run.shouldStop()) return;
      this.split('Triangles', candidate, through.of(candidate), unbroken, tally);
    }
  }

  /** The forest once no odd cycle is left; null if the run was stopped first. */
  async breakOddCycles(): Promise<Forest | null> {
    while (!(await this.context.run.shouldStop())) {
      const forest = this.forest.span();
      const loops = oddFundamentalCycles(this.graph, forest);
      if (loops.length === 0) return forest;
      const through = new LoopsThrough(this.graph, loops);
      const { tally } = through;
      const onSubnet = tallySubnets(forest, loops);
      const unbroken = new Set(loops);
      const score = (other: number): number =>
        tally[other] && onSubnet[forest.subnet[other]] * (loops.length + 1) + tally[other];
      let splitsLeft = 1 + Math.floor(loops.length / CYCLES_PER_SPLIT);
      for (const candidate of bestFirst(through, score)) {
        for (const loop of this.split('Odd cycles', candidate, through.of(candidate), unbroken, tally))
          for (const subnet of new Set(loop.map((vertex) => forest.subnet[vertex]))) onSubnet[subnet]--;
        if (--splitsLeft === 0) break;
      }
    }
    return null;
  }

  colour(forest: Forest): Uint8Array {
    const { model } = this.context;
    const bits = Uint8Array.from(
      model.members,
      ([piece]) => forest.layer[this.graph.segmentOf[piece]] ^ (model.armOf[piece] & 1),
    );
    this.context.steps?.add('Layers', {
      caption: `After ${counted(this.splits, 'split')} the graph is bipartite. Only a split at which the layers differ needs a via, which leaves ${counted(viasOf(model, bits), 'via')}.`,
      bits,
      graph: this.subnetPicture(forest, (subnet) => forest.layer[subnet]),
    });
    return bits;
  }

  /** Returns the loops that the via breaks, which leave `unbroken` and the tally. */
  private split(
    phase: 'Triangles' | 'Odd cycles',
    candidate: number,
    through: Loop[],
    unbroken: Set<Loop>,
    tally: number[],
  ): Loop[] {
    const { graph, context } = this;
    const broken = through.filter((loop) => unbroken.has(loop));
    const pointOf = (vertex: number): [number, number] => jointPoint(context.model.problem, graph.joints[vertex]);
    this.isSplit[candidate] = 1;
    this.splits++;
    context.progress(phase, this.splits / graph.joints.length);
    context.steps?.add(phase, {
      caption: `Split ${this.splits}: a via in ${this.describe(candidate)} breaks ${broken.length} of ${counted(unbroken.size, phase === 'Triangles' ? 'loop' : 'odd cycle')}.`,
      highlights: [
        { wires: broken[0].flatMap((vertex) => graph.pieces[vertex]), tone: 'bad', label: 'A broken loop' },
        {
          points: [...graph.joints.keys()].filter((other) => this.isSplit[other]).map(pointOf),
          tone: 'muted',
          label: 'Split',
        },
        { points: [pointOf(candidate)], tone: 'focus', label: 'New split' },
      ],
      table: this.tallyTable(tally, candidate),
      working: [
        'It lies on the loops through',
        ...broken.slice(0, MAX_LISTED).map(
          (loop) =>
            `  ${describeNetsOf(
              context.model.problem,
              loop.flatMap((vertex) => graph.pieces[vertex]),
            )}`,
        ),
        `unbroken = ${summed([unbroken.size, -broken.length])}`,
      ],
      curve: { splits: this.splits },
    });
    for (const loop of broken) {
      unbroken.delete(loop);
      for (const vertex of loop) if (vertex < tally.length) tally[vertex]--;
    }
    return broken;
  }

  private describe(candidate: number): string {
    const { problem } = this.context.model;
    const joint = this.graph.joints[candidate];
    const net = problem.pieces.net[listAt(problem.joints.arms, joint)[0]];
    return `${describeNets(problem.layout, [net])} at ${describePlace(problem.layout, ...jointPoint(problem, joint))}`;
  }

  private tallyTable(tally: number[], chosen: number): StepTable {
    const rivals = [...tally.keys()].filter((other) => other !== chosen && tally[other] > 0);
    const shown = [chosen, ...rivals.sort((a, b) => tally[b] - tally[a]).slice(0, TALLIES_SHOWN - 1)];
    return {
      title: 'Loops through each candidate',
      columns: ['Candidate', 'Loops'],
      rows: shown.map((candidate) => ({
        cells: [this.describe(candidate), tally[candidate]],
        tone: candidate === chosen ? 'focus' : undefined,
        about: { points: [jointPoint(this.context.model.problem, this.graph.joints[candidate])] },
      })),
    };
  }

  private subnetPicture(forest: Forest, groupOf?: (subnet: number) => number): StepGraph {
    const { problem } = this.context.model;
    const crossings = netCrossings(this.graph, forest);
    const numberOf = new Map([...crossings.keys()].map((subnet, number) => [subnet, number]));
    const wires = [...crossings.keys()].map((): number[] => []);
    this.graph.segmentOf.forEach((segment, piece) => {
      wires[numberOf.get(forest.subnet[segment]) ?? -1]?.push(piece);
    });
    const nodes = [...numberOf].map(([subnet, number]) => ({
      ...nodeOver(problem, wires[number]),
      label: wires.length <= MAX_LABELLED ? problem.layout.netNames[problem.pieces.net[wires[number][0]]] : undefined,
      tone: groupOf && { group: groupOf(subnet) },
    }));
    const edges = [...crossings.values()].flatMap((rivals, from) =>
      [...rivals].flatMap(([rival, pairs]) => {
        const to = numberOf.get(rival) as number;
        return to > from
          ? { from, to, about: { wires: pairs.flat().flatMap((segment) => this.graph.pieces[segment]) } }
          : [];
      }),
    );
    return { title: 'Net crossing graph', place: 'over', nodes, edges };
  }
}

export const changDuNetSplit = defineTwoLayer({
  id: 'chang-du-net-split',
  name: 'Chang and Du: net splitting',
  summary: 'Starts without vias, and splits nets until the graph of their crossings has no odd cycle.',
  citation: CITATIONS.changDu,
  guarantee: 'None. It ignores the input’s layers, so it can be worse than they are.',
  options: {
    'triangle-loops': {
      type: 'integer',
      min: 0,
      max: 1000,
      default: 16,
      label: 'Loops per triangle',
      help: 'The most loops of wire listed for three nets that cross each other. The rest are broken as odd cycles.',
    },
  },
  lines,
  async solve(context, options) {
    const splitter = new NetSplitter(context);
    await splitter.breakTriangles(options['triangle-loops']);
    const forest = await splitter.breakOddCycles();
    return { bits: forest ? splitter.colour(forest) : context.model.start };
  },
});
