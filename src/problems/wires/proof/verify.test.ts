import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NOTHING_NARROW, solverContext } from '../../../../test/support/auto.ts';
import { bruteForceVias, checkedVias, problemOf, problems } from '../../../../test/support/wires.ts';
import { Run } from '../../../core/algorithm/run.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { Refusal } from '../../../core/proof.ts';
import { Random } from '../../../core/random.ts';
import { wiresDesign } from '../../../examples/wires/designs.ts';
import { generateChannel } from '../../../examples/wires/generate-channel.ts';
import { assign } from '../../../run/assign.ts';
import { certify, verify } from '../../../run/certificate.ts';
import { wiresAuto } from '../auto/auto.ts';
import { solveMultilayer } from '../auto/multilayer/solve-multilayer.ts';
import { solveTwoLayers } from '../auto/two-layer/solve-two-layers.ts';
import { LayoutBuilder } from '../model/layout-builder.ts';
import { provenOf } from './proven.ts';

const proven = (problem, evidence) => provenOf({ problem, among: '', shown: problem.layout }, evidence);
const solve = (problem, effort = {}) =>
  problem.clusters
    ? solveTwoLayers(problem, problem.clusters, solverContext(effort))
    : solveMultilayer(problem, solverContext(effort));
const channel = (segments, tracks, rules, seed = 1) => problemOf(generateChannel({ segments, tracks, seed }), rules);

/** Bands of a wire or two, and a search so narrow that the bound is the strips' own. */
const NARROW_BANDS = {
  ...NOTHING_NARROW,
  sweeps: [{ states: 9, rounds: 4, width: 1, gap: 0 }],
  annealingRuns: 1,
  annealingSweeps: 60,
  windowEntries: 1,
  boundEntries: [1],
};
const DISJOINT_STRIPS = { ...NARROW_BANDS, sweeps: [], boundEntries: [1e6] };

/** Changes, drops, repeats or swaps a number, or says a whole list twice. */
function mutated(evidence, random) {
  const name = random.pick(Object.keys(evidence).filter((key) => evidence[key].length > 0));
  const list = [...evidence[name]];
  const [i, j] = [random.below(list.length), random.below(list.length)];
  const variants = [
    () => list.with(i, list[i] + random.pick([-1, 1, 256, 2 ** 19])),
    () => list.with(i, list[j]),
    () => list.with(i, list[j]).with(j, list[i]),
    () => list.toSpliced(i, 1),
    () => [...list, ...list],
  ];
  return { ...evidence, [name]: Int32Array.from(random.pick(variants)()) };
}

