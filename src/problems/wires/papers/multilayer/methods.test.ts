import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  channels,
  denseChannel,
  randomChannel,
  refusalOf,
  solveRecorded,
} from '../../../../../test/support/multilayer.ts';
import { bruteForceVias, checkedVias, problemOf, problems, ruleSets } from '../../../../../test/support/wires.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { applyStep, layersAfter } from '../../../../core/steps.ts';
import { findAlgorithm } from '../../../catalogue.ts';
import { deriveProblem } from '../../model/derive.ts';
import { LayoutBuilder } from '../../model/layout-builder.ts';
import { countVias, isLegal } from '../../model/legality.ts';

const methods = [
  ['chang-global', {}],
  ...['go-through', 'adjacent', '1r', '2r'].map((style) => ['chang-hybrid', { style }]),
  ['chang-du-local', {}],
  ['ahn-classify', {}],
  ...['outside-in', 'inside-out'].map((order) => ['ahn-track-greedy', { order }]),
  ['ahn-backtrack', { nodes: 500 }],
  ['ahn-backtrack-approx', { nodes: 500 }],
  ['cherng-mdr', {}],
  ['cherng-track-permute', {}],
];

const channelProblems = (given, layerCount) =>
  fc.tuple(channels(given), ruleSets(layerCount)).map((pair) => deriveProblem(...pair));
const legalProblems = fc.oneof(
  problems({ layerCount: 3 }),
  problems({ layerCount: 4, maxNets: 7 }),
  problems({ layerCount: 3, gridless: true }),
  channelProblems(2, 3),
  channelProblems(3, 3),
  channelProblems(4, 5),
);

async function answersTo(problem) {
  const answers = [];
  for (const [id, settings] of methods)
    if (!refusalOf(id, problem)) answers.push({ id, ...(await solveRecorded(id, problem, settings)) });
  return answers;
}

describe('every method for three layers and more', () => {
  test('passes the checker under any rules, and its steps lead from the input to the result and back', () =>
    fc.assert(
      fc.asyncProperty(legalProblems, async (problem) => {
        fc.pre(isLegal(problem, problem.pieces.inputLayer));
        for (const answer of await answersTo(problem)) {
          checkedVias(problem, answer);
          const { steps } = answer.trace;
          const layers = layersAfter(answer.trace, steps.length);
          expect(layers, answer.id).toEqual(answer.layers);
          for (const step of steps.toReversed()) applyStep(layers, step, 'from');
          expect(layers, answer.id).toEqual((answer.moved ?? problem).pieces.inputLayer);
          const { pseudocode } = findAlgorithm('wires', answer.id);
          expect(steps.filter(({ line, caption }) => !pseudocode[line] || /undefined|NaN/.test(caption))).toEqual([]);
        }
      }),
      { numRuns: 40 },
    ));

  test('is never below the optimum, nor its bound above; an input with shorts is mended or reported', () =>
    fc.assert(
      fc.asyncProperty(problems({ layerCount: 3, maxNets: 4, size: 4, legalInput: false }), async (problem) => {
        const optimum = bruteForceVias(problem);
        for (const answer of await answersTo(problem)) {
          if (answer.obstruction) expect(optimum, answer.id).toBeNull();
          if (answer.failure || answer.moved) continue;
          expect(checkedVias(problem, answer), answer.id).toBeGreaterThanOrEqual(optimum);
          expect(answer.lowerBound ?? 0, answer.id).toBeLessThanOrEqual(optimum);
        }
      }),
      { numRuns: 40 },
    ));

  test.each(methods)('%s %o refuses two layers', (id) => {
    expect(refusalOf(id, problemOf(randomChannel(1, 2)))).toMatch(/three layers or more/);
  });

  test.each(methods)('%s %o has a legal answer when stopped at once', async (id, settings) => {
    const problem = problemOf(randomChannel(2, 3));
    const answer = await solveRecorded(id, problem, settings, { timeLimit: 0 });
    expect(checkedVias(problem, answer)).toBe(countVias(problem, problem.pieces.inputLayer));
    expect(layersAfter(answer.trace, answer.trace.steps.length)).toEqual(answer.layers);
  });

  test.each(methods)('%s %o repeats itself, step for step, from the same seed', async (id, settings) => {
    const solve = () => solveRecorded(id, problemOf(randomChannel(3, 3)), settings, { seed: 7 });
    expect(await solve()).toEqual(await solve());
  });
});

test.each([
  ['chang-global', /went back to the input’s layer/],
  ['cherng-mdr', /No vias brought the matrix below/],
])('on a dense HVH channel %s gets stuck, says so, and still saves vias', async (id, note) => {
  const layout = denseChannel(1, 80);
  const problem = problemOf(layout);
  const answer = await solveRecorded(id, problem);
  expect(answer.notes.join()).toMatch(note);
  expect(checkedVias(problem, answer)).toBeLessThan(layout.vias.x.length);
  expect(layersAfter(answer.trace, answer.trace.steps.length)).toEqual(answer.layers);
});

describe('four straight wires without layers that all cross', () => {
  const problem = problemOf(
    new LayoutBuilder({ layerCount: 3, gridless: true })
      .wire('a', NO_LAYER, [-15, 5], [30, 5])
      .wire('b', NO_LAYER, [5, 0], [5, 30])
      .wire('c', NO_LAYER, [0, 28], [28, 0])
      .wire('d', NO_LAYER, [-15, 3], [30, 18])
      .build(),
  );

  test.each(['chang-hybrid', 'ahn-backtrack'])('have no junction, so %s turns to vias in mid-wire', async (id) => {
    const answer = await solveRecorded(id, problem);
    expect(checkedVias(problem, answer)).toBeGreaterThanOrEqual(1);
    expect(answer.notes[0]).toMatch(/every via site became a candidate/);
  });

  test('are refused by the methods that need input layers or tracks', () => {
    expect(refusalOf('chang-du-local', problem)).toMatch(/input’s layers/);
    expect(refusalOf('ahn-classify', problem)).toMatch(/input’s layers/);
    expect(refusalOf('ahn-track-greedy', problem)).toMatch(/slanted/);
  });
});

test('a method whose time grows fast refuses a large layout', () => {
  const builder = new LayoutBuilder({ layerCount: 3 });
  for (let x = 0; x < 5001; x++) builder.route(`${x}`, [x, 0], [x, 1]);
  const problem = problemOf(builder.build());
  expect(refusalOf('ahn-backtrack', problem)).toMatch(/up to 5,000 segments, and this layout has 5,001/);
  expect(refusalOf('chang-global', problem)).toBeNull();
});
