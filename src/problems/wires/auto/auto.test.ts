import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NOTHING_NARROW, runStoppingAt, solverContext } from '../../../../test/support/auto.ts';
import { allBits } from '../../../../test/support/graphs.ts';
import { bruteForceVias, checkedVias, problemOf, problems } from '../../../../test/support/wires.ts';
import { Run } from '../../../core/algorithm/run.ts';
import { StepRecorder } from '../../../core/algorithm/step-recorder.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { layersAfter } from '../../../core/steps.ts';
import { generateChannel } from '../../../examples/wires/generate-channel.ts';
import { layersFromBits } from '../model/clusters.ts';
import { LayoutBuilder } from '../model/layout-builder.ts';
import { layoutWith } from '../model/layout-with.ts';
import { countVias, isLegal } from '../model/legality.ts';
import { wiresAuto } from './auto.ts';
import { solveMultilayer } from './multilayer/solve-multilayer.ts';
import { solveTwoLayers } from './two-layer/solve-two-layers.ts';

const solve = (problem, run = new Run(), effort = 'normal') => wiresAuto.solve(problem, { effort }, run);
const inputOf = (problem) => problem.pieces.inputLayer;
const channel = (segments, tracks, rules) => problemOf(generateChannel({ segments, tracks }), rules);

/** Annealing and very narrow strips, in place of elimination. */
const AS_IF_LARGE = {
  ...NOTHING_NARROW,
  sweeps: [],
  annealingRuns: 2,
  annealingSweeps: 200,
  boundEntries: [1],
  windowEntries: 1,
};

function changedLength({ pieces: { from, to, inputLayer }, joints: { x, y } }, layers) {
  const lengthOf = (piece) => Math.hypot(x[from[piece]] - x[to[piece]], y[from[piece]] - y[to[piece]]);
  return layers.reduce((sum, layer, piece) => (layer === inputLayer[piece] ? sum : sum + lengthOf(piece)), 0);
}

async function record(problem, solver = solve) {
  const recorder = new StepRecorder(inputOf(problem));
  const answer = await solver(problem, new Run({ recorder }));
  return { answer, trace: recorder.finish(answer.layers) };
}

function expectReplay({ answer, trace }) {
  expect(trace.abridged).toBe(false);
  expect(layersAfter(trace, trace.steps.length)).toEqual(answer.layers);
  for (const { line, caption } of trace.steps) {
    expect(wiresAuto.pseudocode[line]).toBeDefined();
    expect(caption).not.toMatch(/undefined|NaN|Infinity/);
  }
}

describe.each([
  ['two layers', problems({ maxNets: 6, size: 6 })],
  ['two layers at any angle', problems({ gridless: true })],
  ['two layers with shorts in the input', problems({ legalInput: false })],
  ['three layers', problems({ layerCount: 3, size: 4 })],
  ['three layers at any angle', problems({ layerCount: 3, gridless: true, maxNets: 4 })],
  ['three layers with shorts in the input', problems({ layerCount: 3, legalInput: false, size: 3 })],
  ['four layers', problems({ layerCount: 4, size: 3, maxNets: 4 })],
])('on %s, under random rules', (_, cases) => {
  test('it meets its bound at the optimum of brute force, or proves that there is none', async () => {
    const property = fc.asyncProperty(cases, async (problem) => {
      const optimum = bruteForceVias(problem);
      const recorded = await record(problem);
      if (optimum === null) return void expect(recorded.answer.obstruction.pieces).not.toEqual([]);
      expect([checkedVias(problem, recorded.answer), recorded.answer.lowerBound]).toEqual([optimum, optimum]);
      expectReplay(recorded);
    });
    await fc.assert(property, { numRuns: 25 });
  });
});

describe('among answers with the fewest vias', () => {
  test('it changes the least length of wire', async () => {
    const property = fc.asyncProperty(problems(), async (problem) => {
      fc.pre(problem.clusters !== null && problem.clusters.count <= 10);
      const { layers, lowerBound } = await solve(problem);
      const equals = [...allBits(problem.clusters.count)]
        .map((bits) => layersFromBits(problem, bits))
        .filter((other) => isLegal(problem, other) && countVias(problem, other) === lowerBound);
      expect(changedLength(problem, layers)).toBe(Math.min(...equals.map((other) => changedLength(problem, other))));
    });
    await fc.assert(property, { numRuns: 20 });
  });

  test.each([
    [2, {}],
    [2, NOTHING_NARROW],
    [3, {}],
    [3, AS_IF_LARGE],
  ])('an optimal input on %i layers comes back unchanged (%o)', async (layerCount, effort) => {
    const first = channel(80, 5, { layerCount });
    const mirrored = (await solve(first)).layers.map((layer) => layerCount - 1 - layer);
    const problem = problemOf(layoutWith(first, mirrored), { layerCount });
    const context = solverContext(effort);
    const again = await (problem.clusters
      ? solveTwoLayers(problem, problem.clusters, context)
      : solveMultilayer(problem, context));
    expect(again.layers).toEqual(inputOf(problem));
  });
});

