import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { channels, graphView, randomChannel, solveRecorded } from '../../../../../../test/support/multilayer.ts';
import { bruteForceVias, checkedVias, problemOf, problems } from '../../../../../../test/support/wires.ts';
import { Run } from '../../../../../core/algorithm/run.ts';
import { layersAfter } from '../../../../../core/steps.ts';
import { LayoutBuilder } from '../../../model/layout-builder.ts';
import { Colouring } from '../colouring.ts';
import { segmentView } from '../segments.ts';
import { classify, trivialSegments } from './classes.ts';
import { LayerSearch } from './search.ts';
import { layerForSideA } from './track-greedy.ts';
import { BOTTOM, MIDDLE, outsideIn, savingsOf, scoresOf, TOP, tracksOf } from './tracks.ts';

async function fewestVias(graph) {
  const { view } = graphView(graph);
  const plan = { classes: classify(view), trivial: trivialSegments(view), ratio: 1, maxNodes: 1e6, firstLine: 0 };
  const search = new LayerSearch(view, plan, new Run());
  await search.search();
  return search.best?.vias;
}

describe('the classes of vias', () => {
  test('a via is unremovable when its segments together meet three that all conflict', async () => {
    const graph = { conflicts: 'u v, u w, v w, x u, x v, y w', candidates: 'x y' };
    expect(classify(graphView(graph).view).unremovable).toHaveLength(1);
    expect(await fewestVias(graph)).toBe(1);
  });

  test('removing an absolutely removable via can cost more than keeping it', async () => {
    const conflicts = 'a b, a c, b c, x a, x b, z1 b, z1 c, z2 b, z2 c';
    const graph = { conflicts, candidates: 'x y1 y2, y1 z1, y2 z2' };
    const { view, at } = graphView(graph);
    expect(classify(view).absolutelyRemovable[0]).toEqual({ candidate: 0, leader: at.x });
    expect(await fewestVias(graph)).toBe(1);
    expect(await fewestVias({ conflicts, candidates: 'x z1, x z2' })).toBe(2);
  });

  test('ahn-classify shows an unremovable via of a layout with its clique, and proves the bound', async () => {
    const builder = new LayoutBuilder({ layerCount: 3 })
      .wire('u', 0, [0, 2], [6, 2])
      .wire('v', 2, [0, 2], [3, 2])
      .wire('w', 1, [1, 0], [1, 4])
      .wire('x', 1, [2, 1], [2, 3])
      .wire('x', 0, [2, 3], [0, 3])
      .route('t', [8, 0], [8, 2], [9, 2]);
    const problem = problemOf(builder.build(), { existingSitesOnly: true });
    const answer = await solveRecorded('ahn-classify', problem);
    expect([checkedVias(problem, answer), answer.lowerBound]).toEqual([1, 1]);
    expect(answer.trace.steps[0].graph.edges).toHaveLength(6);
  });
});

describe('ahn-backtrack', () => {
  const atExistingSites = fc.oneof(
    problems({ layerCount: 3, maxNets: 5, size: 4 }, { existingSitesOnly: true }),
    problems({ layerCount: 3, maxNets: 4, size: 4, legalInput: false }, { existingSitesOnly: true }),
    channels(2).map((layout) => problemOf(layout, { layerCount: 3, existingSitesOnly: true, pinsFixed: true })),
  );

  test('equals brute force where every site is a candidate, and the approximation keeps its ratio', () =>
    fc.assert(
      fc.asyncProperty(atExistingSites, async (problem) => {
        const optimum = bruteForceVias(problem);
        const exact = await solveRecorded('ahn-backtrack', problem);
        if (optimum === null) return void expect(exact.obstruction).toBeDefined();
        expect([checkedVias(problem, exact), exact.lowerBound]).toEqual([optimum, optimum]);
        expect(classify(segmentView(problem)).unremovable.length).toBeLessThanOrEqual(optimum);
        expect((await solveRecorded('ahn-backtrack-approx', problem, { ratio: 1 })).layers).toEqual(exact.layers);
        const rough = await solveRecorded('ahn-backtrack-approx', problem, { ratio: 0.5 });
        expect(checkedVias(problem, rough)).toBeLessThanOrEqual(optimum / 0.5);
        expect(rough.lowerBound).toBeLessThanOrEqual(optimum);
      }),
      { numRuns: 50 },
    ));

  test('never loses to a heuristic on the same candidates, but claims no bound when vias may stand anywhere', () =>
    fc.assert(
      fc.asyncProperty(channels(3), async (layout) => {
        const problem = problemOf(layout);
        const exact = await solveRecorded('ahn-backtrack', problem);
        expect(exact.lowerBound).toBeUndefined();
        for (const id of ['chang-hybrid', 'chang-du-local', 'ahn-track-greedy', 'cherng-mdr'])
          expect(checkedVias(problem, await solveRecorded(id, problem))).toBeGreaterThanOrEqual(
            checkedVias(problem, exact),
          );
      }),
      { numRuns: 10 },
    ));

  test('stops at its node budget, and says so', async () => {
    const problem = problemOf(randomChannel(1, 3), { existingSitesOnly: true });
    const answer = await solveRecorded('ahn-backtrack', problem, { nodes: 3 });
    expect(answer.notes).toEqual([expect.stringMatching(/cut short after 3 nodes/)]);
    expect(answer.lowerBound).toBeLessThan(checkedVias(problem, answer));
  });
});

describe('ahn-track-greedy', () => {
  test('visits four tracks in the order 1, 4, 2, 3', () => {
    expect(outsideIn([1, 2, 3, 4])).toEqual([1, 4, 2, 3]);
  });

  test('scores n = (0, 1), nn = (1, 0), nnn = (1, 0) put side A on layer 3, and the larger score always wins', () => {
    expect(layerForSideA([0, 1, 1], [1, 0, 0])).toBe(TOP);
    expect(layerForSideA([1, 1, 0], [1, 0, 5])).toBe(BOTTOM);
  });

  test('splits overlapping horizontals into sides, and scores them against the track above', () => {
    const { view, at } = graphView({
      conflicts: 'a b, above v1, above v2, below v8, above v4, a v4',
      candidates: 'a v1, b v2 v8',
      horizontals: { above: 3, a: 2, b: 2, below: 1 },
    });
    const [sides] = tracksOf(view)[1].groups;
    const colouring = new Colouring(view);
    colouring.set(at.above, BOTTOM);
    expect(sides).toEqual([[at.a], [at.b]]);
    expect(scoresOf(savingsOf(colouring, sides, BOTTOM))).toEqual([0, 1, 1]);
    expect(scoresOf(savingsOf(colouring, sides, TOP))).toEqual([1, 0, 0]);
  });

  test('on an HVH channel needs no repair, and keeps horizontals off layer 2 until the last phase', () =>
    fc.assert(
      fc.asyncProperty(channels(3), fc.constantFrom('outside-in', 'inside-out'), async (layout, order) => {
        const problem = problemOf(layout);
        const { trace, notes } = await solveRecorded('ahn-track-greedy', problem, { order });
        const layers = layersAfter(trace, trace.steps.filter(({ phase }) => phase !== 'Layer 2').length);
        const horizontals = segmentView(problem).segments.filter(({ direction }) => direction === 'horizontal');
        expect(notes).toEqual([]);
        expect(horizontals.map(({ pieces }) => layers[pieces[0]])).not.toContain(MIDDLE);
      }),
      { numRuns: 20 },
    ));
});
