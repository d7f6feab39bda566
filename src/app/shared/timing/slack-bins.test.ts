import fc from 'fast-check';
import { expect, test } from 'vitest';
import { slackBins, slackChanges } from './slack-bins.ts';

const endpointsOf = (slacks) => slacks.map((slackPs, pin) => ({ pin, slackPs }));

test('every endpoint is in the bin of its slack, and no bin straddles 0', () => {
  const slacks = fc.array(fc.integer({ min: -1e7, max: 1e7 }).map((value) => value / 8));
  fc.assert(
    fc.property(slacks, slacks, (now, before) => {
      const bins = slackBins(endpointsOf(now), endpointsOf(before));
      expect(bins.length).toBeLessThanOrEqual(20);
      expect(bins.flatMap(({ endpoints }) => endpoints)).toHaveLength(now.length);
      for (const { fromPs, toPs, endpoints, countBefore } of bins) {
        const isInside = (slack) => slack >= fromPs && slack < toPs;
        expect(endpoints.map(({ slackPs }) => slackPs)).toEqual(now.filter(isInside));
        expect(countBefore).toBe(before.filter(isInside).length);
        expect(fromPs * toPs).not.toBeLessThan(0);
      }
    }),
  );
});

test('a change too small to show is neither a gain nor a loss', () => {
  const before = new Map([0, 1, 2, 3].map((pin) => [pin, 10]));
  expect(slackChanges(endpointsOf([12, 11, 10.01, -3, 99]), before)).toEqual({ gained: 2, lost: 1 });
});
