import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channels, checkedRouting, pinProblem } from '../../../../../test/support/routing.ts';
import { channelDensity } from '../channel.ts';
import { bestCollapses } from './collapse.ts';
import { greedyChannel } from './greedy-channel.ts';

const settings = fc.record({
  'initial-tracks': fc.nat(14),
  'min-jog': fc.integer({ min: 1, max: 5 }),
  'steady-columns': fc.nat(10),
});

test('every channel is routed completely under any settings, in no fewer tracks than its density', () =>
  fc.assert(
    fc.asyncProperty(channels(), settings, async (channel, given) => {
      const { openNets, tracks } = await checkedRouting(greedyChannel, channel, given);
      expect(openNets).toBe(0);
      expect(tracks).toBeGreaterThanOrEqual(channelDensity(channel));
    }),
    { numRuns: 400 },
  ));

test('two nets that swap sides take a column past the end, and the notes say so', async () => {
  const { openNets, tracks, notes } = await checkedRouting(
    greedyChannel,
    pinProblem([
      [1, 2],
      [2, 1],
    ]),
  );
  expect({ openNets, tracks }).toEqual({ openNets: 0, tracks: 3 });
  expect(notes).toEqual(['The routing runs 1 column past the right end of the channel.']);
});

test('of two overlapping jogs, the one that ends its net is chosen', () => {
  const split = [
    { net: 0, tracks: [0, 2], ending: false },
    { net: 1, tracks: [1, 3], ending: true },
  ];
  expect(bestCollapses(split, 5, () => true)).toEqual([{ net: 1, low: 1, high: 3 }]);
});

test('of two jogs that free as much, the one nearer an edge is chosen, though it is shorter', () => {
  const split = [
    { net: 0, tracks: [0, 2], ending: false },
    { net: 1, tracks: [1, 5], ending: false },
  ];
  expect(bestCollapses(split, 8, () => true)).toEqual([{ net: 0, low: 0, high: 2 }]);
});

test('two short jogs beat one long one, unless a wire is in their way', () => {
  const split = [
    { net: 0, tracks: [0, 5], ending: false },
    { net: 1, tracks: [1, 2], ending: false },
    { net: 2, tracks: [3, 4], ending: false },
  ];
  expect(bestCollapses(split, 6, () => true).map(({ net }) => net)).toEqual([1, 2]);
  expect(bestCollapses(split, 6, (_net, _low, high) => high < 4).map(({ net }) => net)).toEqual([1]);
});
