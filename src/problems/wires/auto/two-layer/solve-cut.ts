import { viasIn } from '../change-costs.ts';
import type { SolverContext, TableWatcher } from '../eliminate.ts';
import { BLOCK_METHODS, type BlockMethod } from './block-methods.ts';
import { type BlockProgress, BlockSearch } from './block-search.ts';
import { type Block, findBlocks } from './blocks.ts';
import { CutGraph } from './cut-graph.ts';
import { type CutProblem, GROUND, type Term } from './cut-problem.ts';
import { type Reduction, reduceAll, undoReductions } from './reduce.ts';

/** `bits` builds a whole answer from what is solved so far. `bound` is on the vias of the whole problem. */
export interface CutState {
  bits: () => Uint8Array;
  bound: number;
}

/** Follows a run. Vertices are those of the whole problem. */
export interface CutObserver {
  reduced(reduction: Reduction, graph: CutGraph): void;
  split(graph: CutGraph, blocks: Block[]): void;
  /** `names` turns a block's own vertices into the problem's. */
  tableWatcher(names: number[]): TableWatcher | undefined;
  advanced(block: Block, update: BlockProgress, state: CutState): void;
}

/** A block's bits for each bit of its cut vertex. Entry 0 is the ground's. */
type Answers = Uint8Array[];

/** The block on its own, its vertices numbered from 1, with its cut vertex at the given bit and made part of the ground. */
function isolate({ vertices, cutVertex }: Block, terms: Term[], cutVertexBit: number): CutProblem & { floor: number } {
  const indexOf = new Map(vertices.map((vertex, i) => [vertex, i + 1]));
  const rename = (arm: number): number =>
    2 * (indexOf.get(arm >> 1) ?? GROUND) + ((arm & 1) ^ (arm >> 1 === cutVertex ? cutVertexBit : 0));
  const vertexCount = vertices.length + 1;
  const graph = new CutGraph({
    vertexCount,
    terms: terms.map(({ arms, weight }) => ({ arms: arms.map(rename), weight })),
  });
  return { vertexCount, terms: graph.extract([...indexOf.values()]), floor: graph.floor };
}

class CutSolver {
  private readonly graph: CutGraph;
  private readonly reductions: Reduction[] = [];
  private readonly solved: { block: Block; answers: Answers }[] = [];

  constructor(
    problem: CutProblem,
    private readonly start: Uint8Array,
    private readonly context: SolverContext,
    private readonly observer: CutObserver | null,
    private readonly methods: BlockMethod[],
  ) {
    this.graph = new CutGraph(problem);
  }

  async solve(): Promise<CutState> {
    reduceAll(this.graph, (reduction) => {
      this.reductions.push(reduction);
      this.observer?.reduced(reduction, this.graph);
    });
    const blocks = findBlocks(this.graph);
    this.observer?.split(this.graph, blocks);
    for (const block of blocks) {
      if (await this.context.run.shouldStop()) break;
      await this.fold(block);
    }
    return this.state(0);
  }

  /** Replaces a block by what it costs: a constant, and an edge from its cut vertex to the ground. */
  private async fold(block: Block): Promise<void> {
    const terms = this.graph.extract(block.vertices);
    const names = [GROUND, ...block.vertices];
    const before = Uint8Array.from(names, (vertex) => this.start[vertex]);
    const answers: Answers = [before, before];
    this.solved.push({ block, answers });
    const costs: number[] = [];
    let gap = 0;
    for (const cutVertexBit of block.cutVertex === GROUND ? [0] : [0, 1]) {
      const problem = isolate(block, terms, cutVertexBit);
      const report = (update: BlockProgress): void => {
        answers[cutVertexBit] = search.bits;
        const proven = block.cutVertex === GROUND ? problem.floor + search.bound : 0;
        if (cutVertexBit === 0) this.observer?.advanced(block, update, this.state(proven));
      };
      const search = new BlockSearch(
        problem,
        before,
        report,
        cutVertexBit ? undefined : this.observer?.tableWatcher(names),
      );
      for (const method of this.methods) if (await method(search, this.context)) break;
      answers[cutVertexBit] = search.bits;
      costs.push(problem.floor + search.cost);
      gap = Math.max(gap, search.vias - search.bound);
    }
    this.graph.floor += costs[0] - gap;
    if (block.cutVertex !== GROUND) this.graph.addEdge(block.cutVertex, GROUND, costs[1] - costs[0]);
  }

  private state(provenInBlock: number): CutState {
    return { bits: () => this.assemble(), bound: Math.max(0, Math.ceil(viasIn(this.graph.floor + provenInBlock))) };
  }

  private assemble(): Uint8Array {
    const bits = this.start.slice();
    for (const { block, answers } of this.solved.toReversed()) {
      const answer = answers[bits[block.cutVertex]];
      block.vertices.forEach((vertex, i) => {
        bits[vertex] = answer[i + 1];
      });
    }
    undoReductions(this.reductions, bits);
    return bits;
  }
}

/** Never worse than `start`. The bound meets the answer unless the run is stopped or the effort runs out. */
export function solveCut(
  problem: CutProblem,
  start: Uint8Array,
  context: SolverContext,
  observer: CutObserver | null = null,
  methods = BLOCK_METHODS,
): Promise<CutState> {
  return new CutSolver(problem, start, context, observer, methods).solve();
}
