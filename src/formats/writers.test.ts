import { expect, test } from 'vitest';
import { formats } from './formats.ts';

const writers = formats.flatMap((format) => format.writers);

test('a design has one writer, whether it names a format or not', () => {
  expect(new Set(writers.map(({ id }) => id)).size).toBe(writers.length);
  expect(writers.flatMap(({ defaultFor }) => defaultFor ?? [])).toEqual(['grid', 'pins']);
});
