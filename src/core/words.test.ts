import { expect, test } from 'vitest';
import { figureText } from './words.ts';

test.each([
  [-33301.769, '-33,301.8'],
  [-271.699, '-271.699'],
  [1958156, '1,958,156'],
  [1958156.7, '1,958,157'],
  [0, '0'],
])('the figure %d reads %s: only decimals are cut', (value, text) => {
  expect(figureText(value)).toBe(text);
});
