import { describe, expect, test } from 'vitest';
import { checkedRouting, pinProblem } from '../../../../test/support/routing.ts';
import { generatePins } from '../../../examples/wires/generate-pins.ts';
import { pinsAuto } from '../auto/auto.ts';
import { greedyChannel } from './greedy/greedy-channel.ts';
import { leftEdge } from './left-edge/left-edge.ts';
import { tangAStar3d } from './tang/astar-3d.ts';
import { tangSwitchbox } from './tang/switchbox.ts';

const channel = pinProblem([
  [1, 2, 0, 3],
  [0, 1, 3, 2],
]);
const box = pinProblem([
  [1, 2],
  [2, 0],
  [3, 0],
  [1, 3],
]);
const stopped = { signal: AbortSignal.abort() };

test('a router given the wrong shape says so', () => {
  for (const router of [leftEdge, greedyChannel]) expect(router.refusal(box, {})).toMatch(/this is a switchbox/);
  for (const router of [tangSwitchbox, tangAStar3d]) expect(router.refusal(channel, {})).toMatch(/this is a channel/);
});

describe.each([leftEdge, greedyChannel, pinsAuto])('$id on a channel', (router) => {
  test('lays nothing without pins, or for nets of one pin', async () => {
    for (const rows of [
      [[], []],
      [
        [0, 0],
        [0, 0],
      ],
      [
        [1, 2],
        [3, 0],
      ],
    ]) {
      expect(await checkedRouting(router, pinProblem(rows))).toMatchObject({ wireLength: 0, openNets: 0 });
    }
  });

  test('joins facing pins without a track', async () => {
    expect(
      await checkedRouting(
        router,
        pinProblem([
          [1, 2],
          [1, 2],
        ]),
      ),
    ).toMatchObject({ wireLength: 2, vias: 0, tracks: 0, openNets: 0 });
  });

  test('still completes it when stopped at once', async () => {
    expect((await checkedRouting(router, channel, {}, stopped)).openNets).toBe(0);
  });
});

test('thousands of columns are routed, and the abridged steps still end on the result', async () => {
  const long = { ...generatePins({ columns: 2000, span: 6 }), rules: channel.rules };
  const { openNets, trace } = await checkedRouting(greedyChannel, long, {}, stopped);
  expect({ openNets, abridged: trace.abridged }).toEqual({ openNets: 0, abridged: true });
});

describe.each([tangSwitchbox, tangAStar3d, pinsAuto])('$id on a switchbox', (router) => {
  test('lays nothing for nets of one pin', async () => {
    expect(await checkedRouting(router, pinProblem([[1], [2], [3], [0]]))).toMatchObject({
      wireLength: 0,
      openNets: 0,
    });
  });

  test('names the nets that a stop left open', async () => {
    expect((await checkedRouting(router, box, {}, stopped)).openNets).toBeGreaterThan(0);
  });
});
