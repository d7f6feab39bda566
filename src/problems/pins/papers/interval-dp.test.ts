import fc from 'fast-check';
import { expect, test } from 'vitest';
import { heightsOf, intervalsFrom, subsetsOf } from '../../../../test/support/intervals.ts';
import { IntervalDp, totalWeight } from './interval-dp.ts';

const intervals = fc
  .uniqueArray(fc.tuple(fc.nat(10), fc.integer({ min: 1, max: 9 })), { maxLength: 9, size: 'max', selector: String })
  .chain((spans) =>
    fc.tuple(
      ...spans.map(([left, length]) =>
        fc.integer({ min: 1, max: 4 }).map((weight) => ({ left, right: left + length, weight })),
      ),
    ),
  );

test('it finds the heaviest planar set that the tracks hold, as brute force does', () => {
  fc.assert(
    fc.property(intervals, fc.constantFrom(1, 2, 3, Infinity), (all, tracks) => {
      const fitting = subsetsOf(all).filter((set) => heightsOf(set)?.every((height) => height <= tracks));
      const chosen = new IntervalDp(all, tracks).choose();
      expect(totalWeight(chosen)).toBe(Math.max(...fitting.map(totalWeight)));
      expect(chosen.map(({ height }) => height)).toEqual(heightsOf(chosen));
      expect(chosen.every(({ height }) => height <= tracks)).toBe(true);
    }),
    { numRuns: 300 },
  );
});

test('one more track takes one more of four nested nets', () => {
  const nets = intervalsFrom([1, 8], [2, 5], [3, 4], [6, 7]);
  expect([1, 2, 3, 4].map((tracks) => new IntervalDp(nets, tracks).choose().length)).toEqual([2, 3, 4, 4]);
});
