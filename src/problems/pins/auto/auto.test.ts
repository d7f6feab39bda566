import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channels, checkedRouting, pinProblem, switchboxes } from '../../../../test/support/routing.ts';
import { defaultRules } from '../../wires/model/rules.ts';
import { greedyChannel } from '../papers/greedy/greedy-channel.ts';
import { tangSwitchbox } from '../papers/tang/switchbox.ts';
import { pinsAuto } from './auto.ts';

const fast = { effort: 'fast' };

test('it completes every channel in no more tracks than the greedy router, with vias no fewer than its bound', () =>
  fc.assert(
    fc.asyncProperty(channels(10), async (channel) => {
      const routing = await checkedRouting(pinsAuto, channel, fast);
      expect(routing.openNets).toBe(0);
      expect(routing.tracks).toBeLessThanOrEqual((await checkedRouting(greedyChannel, channel)).tracks);
      expect(routing.lowerBound).toBeLessThanOrEqual(routing.vias);
    }),
    { numRuns: 30 },
  ));

test('it leaves no more nets of a switchbox open than the hybrid router', () =>
  fc.assert(
    fc.asyncProperty(switchboxes(4), async (box) => {
      const routing = await checkedRouting(pinsAuto, box, fast);
      expect(routing.openNets).toBeLessThanOrEqual((await checkedRouting(tangSwitchbox, box)).openNets);
      expect(routing.lowerBound).toBeLessThanOrEqual(routing.vias);
    }),
    { numRuns: 30 },
  ));

test('two nets that swap sides need no via, and the bound is said to hold for this routing only', async () => {
  const { vias, lowerBound, tracks, notes } = await checkedRouting(
    pinsAuto,
    pinProblem([
      [1, 2],
      [2, 1],
    ]),
  );
  expect({ vias, lowerBound, tracks }).toEqual({ vias: 0, lowerBound: 0, tracks: 2 });
  expect(notes).toEqual([expect.stringContaining('this routing only')]);
});

test('it uses further layers to complete a switchbox', async () => {
  const rows = [[2, 3, 0], [0, 2, 3], [1], [1]];
  expect((await checkedRouting(pinsAuto, pinProblem(rows))).openNets).toBe(1);
  expect((await checkedRouting(pinsAuto, pinProblem(rows, defaultRules(3)))).openNets).toBe(0);
});