function expectNoMoreThan(optimum, problem, evidence, count) {
  if (Object.values(evidence).every(({ length }) => length === 0)) return;
  const random = new Random(optimum + 1);
  for (let i = 0; i < count; i++) {
    let bound = 0;
    try {
      bound = proven(problem, mutated(evidence, random)).lowerBound;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    expect(bound).toBeLessThanOrEqual(optimum);
  }
}

describe.each([
  ['two layers', problems({ maxNets: 6, size: 6 }), {}],
  ['two layers at any angle', problems({ gridless: true }), {}],
  ['three layers', problems({ layerCount: 3, size: 4 }), {}],
  ['three layers at any angle', problems({ layerCount: 3, gridless: true, maxNets: 4 }), {}],
  ['three layers, by bands', problems({ layerCount: 3, legalInput: false, size: 3 }), NARROW_BANDS],
  ['three layers, by disjoint strips', problems({ layerCount: 3, size: 4 }), DISJOINT_STRIPS],
  ['four layers, by bands', problems({ layerCount: 4, size: 3, maxNets: 4 }), NARROW_BANDS],
])('on %s, under random rules', (_, cases, effort) => {
  test('the evidence proves the bound, and no mutation of it proves more than brute force finds', async () => {
    const property = fc.asyncProperty(cases, async (problem) => {
      const optimum = problem.obstruction ? null : bruteForceVias(problem);
      fc.pre(optimum !== null);
      const { lowerBound, prove } = await solve(problem, effort);
      const evidence = await prove();
      const confirmed = proven(problem, evidence).lowerBound;
      expect(Math.max(lowerBound, confirmed)).toBeLessThanOrEqual(optimum);
      // A search that had room for every state proves more than its strips do.
      if (effort !== NARROW_BANDS) expect(confirmed).toBeGreaterThanOrEqual(lowerBound);
      expectNoMoreThan(optimum, problem, evidence, 20);
    });
    await fc.assert(property, { numRuns: 15 });
  });
});

describe.each([{}, { adjacentViasOnly: true }, { existingSitesOnly: true }, { pinsFixed: true }])(
  'on a channel under %o',
  (rules) => {
    test.each([
      ['bands', 3, { ...NARROW_BANDS, sweeps: [{ states: 27, rounds: 4, width: 1, gap: 0 }] }, 'strips'],
      ['disjoint strips', 3, DISJOINT_STRIPS, 'orders'],
      ['fractional cycles', 2, NOTHING_NARROW, 'cycles'],
    ])(
      '%s prove the solver’s bound, and no mutation proves more than the optimum',
      async (_, layerCount, effort, list) => {
        const problem = channel(list === 'orders' ? 300 : 120, 8, { layerCount, ...rules });
        const { lowerBound: optimum } = await solve(problem);
        const { lowerBound, prove } = await solve(problem, effort);
        const evidence = await prove();
        expect(evidence[list].length).toBeGreaterThan(0);
        expect(proven(problem, evidence).lowerBound).toSatisfy((bound) => bound >= lowerBound && bound <= optimum);
        expectNoMoreThan(optimum, problem, evidence, 8);
      },
    );

    test.each([1, 2])('a search with room for every state finds the optimum, and says so (seed %i)', async (seed) => {
      const problem = channel(100, 7, { layerCount: 3, ...rules }, seed);
      const { lowerBound: optimum } = await solve(problem);
      const sweeps = [{ states: 9, rounds: 2, width: 30_000, gap: 0 }];
      const answer = await solve(problem, { ...NARROW_BANDS, annealingRuns: 0, sweeps });
      expect([checkedVias(problem, answer), answer.lowerBound]).toEqual([optimum, optimum]);
    });
  },
);

test('more effort never gives a weaker bound', async () => {
  const problem = channel(60, 15, { layerCount: 3 });
  const bounds = [];
  for (const effort of ['fast', 'normal', 'high'])
    bounds.push((await wiresAuto.solve(problem, { effort }, new Run())).lowerBound);
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
});

test('a clique proves that nine crossing wires need three vias on six layers, and nothing with a wire twice', async () => {
  const builder = new LayoutBuilder({ gridless: true });
  for (let i = 0; i < 9; i++) builder.wire(`n${i}`, NO_LAYER, [0, 10 * i], [100, 100 - 10 * i - 3 * i ** 2]);
  const problem = problemOf(builder.build(), { layerCount: 6 });
  const evidence = await (await solve(problem, DISJOINT_STRIPS)).prove();
  expect(proven(problem, evidence).lowerBound).toBe(3);
  const [count, ...branches] = evidence.cliques;
  const cliques = Int32Array.of(count + 1, ...branches, ...branches.slice(0, branches[0] + 1));
  expect(() => proven(problem, { cliques })).toThrow(/do not conflict/);
  expectNoMoreThan(3, problem, evidence, 40);
});

test.each([2, 3])('a certificate on %i layers holds for its own design and rules only', async (layers) => {
  const [design, other] = [1, 2].map((seed) =>
    wiresDesign('channel', generateChannel({ segments: 60, tracks: 6, seed })),
  );
  const result = await assign(design, { settings: { layers } });
  const { bytes } = await certify(design, result);
  const { lowerBound, reasons, highlights } = await verify(design, bytes, { layers });
  expect(lowerBound).toBe(result.report.after.vias);
  expect(reasons.join()).toMatch(/\d+ vias?/);
  expect(highlights[0].lines.length).toBeGreaterThan(0);
  await expect(verify(other, bytes, { layers })).rejects.toThrow(/other files/);
  await expect(verify(design, bytes, { layers: 4 })).rejects.toThrow(/made under/);
});
