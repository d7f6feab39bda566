import { expect, test } from 'vitest';
import { gridProblemOf, tuples } from '../../../../../test/support/lessons.ts';
import { hopsOf } from '../corridor/wiring.ts';
import { delayPs, ladderOf } from './wire-delay.ts';

const metal = { ohms: [370, 210, 45], femtofarads: 17, viaOhms: 90 };
const problem = gridProblemOf({ title: 'wire', corridor: { tiles: 6, layers: 3, nets: { a: [1, 5] } } });

test('on any layers, the ladder multiplies out and adds up to the delay of the route', () => {
  for (const choice of tuples([0, 1, 2], 4)) {
    const layers = problem.inputLayers.slice();
    for (const [i, { node }] of hopsOf(problem).entries()) layers[node] = choice[i];
    const rungs = ladderOf(problem, metal, layers);
    for (const rung of rungs) expect(rung.delayPs).toBeCloseTo((rung.ohms * rung.beyondFf) / 1000);
    expect(rungs.reduce((sum, rung) => sum + rung.delayPs, 0)).toBeCloseTo(delayPs(problem, metal, layers));
  }
});
