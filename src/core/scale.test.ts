import { expect, test } from 'vitest';
import { linearScale, logScale } from './scale.ts';

test('ticks are round numbers within the data', () => {
  expect(linearScale([17_030, 21_950], [0, 100], 5).ticks).toEqual([18_000, 19_000, 20_000, 21_000]);
  expect(linearScale([0, 0.35], [0, 100], 4).ticks).toEqual([0, 0.1, 0.2, 0.3]);
});

test('counts get no fractional ticks', () => {
  expect(linearScale([3, 4], [0, 100], 5).ticks).toEqual([3, 4]);
});

test('a constant series lies in the middle', () => {
  expect(linearScale([7, 7], [100, 0], 3).place(7)).toBe(50);
});

test('a logarithmic scale gives each decade the same room, even for a single value', () => {
  const { place, ticks } = logScale([0.004, 0.7], [0, 90], 4);

  expect(ticks).toEqual([0.001, 0.01, 0.1, 1]);
  expect(ticks.map(place)).toEqual([0, 30, 60, 90]);
  expect(logScale([1], [0, 90], 4).ticks).toEqual([1, 10]);
});

test('values that barely differ do not fill the axis', () => {
  const { place, ticks } = linearScale([908_450, 908_452], [0, 100], 4);

  expect(place(908_452) - place(908_450)).toBeLessThan(1);
  expect(ticks.every((tick) => tick % 1000 === 0)).toBe(true);
});
