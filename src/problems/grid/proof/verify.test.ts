import fc from 'fast-check';
import { expect, test } from 'vitest';
import { violatingNets } from '../../../../test/support/antenna-oracle.ts';
import { crowdedGrids, figuresOf, solve, under } from '../../../../test/support/grid-solving.ts';
import {
  bruteForce,
  countVias,
  fewestLegalVias,
  meetsOverflowRules,
  randomGridProblem,
  smallGridProblems,
} from '../../../../test/support/small-grids.ts';
import { Refusal } from '../../../core/proof.ts';
import { Random } from '../../../core/random.ts';
import { loadHighs } from '../../../engine/linear-program.ts';
import { gridAuto } from '../auto/auto.ts';
import { gridProgram } from './integer-program.ts';
import { verifyGrid } from './verify.ts';

const seeds = fc.noBias(fc.nat());
const tiny = (seed, layers) => randomGridProblem(seed, { cols: 3, rows: 2, layers, nets: 2, edges: 3 });

function provenOrZero(problem, evidence) {
  try {
    return verifyGrid(problem, evidence).lowerBound;
  } catch (error) {
    if (error instanceof Refusal) return 0;
    throw error;
  }
}

/** One number changed, dropped or doubled, in a list that is not one of the claim's conditions. */
function mutated(evidence, random) {
  const name = random.pick(Object.keys(evidence).filter((key) => key !== 'violations' && key !== 'overflow'));
  const list = [...evidence[name]];
  const [at, own] = [random.below(list.length + 1), random.pick(list) ?? 0];
  const others = [[], [own, own], [own + 1], [-own], [3 * own], [random.between(-2, 8)], [2 ** 31 - 1]];
  list.splice(at, 1, ...random.pick(others));
  return { ...evidence, [name]: Int32Array.from(list) };
}

function expectNoMutantProves(problem, evidence, optimum, seed) {
  const random = new Random(seed);
  for (let mutant = 0; mutant < 20; mutant++)
    expect(provenOrZero(problem, mutated(evidence, random))).toBeLessThanOrEqual(optimum);
}

async function optimumOf(problem) {
  const { Status, ObjectiveValue } = (await loadHighs()).solve(gridProgram(problem, 0).text, { mip_rel_gap: 0 });
  expect(Status).toBe('Optimal');
  return Math.round(ObjectiveValue);
}

test.each([
  [{}, false],
  [{}, true],
  [{ antennaLimit: 2 }, false],
  [{ viaDemand: true }, false],
  [{ antennaLimit: 1, viaDemand: true }, true],
])('every certificate proves its bound, under %j (wide nets: %s)', async (rules, wide) => {
  await fc.assert(
    fc.asyncProperty(crowdedGrids({ wide, mostLayers: 9 }), async (given) => {
      const problem = under(given, rules);
      const { lowerBound, evidence, layers } = await solve(gridAuto, problem, { effort: 'fast' });
      const proven = verifyGrid(problem, evidence).lowerBound;
      expect(proven).toBeGreaterThanOrEqual(lowerBound);
      expect(proven).toBeLessThanOrEqual(countVias(problem, layers));
    }),
    { numRuns: 12 },
  );
});

test('the LP file and high effort both have the optimum of brute force', async () => {
  await fc.assert(
    fc.asyncProperty(smallGridProblems(), async (problem) => {
      const optimum = fewestLegalVias(problem);
      const { lowerBound, layers } = await solve(gridAuto, problem, { effort: 'high' });
      expect([await optimumOf(problem), lowerBound, countVias(problem, layers)]).toEqual([optimum, optimum, optimum]);
    }),
    { numRuns: 12 },
  );
});

test('no prices and branches prove more than the optimum of brute force', () => {
  fc.assert(
    fc.property(seeds, fc.integer({ min: 3, max: 5 }), (seed, layers) => {
      const [problem, random] = [tiny(seed, layers), new Random(seed)];
      const { edge, firstNode } = problem.trees;
      const wires = [...edge.keys()].filter((node) => edge[node] >= 0);
      fc.pre(wires.length > 0);
      const pair = () => [edge[random.pick(wires)] * layers + random.below(layers), random.between(-4, 8)];
      const branch = (depth) => {
        const node = random.pick(wires);
        if (depth === 0) return [3, ...pair(), ...pair(), ...pair()];
        const split = [-1, Number(node >= firstNode[1]), edge[node], random.below(layers)];
        return [...split, ...branch(depth - 1), ...branch(depth - 1)];
      };
      const [slots, prices] = pair().map((value) => Int32Array.of(value));
      const evidence = { unit: Int32Array.of(2), slots, prices, branches: Int32Array.from(branch(random.below(4))) };
      const optimum = fewestLegalVias(problem);
      expect(verifyGrid(problem, evidence).lowerBound).toBeLessThanOrEqual(optimum);
      expectNoMutantProves(problem, evidence, optimum, seed);
    }),
    { numRuns: 60 },
  );
});

test.each([
  ['antennaNets', { antennaLimit: 1 }, (problem, layers) => violatingNets(problem, layers, 1).length],
  ['points', { viaDemand: true }, (problem, layers) => figuresOf(problem, layers).tileOverflow],
])(
  'with %s, no certificate or mutant proves more than brute force among the equally good',
  async (list, rules, badness) => {
    let used = 0;
    await fc.assert(
      fc.asyncProperty(seeds, fc.integer({ min: 3, max: 5 }), async (seed, layerCount) => {
        const problem = under(tiny(seed, layerCount), rules);
        const { lowerBound, evidence, layers } = await solve(gridAuto, problem);
        const worst = badness(problem, layers);
        const optimum = bruteForce(problem, (other) =>
          meetsOverflowRules(problem, other) && badness(problem, other) <= worst ? countVias(problem, other) : Infinity,
        );
        expect(verifyGrid(problem, evidence).lowerBound).toBe(lowerBound);
        expect(lowerBound).toBeLessThanOrEqual(optimum);
        expectNoMutantProves(problem, evidence, optimum, seed);
        if (evidence[list]?.length) used++;
      }),
      { numRuns: 60 },
    );
    expect(used).toBeGreaterThan(0);
  },
);

test.each([52, 70])(
  'where prices leave a gap, branches close it, and their mutants prove no more (seed %i)',
  async (seed) => {
    const problem = randomGridProblem(seed, { cols: 4, rows: 4, layers: 6, nets: 16, edges: 8 });
    const { grid } = problem;
    grid.capacity = grid.capacity.map((_, slot) => grid.defaultCapacity[Math.floor(slot / 6) % 2][slot % 6]);
    const { lowerBound, evidence, layers } = await solve(gridAuto, problem, { effort: 'high' });
    const optimum = await optimumOf(problem);

    expect([lowerBound, verifyGrid(problem, evidence).lowerBound]).toEqual([optimum, optimum]);
    expect([countVias(problem, layers), meetsOverflowRules(problem, layers)]).toEqual([optimum, true]);
    expect(verifyGrid(problem, { ...evidence, branches: undefined }).lowerBound).toBeLessThan(optimum);
    expectNoMutantProves(problem, evidence, optimum, seed);
  },
);
