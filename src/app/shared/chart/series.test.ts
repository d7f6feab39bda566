import { expect, test } from 'vitest';
import { showsChange } from './series.ts';

const line = (xs, ys, span) => ({ span, points: xs.map((x, i) => [x, ys[i]]) });

test('a plot is worth its room only if its curves change visibly along x', () => {
  expect(showsChange([line([1, 2], [90, 80])])).toBe(true);
  expect(showsChange([line([1], [90], 'own'), line([2], [80], 'own')])).toBe(true);
  expect(showsChange([line([1, 2], [908_452, 908_450])])).toBe(false);
  expect(showsChange([line([0], [25], 'all'), line([1], [5]), line([1], [4])])).toBe(false);
  expect(showsChange([])).toBe(false);
});
