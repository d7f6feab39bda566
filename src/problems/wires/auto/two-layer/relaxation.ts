import type { Run } from '../../../../core/algorithm/run.ts';
import { packLists } from '../../../../core/lists.ts';
import { type LinearProgram, loadHighs } from '../../../../engine/linear-program.ts';
import { viasIn } from '../change-costs.ts';
import type { CutProblem } from './cut-problem.ts';
import type { OddCycle } from './odd-cycles.ts';

/** The sum of the literals is at least `least`. Literal 2 * column is x, and 2 * column + 1 is 1 - x. */
interface Row {
  literals: number[];
  least: number;
}

/** An optimum of the relaxation. `x` starts with the edges. */
export interface Fractional {
  cost: number;
  x: Float64Array;
}

const ITERATIONS_PER_CALL = 500;
const SLACK = 1e-3;
/** HiGHS's model statuses. */
const [OPTIMAL, INFEASIBLE, ITERATION_LIMIT] = [7, 8, 14];

function* triples(items: number[]): Generator<[number, number, number]> {
  for (let i = 0; i < items.length; i++) {
    for (let j = 0; j < i; j++) for (let k = 0; k < j; k++) yield [items[i], items[j], items[k]];
  }
}

/** The linear program of a cut problem: per edge, how far it is cut, and per junction, how far it holds a via. */
export class Relaxation {
  readonly ends: [number, number][] = [];
  /** Simplex iterations times columns, so far. */
  work = 0;
  private readonly edgeIndex = new Map<number, number>();
  private readonly costs: number[] = [];
  private offset = 0;
  /** Per row of the program: its lower side. Those of the junctions come first, and stay. */
  private lowerSides: number[] = [];
  private junctionRows = 0;

  private constructor(
    private readonly program: LinearProgram,
    private readonly problem: CutProblem,
  ) {}

  /** No term may have two arms on one vertex. */
  static async create(problem: CutProblem): Promise<Relaxation> {
    const relaxation = new Relaxation((await loadHighs()).createModel(), problem);
    relaxation.build();
    return relaxation;
  }

  dispose(): void {
    this.program.dispose();
  }

  /** Frees all edges but these, each given as 2 * edge + its value. */
  fix(choices: number[]): void {
    const [lower, upper] = [new Float64Array(this.ends.length), new Float64Array(this.ends.length).fill(1)];
    for (const choice of choices) lower[choice >> 1] = upper[choice >> 1] = choice & 1;
    this.program.changeColsBounds({ kind: 'range', from: 0, to: this.ends.length - 1 }, lower, upper);
  }

  addCycles(cycles: OddCycle[]): void {
    if (this.lowerSides.length - this.junctionRows > this.ends.length) this.dropSlackCycles();
    this.addRows(cycles.map((literals) => ({ literals, least: 1 })));
  }

  /** Costs Infinity if the fixed edges contradict each other. Null if stopped, out of work, or in numerical trouble. */
  async solve(run: Run, maxWork: number): Promise<Fractional | null> {
    while (this.work < maxWork && !(await run.shouldStop())) {
      const { modelStatus } = this.program.run();
      this.work += (20 + Number(this.program.info.get('simplex_iteration_count'))) * this.costs.length;
      if (modelStatus === ITERATION_LIMIT) continue;
      if (modelStatus === INFEASIBLE) return { cost: Infinity, x: new Float64Array() };
      if (modelStatus !== OPTIMAL) break;
      return { cost: this.offset + this.program.getObjectiveValue(), x: this.program.getSolution().colValue };
    }
    return null;
  }

  private build(): void {
    const junctions = this.problem.terms.filter(({ arms }) => arms.length > 2);
    for (const { arms, weight } of this.problem.terms) {
      if (arms.length > 2 || viasIn(weight) === 0) continue;
      const literal = this.disagreement(arms[0], arms[1]);
      this.costs[literal >> 1] += literal & 1 ? -viasIn(weight) : viasIn(weight);
      if (literal & 1) this.offset += viasIn(weight);
    }
    const agreements = junctions.map(({ arms }) =>
      Array.from(triples(arms), (three) => three.map((arm, i) => this.disagreement(arm, three[(i + 1) % 3]) ^ 1)),
    );
    // Of any three arms, either all three pairs agree, or one does and the junction holds a via, which counts twice.
    const rows = junctions.flatMap(({ weight }, i) => {
      const via = 2 * (this.costs.push(weight) - 1);
      return agreements[i].map((pairs) => ({ literals: [...pairs, via, via], least: 3 }));
    });
    const count = this.costs.length;
    this.program.options.set({ output_flag: false, presolve: 'off', simplex_iteration_limit: ITERATIONS_PER_CALL });
    this.program.addVars(new Float64Array(count), new Float64Array(count).fill(1));
    this.program.changeColsCost({ kind: 'range', from: 0, to: count - 1 }, this.costs);
    this.addRows(rows);
    this.junctionRows = rows.length;
  }

  /** The literal that is 1 when two arms disagree. Adds their edge if it is new. */
  private disagreement(a: number, b: number): number {
    const key = Math.min(a >> 1, b >> 1) * this.problem.vertexCount + Math.max(a >> 1, b >> 1);
    let edge = this.edgeIndex.get(key);
    if (edge === undefined) {
      edge = this.ends.push([a >> 1, b >> 1]) - 1;
      this.edgeIndex.set(key, edge);
      this.costs.push(0);
    }
    return 2 * edge + ((a ^ b) & 1);
  }

  private addRows(rows: Row[]): void {
    if (rows.length === 0) return;
    const sums = rows.map(({ literals }) => {
      const sum = new Map<number, number>();
      for (const literal of literals) sum.set(literal >> 1, (sum.get(literal >> 1) ?? 0) + (literal & 1 ? -1 : 1));
      return sum;
    });
    const { first: starts, items: indices } = packLists(sums.map((sum) => [...sum.keys()]));
    const values = sums.flatMap((sum) => [...sum.values()]);
    const lower = rows.map(({ literals, least }) => least - literals.filter((literal) => literal & 1).length);
    const matrix = { format: 'csr', numRows: rows.length, numCols: this.costs.length } as const;
    this.program.addRows({
      lower: Float64Array.from(lower),
      upper: new Float64Array(rows.length).fill(Infinity),
      matrix: { ...matrix, starts, indices, values: Float64Array.from(values) },
    });
    this.lowerSides = this.lowerSides.concat(lower);
  }

  private dropSlackCycles(): void {
    const { rowValue } = this.program.getSolution();
    const mask = this.lowerSides.map((lower, row) => row >= this.junctionRows && rowValue[row] > lower + SLACK);
    this.program.deleteRows({ kind: 'mask', mask });
    this.lowerSides = this.lowerSides.filter((_, row) => !mask[row]);
  }
}
