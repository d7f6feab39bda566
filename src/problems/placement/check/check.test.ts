import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placedChip } from '../../../../test/support/placed-text.ts';
import { steinerTree } from '../../../engine/steiner.ts';
import { check } from '../../../run/check.ts';
import { abusOf, densityPenalty } from '../model/density.ts';
import { copyOf } from '../model/placement.ts';
import { treeLength } from '../model/steiner-wires.ts';
import { measure } from '../run/measure.ts';
import { contestQuality } from './geometry-figures.ts';

test('of 100 bins, 2 at 1.0 and 3 at 0.9 give a penalty of 0.1882 against 0.8', () => {
  const abus = abusOf(Float64Array.from([1, 1, 0.9, 0.9, 0.9, Number.NaN, ...Array(95).fill(0.5)]));
  expect(abus).toEqual([1, 0.94, 0.72, 0.61].map((abu) => expect.closeTo(abu, 9)));
  expect(densityPenalty(abus, 0.8)).toBeCloseTo(0.1882, 4);
});

test('a bin’s fill leaves out fixed cells and fillers, and a sliver of a bin is skipped', () => {
  const cells = ['a W5 0 0', 'b W4 16 1', '!ram RAM 6 3', 'f DECAP3 8 0'];
  expect(check(placedChip({ rows: 9, sites: 20, cells })).report.after.abu2).toBeCloseTo((10 + 4) / (18 * 18 - 36), 4);
});

test('the rounded row of superblue16 has a quality of 617', () => {
  const figures = (worstSlackPs, tnsPs, worstHoldSlackPs, holdTnsPs, densityPenalty) => ({
    worstSlackPs,
    tnsPs,
    worstHoldSlackPs,
    holdTnsPs,
    densityPenalty,
  });
  expect(
    contestQuality(figures(-4.58, -0.78, -10.65, -0.11, 0.0003), figures(-4.37, -0.55, -0.07, 0, 0.0002)),
  ).toBeCloseTo(617, 0);
  expect(contestQuality(figures(-1, -1, 5, 0, 0), figures(-1, -0.5, 1, 0, 0))).toBe(500);
});

function spanningLength(points) {
  const gaps = points.map((_, i) => (i ? Infinity : 0));
  const left = new Set(points.keys());
  let length = 0;
  while (left.size > 0) {
    const next = [...left].reduce((a, b) => (gaps[b] < gaps[a] ? b : a));
    left.delete(next);
    length += gaps[next];
    for (const i of left)
      gaps[i] = Math.min(gaps[i], Math.abs(points[i][0] - points[next][0]) + Math.abs(points[i][1] - points[next][1]));
  }
  return length;
}

test('half-perimeter ≤ Steiner ≤ spanning tree, the first two equal up to three pins', () => {
  const coordinate = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -1e7, max: 1e7 }));
  const point = fc.tuple(coordinate, coordinate);
  fc.assert(
    fc.property(
      fc.oneof(fc.array(point, { minLength: 1, maxLength: 9 }), fc.array(point, { minLength: 250, maxLength: 270 })),
      (points) => {
        const [x, y] = [0, 1].map((axis) => Int32Array.from(points, (own) => own[axis]));
        const length = treeLength(steinerTree(x, y, 0, points.length));
        const half = Math.max(...x) - Math.min(...x) + Math.max(...y) - Math.min(...y);
        expect(length).toBeGreaterThanOrEqual(half);
        expect(length).toBeLessThanOrEqual(points.length <= 3 ? half : spanningLength(points));
      },
    ),
    { numRuns: 40 },
  );
});

test.each([
  ['N', 0, 0.5 + 0.5],
  ['FN', 0, 2.5 + 0.5],
  ['FS', 1, 0.5 + 3.5],
  ['S', 1, 2.5 + 3.5],
])('a pin turns with its cell, fixed or not: %s', (turn, row, length) => {
  for (const name of ['a', '!a']) {
    const design = placedChip({
      rows: 2,
      cells: [`${name} SKEW 0 ${row} ${turn}`],
      ports: { p: '0 0 m2' },
      nets: ['p p a/A'],
    });
    expect(check(design).report).toMatchObject({
      legal: true,
      after: { signalLength: length, signalHalfPerimeter: length },
    });
  }
});

test.each([
  [['a W2 0.5 0'], 'Cell a at (0.5, 0) µm is between two sites.'],
  [['a W2 0 0.5'], 'Cell a at (0, 1) µm is on no row.'],
  [['a W2 11 0'], 'Cell a at (11, 0) µm is on no row.'],
  [['a W2 0 1 N'], 'Cell a at (0, 2) µm is not turned as its row is.'],
  [['a W2 0 0', 'b W2 1 0'], 'Cell a at (0, 0) µm overlaps b.'],
  [['a W2 0 1', '!ram RAM 1 0'], 'Cell a at (0, 2) µm overlaps ram.'],
  [['a W2 8 0'], 'Cell a at (8, 0) µm lies in a blockage, a halo or another’s fence.'],
])('%j is named as illegal', (cells, message) => {
  const { report } = check(placedChip({ rows: 3, cells, blockages: ['PLACEMENT RECT ( 9000 0 ) ( 10000 1000 )'] }));
  expect([report.legal, report.faults[0].message, report.after.illegalCells > 0]).toEqual([false, message, true]);
});

test('a result may move no fixed cell, and none beyond Dmax', () => {
  const design = placedChip({ cells: ['a W1 0 0', '!b W1 11 0'] });
  const placement = copyOf(design.placed.input);
  placement.x.set([4000, 10_000]);
  const faults = (limit) =>
    measure(design, placement, { 'max-displacement': limit }).findings.faults.map(({ message }) => message);
  expect(faults(4)).toEqual(['Cell b at (10, 0) µm has moved, though it must stay.']);
  expect(faults(3.9)[0]).toBe('Cell a at (4, 0) µm has moved 4 µm, more than max-displacement.');
  expect(measure(design, placement, {}).findings.after).toMatchObject({
    movedCells: 2,
    meanDisplacement: 2.5,
    maxDisplacement: 4,
  });
});