describe('annealing and strips', () => {
  const asIfLarge = (problem, run = new Run()) => solveMultilayer(problem, solverContext(AS_IF_LARGE, run));

  test.each([
    ['legal', problems({ layerCount: 3, size: 4 })],
    ['illegal', problems({ layerCount: 3, legalInput: false, size: 3 })],
  ])('from input that is %s, find a legal answer if there is one, with a true bound', async (_, cases) => {
    const property = fc.asyncProperty(cases, async (problem) => {
      fc.pre(!problem.obstruction);
      const optimum = bruteForceVias(problem);
      const recorded = await record(problem, asIfLarge);
      if (optimum === null) return void expect(recorded.answer.failure).toMatch(/breaks a rule/);
      expect(recorded.answer.lowerBound).toBeLessThanOrEqual(optimum);
      expect(checkedVias(problem, recorded.answer)).toBe(optimum);
      expectReplay(recorded);
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test.each([{}, { adjacentViasOnly: true }, { existingSitesOnly: true }, { pinsFixed: true }])(
    'come within a quarter of the optimum of a channel, with a true bound, under %o',
    async (rules) => {
      const problem = channel(300, 8, { layerCount: 3, ...rules });
      const { lowerBound: optimum } = await solve(problem);
      const answer = await solveMultilayer(
        problem,
        solverContext({ ...NOTHING_NARROW, sweeps: [], annealingSweeps: 300, windowEntries: 1e6, boundEntries: [3e5] }),
      );
      expect(checkedVias(problem, answer)).toBeLessThanOrEqual(1.25 * optimum);
      expect(answer.lowerBound).toBeLessThanOrEqual(optimum);
      expect(answer.lowerBound).toBeGreaterThan(optimum / 3);
    },
  );

  test('give the same answer for the same seed', async () => {
    const problem = channel(120, 12, { layerCount: 3 });
    const [first, again, other] = [
      await asIfLarge(problem, new Run({ seed: 5 })),
      await asIfLarge(problem, new Run({ seed: 5 })),
      await asIfLarge(problem, new Run({ seed: 6 })),
    ];
    expect([again.layers, again.lowerBound]).toEqual([first.layers, first.lowerBound]);
    expect(other.layers).not.toEqual(first.layers);
  });
});

describe('a drawing without layers', () => {
  /** Straight wires that all cross each other. */
  function fan(count) {
    const builder = new LayoutBuilder({ gridless: true });
    for (let i = 0; i < count; i++) builder.wire(`n${i}`, NO_LAYER, [0, 10 * i], [100, 100 - 10 * i - 3 * i ** 2]);
    return builder.build();
  }

  test('of four wires that all cross needs one via on three layers, and none on four', async () => {
    for (const [layerCount, vias] of [
      [3, 1],
      [4, 0],
    ]) {
      const problem = problemOf(fan(4), { layerCount });
      const answer = await solve(problem);
      expect([checkedVias(problem, answer), answer.lowerBound]).toEqual([vias, vias]);
    }
  });

  test('of nine wires that all cross needs three vias on six layers, as their clique proves', async () => {
    const problem = problemOf(fan(9), { layerCount: 6 });
    const answer = await solveMultilayer(problem, solverContext(AS_IF_LARGE));
    expect([checkedVias(problem, answer), answer.lowerBound]).toEqual([3, 3]);
  });

  test('with no wires has no vias', async () => {
    for (const layerCount of [2, 3]) {
      expect(await solve(problemOf(fan(0), { layerCount }))).toMatchObject({ layers: new Uint8Array(), lowerBound: 0 });
    }
  });

  test('of five wires that cross in a ring, and one across them all, is proven impossible on three layers without vias', async () => {
    const builder = new LayoutBuilder({ gridless: true });
    const corner = (i, radius) => [radius * Math.cos(0.4 * Math.PI * i), radius * Math.sin(0.4 * Math.PI * i)];
    for (let i = 0; i < 5; i++) {
      const [a, b] = [corner(i, 20), corner(i + 1, 20)];
      const beyond = (from, to) => from.map((value, axis) => value + 0.1 * (value - to[axis]));
      builder.wire(`rim${i}`, NO_LAYER, beyond(a, b), beyond(b, a)).wire('hub', NO_LAYER, [0, 0], corner(i + 0.5, 20));
    }
    const problem = problemOf(builder.build(), { layerCount: 3, existingSitesOnly: true });
    expect(problem.obstruction).toBeNull();
    expect((await solve(problem)).obstruction.kind).toBe('exhausted');
  });
});

describe.each([
  [2, 12],
  [3, 24],
])('on a channel of %i layers', (layerCount, tracks) => {
  const problem = channel(300, tracks, { layerCount });

  test('progress carries legal answers that never get worse, and a bound that never falls', async () => {
    const seen = [];
    const onProgress = ({ best, lowerBound }) => seen.push({ layers: best(), lowerBound });
    const answer = await solve(problem, new Run({ onProgress }), 'fast');
    const vias = [...seen, answer].map(({ layers }) => countVias(problem, layers));
    const bounds = [...seen, answer].map(({ lowerBound }) => lowerBound);
    expect(seen.every(({ layers }) => isLegal(problem, layers))).toBe(true);
    expect(vias).toEqual(vias.toSorted((a, b) => b - a));
    expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
    expect(bounds.at(-2)).toBeGreaterThan(0);
  });

  test.each([0, 3, 90])('a Stop at question %i leaves a legal answer no worse than the input', async (questions) => {
    const answer = await solve(problem, runStoppingAt(questions), 'fast');
    const vias = checkedVias(problem, answer);
    expect(vias).toBeLessThanOrEqual(countVias(problem, inputOf(problem)));
    expect(answer.lowerBound).toBeLessThanOrEqual(vias);
  });

  test('the steps show each phase, and recording them does not change the answer', async () => {
    const quickly = (given, run) => solve(given, run, 'fast');
    const recorded = await record(problem, quickly);
    expectReplay(recorded);
    expect(recorded.answer).toEqual({ ...(await quickly(problem)), prove: expect.any(Function) });
    expect([...new Set(recorded.trace.steps.map(({ phase }) => phase))]).toEqual(
      layerCount === 2
        ? ['Clusters', 'Reductions', 'Blocks', 'Elimination', 'Result']
        : ['Parts', 'Lower bound', 'Sweep', 'Windows', 'Result'],
    );
  });
});
