import { expect, test } from 'vitest';
import { ParityUnionFind } from '../../core/parity-union-find.ts';
import { Random } from '../../core/random.ts';
import { gapsBetween } from './bridges.ts';

test('thousands of points in pieces are joined once each, and not by long gaps', () => {
  const grid = { cols: 200, rows: 200, layers: 1 };
  const points = new Random(1).shuffle([...Array(200 * 200).keys()]).slice(0, 3000);
  const pieceOf = (point) => (point % 10 === 0 ? 0 : point);
  const gaps = gapsBetween(grid, points, pieceOf);

  const joined = new ParityUnionFind(200 * 200);
  for (const [from, to] of gaps) joined.union(pieceOf(from), pieceOf(to));
  expect(new Set(points.map((point) => joined.find(pieceOf(point)))).size).toBe(1);
  expect(gaps).toHaveLength(new Set(points.map(pieceOf)).size - 1);
  const lengthOf = ([a, b]) => Math.abs((a % 200) - (b % 200)) + Math.abs(Math.floor(a / 200) - Math.floor(b / 200));
  // A rectilinear spanning tree of n random points in an area A is about 0.81 √(nA) long.
  expect(gaps.reduce((sum, gap) => sum + lengthOf(gap), 0)).toBeLessThan(0.85 * Math.sqrt(3000) * 200);
});
