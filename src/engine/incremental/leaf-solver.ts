import type { Exports as Functions } from '../generated/leaf.ts';
import { instantiate, lazyModule } from '../kernel.ts';

/** A soft row may exceed its bound by a slack that all such rows share. */
export const ROW = { equal: 0, atMost: 1, soft: 2 };

/**
 * A 0-1 program in which each segment takes one of its choices. The first variables are the choices, x. Then come the
 * products, y, of each choice with each of its parent segment's.
 */
export class LeafProgram {
  /** Per segment; a parent comes earlier, and is -1 if there is none. */
  readonly firstChoice = [0];
  readonly parent: number[] = [];
  /** Per segment, the choice of a solution that keeps the hard rows. */
  readonly chosen: number[] = [];
  /** Per variable. Terms are pairs of a row and a factor. */
  readonly cost: number[] = [];
  readonly terms: number[][] = [];
  /** Per product, its two choices. */
  readonly products: [number, number][] = [];
  readonly kind: number[] = [];
  readonly bound: number[] = [];

  get choices(): number {
    return this.firstChoice[this.parent.length];
  }

  /** All segments come before the first product. */
  addSegment(costs: number[], parent: number, present: number): void {
    this.chosen.push(this.choices + present);
    this.firstChoice.push(this.choices + costs.length);
    this.parent.push(parent);
    for (const cost of costs) this.addVariable(cost);
  }

  addProduct(choice: number, other: number, cost: number): number {
    this.products.push([choice, other]);
    return this.addVariable(cost);
  }

  addRow(kind: number, bound: number): number {
    this.bound.push(bound);
    return this.kind.push(kind) - 1;
  }

  addTerm(row: number, variable: number, factor: number): void {
    this.terms[variable].push(row, factor);
  }

  /** The rows that a relaxation needs: a segment's x sum to 1, and the y of each choice on a link to its x. */
  addSums(): void {
    const { firstChoice, choices } = this;
    const segmentOf: number[] = [];
    for (let segment = 0; segment < this.parent.length; segment++) {
      const row = this.addRow(ROW.equal, 1);
      for (let choice = firstChoice[segment]; choice < firstChoice[segment + 1]; choice++) {
        this.addTerm(row, choice, 1);
        segmentOf.push(segment);
      }
    }
    const rows = new Map<number, number>();
    const rowOf = (choice: number, other: number): number => {
      const key = segmentOf[other] * choices + choice;
      if (!rows.has(key)) {
        rows.set(key, this.addRow(ROW.equal, 0));
        this.addTerm(rows.get(key) as number, choice, -1);
      }
      return rows.get(key) as number;
    };
    this.products.forEach(([choice, other], product) => {
      this.addTerm(rowOf(choice, other), choices + product, 1);
      this.addTerm(rowOf(other, choice), choices + product, 1);
    });
  }

  private addVariable(cost: number): number {
    this.terms.push([]);
    return this.cost.push(cost) - 1;
  }
}

const INTEGERS = ['firstChoice', 'parent', 'chosen', 'variableAt', 'firstTerm', 'termRow', 'kind'] as const;
const REALS = ['matrix', 'cost', 'termFactor', 'bound'] as const;
type Name = (typeof INTEGERS)[number] | (typeof REALS)[number];

type Exports = Functions & Record<Name | 'segments' | 'choices' | 'variables' | 'rows' | 'scratch', WebAssembly.Global>;

const [UNLINKED, EXCLUSIVE] = [-1, -2];
/** The solvers' own arrays: at most this many per row and per entry of the matrix. */
const SCRATCH_PER_ITEM = 5;

const leafModule = lazyModule(() => import('../generated/leaf.ts'));

/** Solves one small program after another in the same memory. */
export class LeafSolver {
  private address = 0;
  private bytes = 0;

  private constructor(private readonly exports: Exports) {}

  static async create(): Promise<LeafSolver> {
    return new LeafSolver(await instantiate<Exports>(await leafModule()));
  }

  /** The choice of each segment; the optimum unless the search ran out of branches. */
  solveExactly(program: LeafProgram, slackPrice: number, branches: number): { chosen: Int32Array; isProven: boolean } {
    const { exports } = this;
    this.load(program);
    const isProven = exports.branchAndBound(slackPrice, branches) === 1;
    return {
      chosen: new Int32Array(exports.memory.buffer, exports.chosen.value, program.parent.length).slice(),
      isProven,
    };
  }

  /** X, row by row. The program has its sums, and no soft rows. */
  relax(program: LeafProgram, tolerance: number, mostIterations: number): { matrix: Float64Array; iterations: number } {
    const { exports } = this;
    this.load(program);
    const iterations = exports.solveSemidefinite(tolerance, mostIterations);
    return {
      matrix: new Float64Array(exports.memory.buffer, exports.matrix.value, program.choices ** 2).slice(),
      iterations,
    };
  }

  private load(program: LeafProgram): void {
    const { exports } = this;
    const { firstChoice, parent, chosen, cost, kind, bound, choices } = program;
    const [firstTerm, termRow, termFactor]: number[][] = [[0], [], []];
    for (const terms of program.terms) {
      for (let i = 0; i < terms.length; i += 2) {
        termRow.push(terms[i]);
        termFactor.push(terms[i + 1]);
      }
      firstTerm.push(termRow.length);
    }
    const variableAt = variablesOf(program);
    const data = {
      firstChoice,
      parent,
      chosen,
      variableAt,
      firstTerm,
      termRow,
      kind,
      matrix: variableAt,
      cost,
      termFactor,
      bound,
    };
    const items = Object.values(data).reduce((sum, { length }) => sum + length, 0);
    let address = this.reserve(8 * (items + SCRATCH_PER_ITEM * (choices ** 2 + kind.length)));
    for (const [names, View] of [
      [INTEGERS, Int32Array],
      [REALS, Float64Array],
    ] as const) {
      for (const name of names) {
        new View(exports.memory.buffer, address, data[name].length).set(data[name]);
        exports[name].value = address;
        address += 8 * data[name].length;
      }
    }
    exports.scratch.value = address;
    exports.segments.value = parent.length;
    exports.choices.value = choices;
    exports.variables.value = cost.length;
    exports.rows.value = kind.length;
  }

  private reserve(bytes: number): number {
    if (bytes > this.bytes) {
      this.bytes = 2 * bytes;
      this.address = this.exports.allocate(this.bytes);
    }
    return this.address;
  }
}

function variablesOf({ firstChoice, products, choices }: LeafProgram): Int32Array {
  const variableAt = new Int32Array(choices ** 2).fill(UNLINKED);
  for (let segment = 0; segment + 1 < firstChoice.length; segment++) {
    const [first, end] = [firstChoice[segment], firstChoice[segment + 1]];
    for (let choice = first; choice < end; choice++) {
      variableAt.fill(EXCLUSIVE, choice * choices + first, choice * choices + end);
      variableAt[choice * choices + choice] = choice;
    }
  }
  products.forEach(([choice, other], product) => {
    variableAt[choice * choices + other] = variableAt[other * choices + choice] = choices + product;
  });
  return variableAt;
}
