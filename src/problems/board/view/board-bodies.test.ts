import { expect, test } from 'vitest';
import { grownOutline } from './board-bodies.ts';

const areaOf = (ring) => ring.reduce((sum, [x, y], i) => sum + ring.at(i - 1)[0] * y - x * ring.at(i - 1)[1], 0) / 2;
const corners = (text) => text.split(' ').map((corner) => corner.split(',').map(Number));

test.each([
  ['a circle', '5,5', 0],
  ['an oval', '0,0 10,0', 2 * 10 * 2],
  ['a rounded square', '0,0 10,0 10,10 0,10', 100 + 40 * 2],
  ['the same, clockwise', '0,0 0,10 10,10 10,0', 100 + 40 * 2],
])('%s is drawn with its true area', (_, points, straightArea) => {
  expect(areaOf(grownOutline({ points: corners(points), radius: 2 }))).toBeCloseTo(straightArea + 4 * Math.PI, 0);
});
