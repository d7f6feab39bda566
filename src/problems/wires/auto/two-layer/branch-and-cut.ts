import FlatQueue from 'flatqueue';
import { ParityUnionFind } from '../../../../core/parity-union-find.ts';
import { counted } from '../../../../core/words.ts';
import { viasIn } from '../change-costs.ts';
import type { SolverContext } from '../eliminate.ts';
import type { BlockSearch } from './block-search.ts';
import { type CutProblem, GROUND } from './cut-problem.ts';
import { CycleFinder, type OddCycle } from './odd-cycles.ts';
import { Relaxation } from './relaxation.ts';

/** Cycles are sought close by first, and further only when there are none. */
const REACHES = [64, 1024, Infinity];
/** Covers the solver's rounding, so that a bound errs on the low side. */
const TOLERANCE = 1e-3;
const INTEGRAL = 1e-6;
/** A branch is split after so many rounds of cuts that hardly raise its bound. */
const MAX_IDLE_ROUNDS = 8;
const IDLE_GAIN = 1e-3;
/** What a node of a shortest-path search costs, in units of simplex work. */
const WORK_PER_NODE = 10;

/** The least difference between two costs: 1, unless flipping some vertex changes the cost by a half. */
function costStep({ vertexCount, terms }: CutProblem): number {
  const sums = new Float64Array(vertexCount);
  for (const { arms, weight } of terms) for (const arm of arms) sums[arm >> 1] += viasIn(weight);
  return sums.every(Number.isInteger) ? 1 : 0.5;
}

/** Rounds the relaxation: fixes the least fractional edges first, skipping those that contradict earlier ones. */
function roundToBits(vertexCount: number, ends: [number, number][], x: Float64Array): Uint8Array {
  const ties = new ParityUnionFind(vertexCount);
  const leastFractionalFirst = [...ends.keys()].sort((a, b) => Math.abs(x[b] - 0.5) - Math.abs(x[a] - 0.5));
  for (const edge of leastFractionalFirst) ties.union(...ends[edge], Math.round(x[edge]));
  return new Uint8Array(vertexCount).map((_, vertex) => ties.parity(vertex) ^ ties.parity(GROUND));
}

/** Best bound first. A branch is a list of fixed edges, each 2 * edge + its value. */
class BranchAndCut {
  /** The last rounding that was the best answer, or that had no edge fixed. */
  private rounded: Uint8Array;
  private readonly open = new FlatQueue<number[]>();
  private readonly finder: CycleFinder;
  private readonly step: number;
  private cycleCount = 0;
  private branchCount = 0;

  constructor(
    private readonly search: BlockSearch,
    private readonly relaxation: Relaxation,
    private readonly context: SolverContext,
  ) {
    this.finder = new CycleFinder(search.problem.vertexCount, relaxation.ends);
    this.step = costStep(search.problem);
    this.rounded = search.bits;
  }

  async solve(): Promise<Uint8Array> {
    this.open.push([], 0);
    while (this.search.bound < this.search.vias) {
      this.branchCount++;
      if (!(await this.explore(this.open.pop() ?? []))) break;
      this.raiseBound(Infinity);
    }
    return this.rounded;
  }

  private get workForSimplex(): number {
    return this.context.effort.simplexWork - WORK_PER_NODE * this.finder.work;
  }

  /** Closes the branch or splits it. False if cut short. */
  private async explore(choices: number[]): Promise<boolean> {
    const { search, relaxation, context } = this;
    relaxation.fix(choices);
    for (let idleRounds = 0, last = -Infinity; ; ) {
      const fractional = await relaxation.solve(context.run, this.workForSimplex);
      if (!fractional) return false;
      const { cost, x } = fractional;
      if (cost === Infinity) return true;
      const bits = roundToBits(search.problem.vertexCount, relaxation.ends, x);
      if (search.offer(bits) || choices.length === 0) this.rounded = bits;
      this.raiseBound(cost);
      if (this.roundUp(cost) >= search.vias) return true;
      idleRounds = cost < last + IDLE_GAIN ? idleRounds + 1 : 0;
      last = cost;
      const edge = this.mostFractionalEdge(x);
      const cycles = edge >= 0 && idleRounds >= MAX_IDLE_ROUNDS ? [] : await this.violatedCycles(x);
      if (cycles.length === 0) {
        if (edge >= 0) for (const value of [0, 1]) this.open.push([...choices, 2 * edge + value], cost);
        return edge >= 0 && !context.run.stopped;
      }
      relaxation.addCycles(cycles);
      this.cycleCount += cycles.length;
    }
  }

  private async violatedCycles(x: Float64Array): Promise<OddCycle[]> {
    const found = new Map<string, OddCycle>();
    const lengths = new Float64Array(2 * this.relaxation.ends.length).map((_, step) =>
      Math.max(0, step & 1 ? 1 - x[step >> 1] : x[step >> 1]),
    );
    for (const reach of REACHES) {
      for (const source of this.search.vertices) {
        if (this.relaxation.work >= this.workForSimplex) return [];
        if (source % 64 === 0 && (await this.context.run.shouldStop())) return [];
        const cycle = this.finder.near(source, lengths, reach);
        if (cycle) found.set(cycle.join(), cycle);
      }
      if (found.size > 0) break;
    }
    return [...found.values()];
  }

  /** -1 if all are whole. */
  private mostFractionalEdge(x: Float64Array): number {
    let [best, fractionality] = [-1, INTEGRAL];
    for (const edge of this.relaxation.ends.keys()) {
      if (Math.min(x[edge], 1 - x[edge]) > fractionality)
        [best, fractionality] = [edge, Math.min(x[edge], 1 - x[edge])];
    }
    return best;
  }

  /** To the next cost that an answer can have, and no further than the best one. */
  private roundUp(cost: number): number {
    const { vias } = this.search;
    return vias - this.step * Math.max(0, Math.floor((vias - cost + TOLERANCE) / this.step));
  }

  private raiseBound(branchCost: number): void {
    const { search } = this;
    const bound = this.roundUp(Math.min(branchCost, this.open.peekValue() ?? Infinity));
    if (bound <= search.bound) return;
    search.bound = bound;
    const work = `${counted(this.cycleCount, 'odd cycle')} in ${counted(this.branchCount, 'branch', 'branches')}`;
    const gap = bound === search.vias ? 'is optimal' : `is within ${counted(search.vias - bound, 'via')} of optimal`;
    search.report({ method: 'branch', sentence: `With ${work}, the linear program proves that this block ${gap}.` });
  }
}

/** Works on the vias alone, until the bound meets the answer or the effort is spent. Returns a rounding to improve on. */
export async function branchAndCut(search: BlockSearch, context: SolverContext): Promise<Uint8Array> {
  const relaxation = await Relaxation.create(search.problem);
  try {
    return await new BranchAndCut(search, relaxation, context).solve();
  } finally {
    relaxation.dispose();
  }
}
