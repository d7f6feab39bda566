import { expect, test } from 'vitest';
import { pictureOf } from '../../../../test/support/scene.ts';
import { SignalFlow } from '../../../problems/grid/view/signal-flow.ts';
import { passageOf } from './timing-path.ts';

test('a passage names the layers that it runs along, and counts a via per layer crossed', () => {
  const overTheTop = [
    [0, 0, 0],
    [0, 0, 2],
    [3, 0, 2],
    [3, 0, 3],
    [3, 2, 3],
    [3, 2, 0],
  ];
  const flow = new SignalFlow(pictureOf([overTheTop]));
  expect(passageOf(flow, 4, { net: 0, fromPin: 0, toPin: 1 })).toEqual({ layers: [2, 3], vias: 6 });
});
