import { expect, test } from 'vitest';
import { meansOfWorst } from '../../../timing/wires/delay-statistics.ts';
import { normalisedRc } from '../../../timing/wires/grid-rc.ts';
import { RouteWires } from '../../../timing/wires/route-wires.ts';
import { checkGrid } from '../check/check-grid.ts';
import { RouteBuilder } from '../model/route-builder.ts';
import { uniformGrid } from '../model/uniform-grid.ts';
import { viaRoom } from '../model/via-capacity.ts';
import { delayFigures, segmentFigures } from './delay-figures.ts';

/** One net through these [x, y, layer] corners, with its pins at the given ones; delays are in fs, the table's unit. */
function timed(corners, { loadFf = 0, pins = [0, corners.length - 1], limit = 0 } = {}) {
  const grid = { cols: 21, rows: 2, layers: 10 };
  const points = corners.map(([x, y, layer]) => (y * grid.cols + x) * grid.layers + layer - 1);
  const route = new RouteBuilder(1);
  for (let i = 1; i < points.length; i++) if (points[i - 1] !== points[i]) route.add(0, points[i - 1], points[i]);
  const terminals = { firstPin: [0, pins.length], driver: [0], pinFf: pins.map((_, i) => (i ? loadFf : 0)) };
  const nets = { pinPoint: pins.map((corner) => points[corner]) };
  const wires = new RouteWires(grid, nets, normalisedRc(grid), terminals).measure(route.finish());
  const figures = { ...delayFigures(terminals, wires), ...segmentFigures(wires, limit) };
  return { delay: 1000 * wires.segmentPs[0], slew: 1000 * wires.sinkSlewPs.at(-1), figures };
}

const bend = (first, second) => [
  [0, 0, 1],
  [0, 0, first],
  [1, 0, first],
  [1, 0, second],
  [1, 1, second],
  [1, 1, 1],
];
const run = (edges, layer) => [
  [0, 0, 1],
  [0, 0, layer],
  [edges, 0, layer],
  [edges, 0, 1],
];

test.each([
  [1, 2, 263.7287, 297.95],
  [3, 4, 432.904, 375.851],
])('a bend on layers %i and %i has the delay %f and the slew %f', (first, second, delay, slew) => {
  const found = timed(bend(first, second), { loadFf: 2 });

  expect(found.delay).toBeCloseTo(delay, 2);
  expect(found.slew).toBeCloseTo(slew, 2);
});

test('a run of 8 edges is fastest on layer 5, and its slew is summed edge by edge', () => {
  const delays = [1, 3, 5, 7, 9].map((layer) => Number(timed(run(8, layer)).delay.toFixed(3)));

  expect(delays).toEqual([848.525, 1139.376, 747.936, 847.056, 829.08]);
  expect(timed(run(8, 1)).slew).toBeCloseTo(759.65, 2);
});

test('with a driver in the middle, the three definitions of delay differ, and only the far sink violates', () => {
  const { figures } = timed(
    [
      [0, 0, 1],
      [4, 0, 1],
      [12, 0, 1],
    ],
    { pins: [1, 0, 2], limit: 0.5 },
  );

  const [near, far] = [0.212, 0.849];
  expect(figures).toMatchObject({
    maxDelay: 0.53,
    maxSinkDelay: far,
    maxSegmentDelay: near + far,
    tilaSlewViolations: 1,
  });
});

test('the worst share of nets is rounded up', () => {
  expect(
    meansOfWorst(
      Float64Array.from({ length: 250 }, (_, i) => 250 - i),
      [0.5, 1, 5],
    ),
  ).toEqual([249.5, 249, 244]);
});

const tiles = () => ({ ...uniformGrid(1, 3, [4, 4, 4]), tileWidth: 8, tileHeight: 8 });

test('four free tracks hold 16 vias, and each wire takes 4 away', () => {
  const grid = tiles();
  const roomBeside = (wires) =>
    viaRoom(
      grid,
      grid.capacity.map(() => 2 * wires),
    )(grid.layers + 1);

  expect([0, 1, 2, 5].map(roomBeside)).toEqual([16, 12, 8, 0]);
});

test('only a via that passes through a layer without room overflows', () => {
  const grid = tiles();
  grid.capacity.fill(0);
  const ints = (...values) => Int32Array.from(values);
  const nets = { names: ['a', 'b'], minWidth: ints(1, 1), firstPin: ints(0, 2, 4), pinPoint: ints(3, 5, 3, 4) };
  const route = { firstSegment: ints(0, 1, 2), from: ints(3, 3), to: ints(5, 4) };

  expect(checkGrid(grid, nets, route, { countsViaOverflow: true }).figures.viaOverflow).toBe(1);
});
