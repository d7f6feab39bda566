import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphView } from '../../../../../test/support/multilayer.ts';
import { problemOf, problems } from '../../../../../test/support/wires.ts';
import { NO_LAYER } from '../../../../core/layers.ts';
import { Random } from '../../../../core/random.ts';
import { LayoutBuilder } from '../../model/layout-builder.ts';
import { countVias, isLegal } from '../../model/legality.ts';
import { Colouring } from './colouring.ts';
import { pieceLayers, segmentView } from './segments.ts';

test('wires are cut at bends and branches, but not where another net crosses', () => {
  const builder = new LayoutBuilder({ layerCount: 3 })
    .wire('a', 0, [0, 2], [6, 2], [6, 4])
    .route('a', [2, 2], [2, 0])
    .route('b', [4, 0], [4, 4]);
  const problem = problemOf(builder.build());
  const { segments, candidates, complete } = segmentView(problem);

  expect(segments.map(({ conflicts }) => conflicts.length).sort()).toEqual([0, 0, 0, 1, 1]);
  expect(candidates.map(({ arms }) => arms.length).sort()).toEqual([2, 3]);
  expect(complete).toBe(false);
  expect(segmentView(problem, 'input-vias').candidates.map(({ point }) => point)).toEqual([[200, 200]]);
  expect(segmentView(problem, 'sites').complete).toBe(true);
});

test('another net may pass above a via, but not through it', () => {
  const { view, at } = graphView({ candidates: 'x y / z' });
  const colouring = new Colouring(view);
  colouring.set(at.x, 0);
  colouring.set(at.y, 1);
  expect(colouring.fittingLayers(at.z)).toEqual([2]);
  colouring.set(at.y, 2);
  expect(colouring.fittingLayers(at.z)).toEqual([]);
  expect(colouring.blockers(at.z, 0)).toEqual([at.y]);
});

test('after any moves the counters equal a recount, and legality is that of the pieces', () =>
  fc.assert(
    fc.property(problems({ layerCount: 3 }), fc.nat(), (problem, seed) => {
      const random = new Random(seed);
      const view = segmentView(problem);
      const colouring = new Colouring(view);
      const { layers } = colouring;
      for (let move = 0; move < 60; move++)
        colouring.set(random.below(layers.length), random.pick([0, 1, 2, NO_LAYER]));
      view.segments.forEach(({ conflicts, allowed }, segment) => {
        const closed = [0, 1, 2].filter(
          (layer) => !(allowed & (1 << layer)) || conflicts.some((r) => layers[r] === layer),
        );
        expect(colouring.saturation[segment]).toBe(closed.length);
        expect(colouring.openConflicts[segment]).toBe(
          conflicts.filter((conflict) => layers[conflict] === NO_LAYER).length,
        );
      });

      for (const segment of layers.keys()) colouring.set(segment, NO_LAYER);
      for (const segment of layers.keys()) colouring.set(segment, random.pick(colouring.fittingLayers(segment)) ?? 0);
      const allFit = view.segments.every((_, segment) => colouring.fits(segment, layers[segment]));
      expect(allFit).toBe(isLegal(problem, pieceLayers(view, layers)));
      expect(colouring.vias).toBe(countVias(problem, pieceLayers(view, layers)));
    }),
    { numRuns: 60 },
  ));
