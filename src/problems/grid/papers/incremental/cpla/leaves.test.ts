import fc from 'fast-check';
import { expect, test } from 'vitest';
import { combinations, corridorTask, kernelOf, randomTimedTask } from '../../../../../../test/support/timed-grids.ts';
import { Run } from '../../../../../core/algorithm/run.ts';
import { sumOf } from '../../../../../core/numbers.ts';
import { LeafProgram, LeafSolver, ROW } from '../../../../../engine/incremental/leaf-solver.ts';
import { LeafModel } from './leaf-model.ts';
import { leavesOf, segmentsOf } from './leaves.ts';
import { matchLeaves } from './matching.ts';

const solver = await LeafSolver.create();
async function weighted(task) {
  const kernel = await kernelOf(task);
  const nets = [...Array(kernel.netCount).keys()];
  for (const net of nets) kernel.exports.weighWorstPath(net, false, 0.1);
  return { kernel, nets, segments: segmentsOf(kernel, nets, true) };
}

function costOf(program, chosen, slackPrice) {
  const products = program.products.flatMap((pair, i) =>
    pair.every((choice) => chosen.includes(choice)) ? [program.choices + i] : [],
  );
  const excess = program.bound.map((bound) => -bound);
  for (const terms of [...chosen, ...products].map((variable) => program.terms[variable]))
    for (let i = 0; i < terms.length; i += 2) excess[terms[i]] += terms[i + 1];
  const worst = (kind) => Math.max(0, ...excess.filter((_, row) => program.kind[row] === kind));
  return worst(ROW.atMost) > 1e-9
    ? Infinity
    : sumOf([...chosen, ...products].map((variable) => program.cost[variable])) + slackPrice * worst(ROW.soft);
}

function bruteForce(program, slackPrice = 0) {
  const choices = program.parent.map((_, i) =>
    [...Array(program.firstChoice[i + 1]).keys()].slice(program.firstChoice[i]),
  );
  return Math.min(...[...combinations(choices)].map((chosen) => costOf(program, chosen, slackPrice)));
}

function relaxedCost({ cost, products, choices }, matrix) {
  const entries = [...Array(choices).keys()].map((choice) => [choice, choice]).concat(products);
  return sumOf(entries.map(([i, j], variable) => cost[variable] * matrix[i * choices + j]));
}

/** By Cholesky's factorisation of X + εI. */
function isSemidefinite(matrix, size, epsilon) {
  const rest = matrix.slice();
  for (let k = 0; k < size; k++) {
    const pivot = rest[k * size + k] + epsilon;
    if (pivot <= 0) return false;
    for (let i = k + 1; i < size; i++)
      for (let j = k + 1; j < size; j++) rest[i * size + j] -= (rest[i * size + k] * rest[k * size + j]) / pivot;
  }
  return true;
}

const smallTasks = fc
  .tuple(fc.noBias(fc.nat()), fc.integer({ min: 3, max: 6 }))
  .map(([seed, layers]) => randomTimedTask(seed, { cols: 2, rows: 2, layers, nets: 2, edges: 3 }));

test('leaves partition the wires, within their size', async () => {
  const { kernel, nets, segments } = await weighted(
    randomTimedTask(5, { cols: 7, rows: 5, layers: 4, nets: 90, edges: 9 }),
  );

  const leaves = leavesOf(kernel, segments, 10);

  expect(leaves.flatMap((leaf) => leaf.segments.flat()).sort((a, b) => a - b)).toEqual(kernel.wiresOf(nets));
  expect(Math.max(...leaves.map((leaf) => leaf.segments.length))).toBe(10);
});

test('branch and bound equals brute force, with via capacity as soft rows', async () => {
  await fc.assert(
    fc.asyncProperty(smallTasks, fc.constantFrom(0, 0.1, 5), async (task, price) => {
      const { kernel, segments } = await weighted(task);
      const { program } = new LeafModel(kernel, segments, { as: 'rows' });

      const { chosen, isProven } = solver.solveExactly(program, price, 1e6);

      expect(isProven).toBe(true);
      expect(costOf(program, [...chosen], price)).toBeCloseTo(bruteForce(program, price), 6);
    }),
  );
});

test('the relaxation is semidefinite and costs at most the optimum, which it mostly meets', async () => {
  const met = [];
  await fc.assert(
    fc.asyncProperty(smallTasks, async (task) => {
      const { kernel, segments } = await weighted(task);
      const { program } = new LeafModel(kernel, segments, { as: 'penalty', price: 0.1 });
      const optimum = bruteForce(program);
      program.addSums();

      const { matrix } = solver.relax(program, 1e-6, 20_000);

      expect(isSemidefinite(matrix, program.choices, 1e-3)).toBe(true);
      expect(relaxedCost(program, matrix)).toBeLessThanOrEqual(optimum * 1.001);
      met.push(relaxedCost(program, matrix) >= optimum * 0.999);
    }),
    { numRuns: 40 },
  );
  expect(met.filter(Boolean).length).toBeGreaterThan(0.8 * met.length);
});

test('a leaf’s cost for one net is its true delay, where layers have equal capacitance', async () => {
  const task = corridorTask([{ edges: 3, layer: 3, loadFf: 4 }], [0, 0, 1, 0, 1]);
  const { kernel, nets } = await weighted(task);
  const model = new LeafModel(kernel, segmentsOf(kernel, nets, false), { as: 'rows' });

  for (const chosen of combinations([
    [0, 1],
    [2, 3],
    [4, 5],
  ])) {
    const layers = Uint8Array.of(255, ...chosen.map((choice, i) => model.layerOf(i, choice)));
    expect(costOf(model.program, chosen, 0)).toBeCloseTo(task.wiresOn(layers).sinkPs[1], 9);
  }
});

test('the thesis’s example takes layers 3 and 4, for 43', () => {
  const program = new LeafProgram();
  program.addSegment([35.2, 15.6], -1, 0);
  program.addSegment([47.8, 23.9], 0, 0);
  for (const [first, second, cost] of [
    [0, 2, 5.8],
    [0, 3, 6.7],
    [1, 2, 2.3],
    [1, 3, 3.5],
  ])
    program.addProduct(second, first, cost);

  expect([...solver.solveExactly(program, 0, 100).chosen]).toEqual([1, 3]);
  program.addSums();
  expect(relaxedCost(program, solver.relax(program, 1e-7, 5000).matrix)).toBeCloseTo(43, 3);
});

test('matching gives the one low track to the segment of whichever leaf saves most', async () => {
  const kernel = await kernelOf(
    corridorTask(
      [
        { edges: 1, layer: 3 },
        { edges: 1, layer: 5 },
      ],
      [1, 0, 1, 0, 1],
    ),
  );

  await matchLeaves(kernel, [[{ segment: [1], second: 0 }], [{ segment: [3], second: 0 }]], new Run());

  expect([...kernel.layers()]).toEqual([255, 2, 255, 0]);
});
