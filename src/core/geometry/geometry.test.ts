import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../random.ts';
import { distanceBetween, distanceToPoint, lengthOf, pointAt, stretchNear } from './geometry.ts';
import { LineIndex } from './line-index.ts';

const coordinate = fc.integer({ min: -8, max: 8 });
const anyLine = fc.record({ x1: coordinate, y1: coordinate, x2: coordinate, y2: coordinate });
const samplesOf = (line) =>
  Array.from({ length: 101 }, (_, i) => ({ ...pointAt(line, i / 100), along: (i / 100) * lengthOf(line) }));

test('the distance between two lines is that of their nearest points', () => {
  const property = fc.property(anyLine, anyLine, (a, b) => {
    const sampled = Math.min(...samplesOf(a).map(({ x, y }) => distanceToPoint(b, x, y)));
    expect(distanceBetween(a, b)).toBeLessThanOrEqual(sampled + 1e-9);
    expect(distanceBetween(a, b)).toBeGreaterThanOrEqual(sampled - lengthOf(a) / 200 - 1e-9);
  });
  fc.assert(property, { numRuns: 300 });
});

test('the stretch near another line holds just the points within reach of it', () => {
  const property = fc.property(anyLine, anyLine, (line, other) => {
    fc.pre(lengthOf(line) > 0);
    const { enter, leave } = stretchNear(line, other, Math.E);
    const wrong = samplesOf(line).filter(
      ({ x, y, along }) => distanceToPoint(other, x, y) < Math.E !== (enter < along && along < leave),
    );
    expect(wrong).toEqual([]);
  });
  fc.assert(property, { numRuns: 300 });
});

test.each([
  ['a long strip', 20_000, 100],
  ['a tall strip', 100, 20_000],
])('the index finds each close pair once in %s', (_, width, height) => {
  const random = new Random(1);
  const lines = Array.from({ length: 400 }, () => {
    const [x1, y1] = [random.below(width), random.below(height)];
    return { x1, y1, x2: x1 + random.between(-60, 60), y2: y1 + random.between(-60, 60) };
  });
  const isClose = (a, b) => distanceBetween(lines[a], lines[b]) <= 10;
  const found = [];
  new LineIndex(lines, () => 5).forEachPair((a, b) => isClose(a, b) && found.push(`${a} ${b}`));
  const all = lines.flatMap((_, b) => [...Array(b).keys()].filter((a) => isClose(a, b)).map((a) => `${a} ${b}`));
  expect(all.length).toBeGreaterThan(50);
  expect(found.sort()).toEqual(all.sort());
});
