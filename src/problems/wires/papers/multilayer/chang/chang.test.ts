import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { channels, graphView, solveRecorded } from '../../../../../../test/support/multilayer.ts';
import { checkedVias, problemOf } from '../../../../../../test/support/wires.ts';
import { Run } from '../../../../../core/algorithm/run.ts';
import { layersAfter } from '../../../../../core/steps.ts';
import { LayoutBuilder } from '../../../model/layout-builder.ts';
import { countVias, isLegal } from '../../../model/legality.ts';
import { Colouring } from '../colouring.ts';
import { expectedLayers } from './expected.ts';
import { cheapestSeizure, repair } from './saturation.ts';

function colouringOf(graph, layers) {
  const { view, at } = graphView(graph);
  const colouring = new Colouring(view);
  for (const [name, layer] of Object.entries(layers)) colouring.set(at[name], layer);
  return { colouring, at };
}

describe('the global colouring', () => {
  test('with r = {1, 1, 2} and c = {0, 0, 0} a segment takes colour 1', async () => {
    const graph = { conflicts: 'u a, u b, u c', candidates: 'u p q, u r' };
    const { colouring, at } = colouringOf(graph, { a: 0, b: 0, c: 0, p: 1, q: 1, r: 2 });
    expect(expectedLayers(colouring, at.u)).toEqual([1, 1, 2]);
    expect((await repair(colouring, 0, new Run())).layers[at.u]).toBe(1);
  });

  test('of saturations 2, 1, 1, it seizes the colour with one conflict and not the one with two', () => {
    const seizures = [
      { layer: 0, marks: 0, worstSaturation: 2, evicted: [1] },
      { layer: 1, marks: 0, worstSaturation: 1, evicted: [2, 3] },
      { layer: 2, marks: 0, worstSaturation: 1, evicted: [4] },
    ];
    expect(cheapestSeizure(seizures).layer).toBe(2);
  });

  test('at a dead end it evicts the segment that has somewhere else to go', async () => {
    const graph = { conflicts: 'u a, u b, u c, u d, a p, a q, b r, c r, d r' };
    const { colouring, at } = colouringOf(graph, { a: 0, p: 1, q: 2, b: 1, c: 1, d: 2, r: 0 });
    const { layers } = await repair(colouring, 0, new Run());
    expect([layers[at.u], layers[at.d], layers[at.a]]).toEqual([2, 1, 0]);
  });

  test('gives up on four segments that all conflict', async () => {
    const { colouring } = colouringOf({ conflicts: 'a b, a c, a d, b c, b d, c d' }, {});
    expect((await repair(colouring, 0, new Run())).failure).toMatch(/still evicting/);
  });

  test('with adjacent vias only, r = {0} allows colours 0 and 1', () => {
    const { colouring, at } = colouringOf({ candidates: 'u v', adjacentViasOnly: true }, { v: 0 });
    expect(colouring.fittingLayers(at.u)).toEqual([0, 1]);
  });
});

/** The via count after each step that has one. */
const viaCounts = (steps) => steps.flatMap(({ curve }) => curve?.vias ?? []);

describe('chang-hybrid', () => {
  test('its sweeps never add a via to the global colouring', () =>
    fc.assert(
      fc.asyncProperty(channels(3), async (layout) => {
        const problem = problemOf(layout, { adjacentViasOnly: true });
        const start = checkedVias(problem, await solveRecorded('chang-global', problem));
        const { trace } = await solveRecorded('chang-hybrid', problem);
        const counts = [start, ...viaCounts(trace.steps.filter(({ phase }) => phase.startsWith('Sweep')))];
        expect(counts).toEqual(counts.toSorted((a, b) => b - a));
      }),
      { numRuns: 20 },
    ));

  test('its styles hold although the rules do not ask for them', () =>
    fc.assert(
      fc.asyncProperty(channels(3), async (layout) => {
        const problem = problemOf(layout);
        const { pieces, joints } = problem;
        const atPins = (layers) =>
          layers.filter((_, i) => joints.hasPin[pieces.from[i]] || joints.hasPin[pieces.to[i]]);
        const inStyle = async (style) => (await solveRecorded('chang-hybrid', problem, { style })).layers;
        expect(new Set(atPins(await inStyle('1r')))).toEqual(new Set([1]));
        expect(atPins(await inStyle('2r'))).not.toContain(2);
        const adjacent = { ...problem, rules: { ...problem.rules, adjacentViasOnly: true } };
        const input = problem.pieces.inputLayer;
        if (isLegal(adjacent, input)) expect(isLegal(adjacent, await inStyle('adjacent'))).toBe(true);
      }),
      { numRuns: 20 },
    ));
});

describe('chang-du-local', () => {
  test('is legal after every step, and every change saves a via', () =>
    fc.assert(
      fc.asyncProperty(channels(3), async (layout) => {
        const problem = problemOf(layout);
        const { trace } = await solveRecorded('chang-du-local', problem);
        trace.steps.forEach(({ changes }, i) => {
          if (!changes) return;
          expect(isLegal(problem, layersAfter(trace, i + 1))).toBe(true);
          expect(countVias(problem, layersAfter(trace, i + 1))).toBeLessThan(countVias(problem, layersAfter(trace, i)));
        });
      }),
      { numRuns: 20 },
    ));

  test('needs level 2 when each layer is taken by a conflicting segment', async () => {
    const builder = new LayoutBuilder({ layerCount: 3 })
      .route('a', [0, 0], [4, 0], [4, 4])
      .wire('b', 1, [1, -1], [1, 1])
      .wire('c', 2, [2, -1], [2, 1])
      .wire('d', 0, [3, 2], [5, 2]);
    const problem = problemOf(builder.build());
    expect(checkedVias(problem, await solveRecorded('chang-du-local', problem, { trials: 0 }))).toBe(1);
    expect(checkedVias(problem, await solveRecorded('chang-du-local', problem))).toBe(0);
  });
});
