import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../../test/support/seed.ts';
import { removeStretch } from './scan.ts';

test('what is left of a row is what no stretch has covered, with rising ends', () => {
  const stretch = fc.tuple(fc.integer({ min: -3, max: 40 }), fc.integer({ min: 1, max: 12 }));
  fc.assert(
    fc.property(fc.array(stretch, { maxLength: 12 }), (stretches) => {
      const ends = [0, 40];
      for (const [left, length] of stretches) removeStretch(ends, left, left + length);
      expect(ends).toEqual(ends.toSorted((a, b) => a - b));
      for (let x = -4.5; x < 55; x++) {
        const isLeft = x > 0 && x < 40 && !stretches.some(([left, length]) => x > left && x < left + length);
        expect(ends.filter((end) => end < x).length % 2 === 1).toBe(isLeft);
      }
    }),
  );
});
