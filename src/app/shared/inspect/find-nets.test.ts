import { expect, test } from 'vitest';
import { findNets } from './find-nets.ts';

test('the exact name comes first, however many others match', () => {
  expect(findNets(['u_clk', 'clk_a', 'clk_b', 'data', 'CLK'], ' clk', 9)).toEqual([4, 1, 2, 0]);
  expect(findNets(['u_clk', 'clk_a', 'clk_b', 'data', 'CLK'], 'clk', 2)).toEqual([4, 1]);
});

test('a query is text, not a pattern', () => {
  expect(findNets(['bus[1]', 'bus1'], 'bus[1]', 9)).toEqual([0]);
  expect(findNets(['a'], '', 9)).toEqual([]);
});
