import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { maxCutProblem, NOTHING_NARROW, runStoppingAt, solverContext } from '../../../../../test/support/auto.ts';
import { allBits, randomPlanarGraph } from '../../../../../test/support/graphs.ts';
import { Random } from '../../../../core/random.ts';
import { byBranchAndCut, byElimination, byPlanarMatching } from './block-methods.ts';
import { BlockSearch } from './block-search.ts';
import { findBlocks } from './blocks.ts';
import { branchAndCut } from './branch-and-cut.ts';
import { CutGraph } from './cut-graph.ts';
import { cutCost } from './cut-problem.ts';
import { reduceVertex, undoReductions } from './reduce.ts';
import { solveCut } from './solve-cut.ts';

/** Terms join vertices with near numbers, which makes for several blocks; some arms go to the ground. */
function randomProblem(seed, { vertices = 11, reach = 4, terms = 22, maxArms = 5 } = {}) {
  const random = new Random(seed);
  const term = () => {
    const low = random.between(1, vertices - reach + 1);
    const arm = () => 2 * (random.next() < 0.08 ? 0 : low + random.below(reach)) + random.below(2);
    const count = random.next() < 0.7 ? 2 : random.between(2, maxArms);
    return { arms: Array.from({ length: count }, arm), weight: random.between(1, 3) };
  };
  return { vertexCount: vertices + 1, terms: Array.from({ length: terms }, term) };
}

const seeds = fc.noBias(fc.noShrink(fc.nat()));
const zeros = (problem) => new Uint8Array(problem.vertexCount);
const remainder = (graph) => ({
  vertexCount: graph.vertexCount,
  terms: graph.extract([...graph.ties.keys()].slice(1)),
});

function bruteForce(problem) {
  let best = { cost: Infinity, bits: null };
  for (const free of allBits(problem.vertexCount - 1)) {
    const bits = Uint8Array.of(0, ...free);
    const cost = cutCost(problem, bits);
    if (cost < best.cost) best = { cost, bits };
  }
  return best;
}

async function solve(problem, methods, context = solverContext()) {
  const { bits, bound } = await solveCut(problem, zeros(problem), context, null, methods);
  return { cost: cutCost(problem, bits()), bound };
}

describe('reductions', () => {
  test.each(['leaf', 'series', 'dominant'])('the %s rule keeps the optimum, and undoing it reaches that', (rule) => {
    const property = fc.property(seeds, fc.integer({ min: 1, max: 7 }), (seed, vertex) => {
      const problem = randomProblem(seed, { vertices: 7, reach: 5, terms: 13 });
      const graph = new CutGraph(problem);
      const reduction = reduceVertex(graph, vertex);
      fc.pre(reduction?.rule === rule);
      const { cost, bits } = bruteForce(remainder(graph));
      undoReductions([reduction], bits);
      const optimum = bruteForce(problem).cost;
      expect([graph.floor + cost, cutCost(problem, bits)]).toEqual([optimum, optimum]);
    });
    fc.assert(property, { numRuns: 40 });
  });
});

test('a triangle that hangs on a square comes first, hinged on the vertex that they share', () => {
  const ring = (...vertices) => vertices.map((vertex, i) => [vertex, vertices[(i + 1) % vertices.length], 1]);
  const blocks = findBlocks(new CutGraph(maxCutProblem(6, [...ring(1, 2, 3), ...ring(3, 4, 5, 6)])));
  expect(blocks.map(({ vertices, cutVertex }) => [vertices.toSorted(), cutVertex])).toEqual([
    [[1, 2], 3],
    [[3, 4, 5, 6], 0],
  ]);
});

describe('each block method on its own', () => {
  const withoutWindows = { windowRounds: 0 };

  test.each([
    ['elimination', byElimination],
    ['branch and cut', byBranchAndCut],
  ])('%s equals brute force, with junctions of any degree and fixed wires', async (_, method) => {
    const property = fc.asyncProperty(seeds, fc.integer({ min: 3, max: 10 }), async (seed, reach) => {
      const problem = randomProblem(seed, { vertices: 10, reach, terms: 30 });
      const { cost } = bruteForce(problem);
      expect(await solve(problem, [method], solverContext(withoutWindows))).toEqual({ cost, bound: cost });
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test('all three agree on planar graphs', async () => {
    const property = fc.asyncProperty(seeds, async (seed) => {
      const { vertexCount, ends, weights } = randomPlanarGraph(seed, 8, { keep: 0.9 });
      const problem = maxCutProblem(
        vertexCount,
        weights.map((weight, e) => [ends[2 * e] + 1, ends[2 * e + 1] + 1, weight]),
      );
      const exact = await solve(problem, [byElimination]);
      expect(exact.bound).toBe(exact.cost);
      expect(await solve(problem, [byPlanarMatching], solverContext(withoutWindows))).toEqual(exact);
      expect(await solve(problem, [byBranchAndCut], solverContext(withoutWindows))).toEqual(exact);
    });
    await fc.assert(property, { numRuns: 15 });
  });

  test('odd cycles alone cannot prove the complete graph on seven vertices, so it branches', async () => {
    const edges = [1, 2, 3, 4, 5, 6, 7].flatMap((u, i, all) => all.slice(0, i).map((v) => [u, v, 1]));
    const problem = maxCutProblem(7, edges);
    const update = [];
    const search = new BlockSearch(problem, zeros(problem), ({ sentence }) => update.push(sentence));
    await branchAndCut(search, solverContext());
    expect([problem.most - search.cost, problem.most - search.bound]).toEqual([12, 12]);
    expect(update.at(-1)).toMatch(/in \d+ branches.*is optimal/);
  });
});

describe('when cut short', () => {
  const expectBracketed = (problem, { cost, bound }) => {
    const optimum = bruteForce(problem).cost;
    expect(bound).toBeLessThanOrEqual(optimum);
    expect(cost).toBeGreaterThanOrEqual(optimum);
    expect(cost).toBeLessThanOrEqual(cutCost(problem, zeros(problem)));
  };

  test('by Stop, the bound is true and the answer no worse than the start', async () => {
    const property = fc.asyncProperty(
      seeds,
      fc.nat(6),
      fc.constantFrom({}, NOTHING_NARROW),
      async (seed, at, effort) => {
        const problem = randomProblem(seed, { vertices: 10, terms: 30 });
        expectBracketed(problem, await solve(problem, undefined, solverContext(effort, runStoppingAt(at))));
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });

  test('by its budget, likewise', async () => {
    const property = fc.asyncProperty(seeds, fc.nat(1500), async (seed, simplexWork) => {
      const problem = randomProblem(seed, { vertices: 10, reach: 3, terms: 34 });
      expectBracketed(problem, await solve(problem, [byBranchAndCut], solverContext({ simplexWork, windowRounds: 0 })));
    });
    await fc.assert(property, { numRuns: 60 });
  });
});
