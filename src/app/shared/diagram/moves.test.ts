import { expect, test } from 'vitest';
import { wiresDesign } from '../../../examples/wires/designs.ts';
import { anyAngleBoard, oddCycle, twoClusters, viaUnderWire } from '../../../examples/wires/small-layouts.ts';
import { deriveProblem } from '../../../problems/wires/model/derive.ts';
import type { WireLayout } from '../../../problems/wires/model/layout.ts';
import { defaultRules } from '../../../problems/wires/model/rules.ts';
import { assign } from '../../../run/assign.ts';
import type { WiresResult } from '../../../run/result.ts';
import { flipped, layersIn, measure, unitsOf } from './moves.ts';

const problemOf = (layout: WireLayout) => deriveProblem(layout, defaultRules(layout.layerCount));

test('on two layers the clusters to flip are those of the problem', () => {
  const problem = problemOf(twoClusters());
  const clusters = unitsOf(problem, 'cluster');
  expect(clusters).toHaveLength(problem.clusters?.count ?? -1);
  clusters.forEach((pieces, i) => {
    for (const piece of pieces) expect(problem.clusters?.clusterOf[piece]).toBe(i);
  });
});

test('flipping a cluster keeps a layout legal, and flipping one crossed stretch makes a short', () => {
  const problem = problemOf(oddCycle());
  const faultsAfter = (pieces: number[]) =>
    measure(problem, flipped(problem, problem.pieces.inputLayer, pieces)).faults;
  expect(unitsOf(problem, 'cluster').flatMap(faultsAfter)).toEqual([]);
  expect(faultsAfter(unitsOf(problem, 'stretch')[0])[0].kind).toBe('short');
});

test('on three layers a flip goes round', () => {
  const problem = problemOf(viaUnderWire());
  const layers = problem.pieces.inputLayer.map((_, piece) => piece % 3);
  expect([...flipped(problem, layers, [0, 1, 2]).subarray(0, 4)]).toEqual([1, 2, 0, 0]);
});

test.each([oddCycle, anyAngleBoard])("a solver's result is read back piece by piece: %#", async (make) => {
  const problem = problemOf(make());
  const { layout, report } = (await assign(wiresDesign('test', make()))) as WiresResult;
  const { figures, faults } = measure(problem, layersIn(problem, layout as WireLayout));
  expect(faults).toEqual([]);
  expect(figures.vias).toBe(report.after?.vias);
});
