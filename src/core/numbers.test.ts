import { expect, test } from 'vitest';
import { countBelow, countUpTo, sumOf } from './numbers.ts';

test('the searches count as a scan does, with repeats and beyond both ends', () => {
  const values = [1, 3, 3, 3, 4, 8];
  for (let limit = 0; limit <= 9; limit++) {
    expect(countUpTo(values, limit)).toBe(values.filter((value) => value <= limit).length);
    expect(countBelow(values, limit)).toBe(values.filter((value) => value < limit).length);
    expect(countBelow(values, limit, 2, 5)).toBe(2 + values.slice(2, 5).filter((value) => value < limit).length);
  }
});

test('a sum is not cut to the width of its array', () => {
  expect(sumOf(Uint8Array.of(200, 200))).toBe(400);
  expect(sumOf([])).toBe(0);
});
