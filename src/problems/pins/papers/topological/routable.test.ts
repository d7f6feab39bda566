import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkedRouting, expectRoundTrip, pinProblem } from '../../../../../test/support/routing.ts';
import { generatePins } from '../../../../examples/wires/generate-pins.ts';
import { defaultRules } from '../../../wires/model/rules.ts';
import { greedyChannel } from '../greedy/greedy-channel.ts';
import { tvmExact } from './exact.ts';
import { tvmRoutable } from './routable.ts';

test('three nets that all cross get the one via of the topological optimum, in three tracks', async () => {
  const channel = pinProblem([
    [1, 0, 2, 0, 3],
    [3, 0, 2, 0, 1],
  ]);
  expect(await checkedRouting(tvmRoutable, channel)).toMatchObject({ tracks: 3, vias: 1, longestNet: 8, notes: [] });
});

test('has no fewer vias than the optimum, and stays in its channel or switchbox', async () => {
  let fitted = 0;
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 2, max: 12 }), fc.nat(6), async (seed, columns, rows) => {
      const region = {
        ...generatePins({ columns, rows: rows > 2 ? rows : undefined, fill: 0.6, sizes: [2], seed }),
        rules: defaultRules(2),
      };
      const routing = await checkedRouting(tvmRoutable, region);
      const { layout, vias, tracks, openNets, notes } = routing;
      if (!region.left) expect(openNets).toBe(0);
      if (openNets > 0 || layout.pins.length === 0) return;
      expect(vias).toBeGreaterThanOrEqual((await checkedRouting(tvmExact, region)).vias);
      if (notes.some((note) => note.includes('greedy-channel'))) return;
      const margin = region.left ? 1 : 0;
      expect(
        [...layout.segments.x1, ...layout.segments.x2].filter(
          (x) => x < -100 * margin || x > 100 * (columns - 1 + margin),
        ),
      ).toEqual([]);
      expect([...layout.segments.y1, ...layout.segments.y2].filter((y) => y < 0 || y > 100 * (tracks + 1))).toEqual([]);
      if (!region.left) expectRoundTrip(routing, region.rules);
      fitted++;
    }),
    { numRuns: 80 },
  );
  expect(fitted).toBeGreaterThan(30);
});

test('leaves a channel that cannot fit to greedy-channel, and says so', async () => {
  const channel = pinProblem([
    [1, 2, 3],
    [3, 2, 1],
  ]);
  const { vias, tracks } = await checkedRouting(greedyChannel, channel);
  expect(await checkedRouting(tvmRoutable, channel, { 'max-tracks': 1 })).toMatchObject({
    vias,
    tracks,
    notes: expect.arrayContaining([expect.stringMatching(/did not fit 1 track,/)]),
  });
});
