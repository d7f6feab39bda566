import type { IncrementalKernel } from '../../../../../engine/incremental/kernel.ts';
import type { LeafSolver } from '../../../../../engine/incremental/leaf-solver.ts';
import { LeafModel } from './leaf-model.ts';
import type { Segment } from './leaves.ts';

const MOST_BRANCHES = 2_000_000;
/** Rounding needs only to know which x is the largest. */
const TOLERANCE = 0.01;
const MOST_ITERATIONS = 150;
/** A segment whose largest x is below this is undecided. */
const DECIDED = 0.9;

/** A segment that might as well lie on another layer. */
export interface Undecided {
  segment: Segment;
  second: number;
}

export interface SolvedLeaf {
  model: LeafModel;
  isProven?: boolean;
  /** Of an integer program: what a unit of its slack costs. */
  viaPrice?: number;
  /** Of a relaxation: X, row by row. */
  matrix?: Float64Array;
  iterations?: number;
  undecided?: Undecided[];
}

/** Moves the wires of a leaf. `viaPrice` is what a via beyond capacity costs. */
export type LeafMethod = (
  kernel: IncrementalKernel,
  solver: LeafSolver,
  segments: Segment[],
  viaPrice: number,
) => SolvedLeaf;

export const byIlp: LeafMethod = (kernel, solver, segments, viaPrice) => {
  const model = new LeafModel(kernel, segments, { as: 'rows' });
  if (model.segments.length === 0) return { model };
  const { chosen, isProven } = solver.solveExactly(model.program, viaPrice, MOST_BRANCHES);
  model.segments.forEach((segment, i) => {
    for (const node of segment) kernel.exports.moveWire(node, model.layerOf(i, chosen[i]));
  });
  return { model, isProven, viaPrice };
};

/** On each edge, the assignment with the largest sum of x: a flow at the price of -x. */
function round(kernel: IncrementalKernel, { segments, layers }: LeafModel, shares: number[][]): void {
  kernel.release(segments.flat());
  const { prices, moverOf } = kernel.arrays;
  const layerCount = kernel.problem.grid.layers;
  prices.fill(Infinity, 0, kernel.moverCount * layerCount);
  segments.forEach((segment, i) => {
    for (const node of segment)
      for (let j = 0; j < layers[i].length; j++) prices[moverOf[node] * layerCount + layers[i][j]] = -shares[i][j];
  });
  kernel.exports.assignByFlow(0, kernel.moverCount, false);
}

export const bySdp: LeafMethod = (kernel, solver, segments, price) => {
  const model = new LeafModel(kernel, segments, { as: 'penalty', price });
  if (model.segments.length === 0) return { model };
  const { program } = model;
  program.addSums();
  const { matrix, iterations } = solver.relax(program, TOLERANCE, MOST_ITERATIONS);
  const shares = model.layers.map((layers, i) =>
    layers.map((_, j) => matrix[(program.firstChoice[i] + j) * (program.choices + 1)]),
  );
  round(kernel, model, shares);
  const undecided = model.segments.flatMap((segment, i): Undecided[] => {
    if (Math.max(...shares[i]) >= DECIDED) return [];
    const others = shares[i].map((share, j) => (model.layers[i][j] === kernel.arrays.layer[segment[0]] ? -1 : share));
    return [{ segment, second: model.layers[i][others.indexOf(Math.max(...others))] }];
  });
  return { model, matrix, iterations, undecided };
};
