import { expect, test } from 'vitest';
import { substrateOf } from './subject.ts';

const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
  [from, from],
];

test('a cut-out is a hole in the piece round it, and what lies in a cut-out is a piece again', () => {
  const [outer, hole, island, other] = [square(0, 100), square(20, 80), square(40, 60), square(200, 300)];
  expect(substrateOf({ edges: [island, hole, outer, other], pads: [] })).toEqual([[island], [outer, hole], [other]]);
});

test('the holes in an outline that does not close are not taken for the board', () => {
  expect(substrateOf({ edges: [square(0, 100).slice(1), square(5, 10)], pads: [{ at: [50, 50] }] })).toEqual([]);
});
