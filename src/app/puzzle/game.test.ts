import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bruteForceVias } from '../../../test/support/wires.ts';
import { DIFFICULTIES, generatePuzzle } from '../../examples/puzzles/generate-puzzle.ts';
import { LEVELS } from '../../examples/puzzles/levels.ts';
import { type Puzzle, puzzleOfDrawing, settingsOf } from '../../examples/puzzles/puzzle.ts';
import { wiresDesign } from '../../examples/wires/designs.ts';
import { deriveProblem } from '../../problems/wires/model/derive.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import type { WireProblem } from '../../problems/wires/model/problem.ts';
import { assign } from '../../run/assign.ts';
import type { WiresResult } from '../../run/result.ts';
import { type FlipUnit, flipped, layersIn, measure, unitsOf } from '../shared/diagram/moves.ts';
import { describeEffect, hintFor, isPosition, isPuzzle, matches, startLayers } from './game.ts';

async function solved(puzzle: Puzzle) {
  const problem = deriveProblem(puzzle.layout, puzzle.rules);
  const result = await assign(wiresDesign('puzzle', puzzle.layout), { settings: settingsOf(puzzle) });
  const { layout, report } = result as WiresResult;
  expect(report.status).toBe('optimal');
  return { problem, best: layersIn(problem, layout as WireLayout), optimum: report.lowerBound as number };
}

function followHints(problem: WireProblem, from: Uint8Array, best: Uint8Array, unit: FlipUnit) {
  let layers = from;
  for (let flips = 0; flips < problem.rules.layerCount * layers.length; flips++) {
    const hint = hintFor(problem, layers, best, unit);
    if (!hint) break;
    const next = flipped(problem, layers, hint.pieces);
    const [, verb, count = 0] = /(saves|adds) (\d+) via/.exec(describeEffect(problem, layers, hint)) ?? [];
    const [before, after] = [layers, next].map((each) => measure(problem, each).figures.vias);
    expect(verb === 'saves' ? before - Number(count) : before + Number(count)).toBe(after);
    layers = next;
  }
  return layers;
}

async function expectFairPuzzle(puzzle: Puzzle, unit: FlipUnit) {
  const { problem, best, optimum } = await solved(puzzle);
  const start = measure(problem, startLayers(problem));
  expect(start.faults).toEqual([]);
  expect(start.figures.vias).toBeGreaterThan(optimum);
  const end = measure(problem, followHints(problem, startLayers(problem), best, unit));
  expect([end.faults, end.figures.vias]).toEqual([[], optimum]);
}

const solvedLevel = (id: string) => solved(LEVELS.filter((level) => level.id === id)[0].build());

describe('a level', () => {
  test.each(LEVELS)('$id starts legal and above its proven optimum, and hints solve it', ({ build, unit }) =>
    expectFairPuzzle(build(), unit),
  );

  test('is not won by few vias with a short', async () => {
    const { problem, optimum } = await solvedLevel('odd-cycle');
    expect(matches(problem, new Uint8Array(problem.pieces.net.length), optimum)).toBe(false);
  });

  test('takes no stored layers that flips cannot reach', async () => {
    const { problem, best } = await solvedLevel('odd-cycle');
    const [[piece]] = unitsOf(problem, 'stretch').filter((pieces) => pieces.length > 1);
    expect(isPosition(problem, [...best])).toBe(true);
    expect(isPosition(problem, [...best, 0])).toBe(false);
    expect(isPosition(problem, [...flipped(problem, best, [piece])])).toBe(false);
  });
});

describe.each(DIFFICULTIES)('an endless puzzle, %s,', (difficulty) => {
  const seeds = fc.integer({ min: 1, max: 999_999 });

  test('starts legal and above its proven optimum, and hints solve it', () =>
    fc.assert(
      fc.asyncProperty(seeds, (seed) => expectFairPuzzle(generatePuzzle(difficulty, seed), 'cluster')),
      { numRuns: 8 },
    ));

  test('is solved by hints from any position, legal or not', () =>
    fc.assert(
      fc.asyncProperty(
        seeds,
        fc.array(fc.nat(), { minLength: 10 }),
        fc.constantFrom<FlipUnit>('stretch', 'cluster'),
        async (seed, flips, unit) => {
          const { problem, best, optimum } = await solved(generatePuzzle(difficulty, seed));
          const stretches = unitsOf(problem, 'stretch');
          const from = flips.reduce(
            (layers, flip) => flipped(problem, layers, stretches[flip % stretches.length]),
            startLayers(problem),
          );
          expect(matches(problem, followHints(problem, from, best, unit), optimum)).toBe(true);
        },
      ),
      { numRuns: 8 },
    ));
});

describe('a drawing played as a puzzle', () => {
  const problemOf = (layers, ...wires) => {
    const nets = wires.map((wire, net) => ({ name: `n${net}`, wires: [wire], pins: [wire[0], wire.at(-1)] }));
    const { layout, rules } = puzzleOfDrawing({ kind: 'wires', cols: 8, rows: 8, layers, nets });
    return deriveProblem(layout, rules);
  };
  const place = fc.integer({ min: 0, max: 7 });
  const wires = fc
    .tuple(place, place, place, place)
    .filter(([x1, y1, x2, y2]) => x1 !== x2 || y1 !== y2)
    .map(([x1, y1, x2, y2]) => [[x1, y1], ...(x1 !== x2 && y1 !== y2 ? [[x2, y1]] : []), [x2, y2]]);

  test('never starts won', () =>
    fc.assert(
      fc.property(fc.constantFrom(2, 3), fc.array(wires, { minLength: 1, maxLength: 3 }), (layers, drawn) => {
        const problem = problemOf(layers, ...drawn);
        const optimum = bruteForceVias(problem);
        fc.pre(optimum !== null && isPuzzle(problem));
        expect(isPosition(problem, [...startLayers(problem)])).toBe(true);
        expect(matches(problem, startLayers(problem), optimum)).toBe(false);
      }),
      { numRuns: 60 },
    ));

  test('needs a wire that can be got wrong', () => {
    // biome-ignore format: a wire to each list
    const [across, up] = [[[0, 1], [2, 1]], [[1, 0], [1, 2]]];
    expect(isPuzzle(problemOf(2, across))).toBe(false);
    expect(isPuzzle(problemOf(2, across, up))).toBe(true);
  });
});

test('a seed opens the same puzzle for good', () => {
  const pins = generatePuzzle('easy', 11).layout.pins.map(({ x, y }) => `${x / 100},${y / 100}`);
  expect(pins.join(' ')).toBe('9,1 9,3 8,0 0,2 0,1 0,4 9,5 3,0');
});
