import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lookAt, smallGrid } from '../../../../test/support/scene.ts';
import { Random } from '../../../core/random.ts';
import { generateChip } from '../../../examples/grid/generate-chip.ts';
import { GROUND } from '../../../render/projection.ts';
import { RouteBuilder } from '../model/route-builder.ts';
import { INK, rasterizeFloor } from './floor.ts';
import { heatOf, prepareGridPicture, withTiming } from './picture.ts';
import { SignalFlow } from './signal-flow.ts';
import { gridSubject } from './subject.ts';

const point = ([x, y, layer]) => (y * 6 + x) * 4 + layer;

/** From (0, 0) east to a sink at (5, 0) with slack 30; at (2, 0) a branch goes up and north to a sink with -10. */
function fork({ routed = true } = {}) {
  const route = new RouteBuilder(1);
  if (routed) {
    route.add(0, point([0, 0, 0]), point([5, 0, 0]));
    route.add(0, point([2, 0, 0]), point([2, 0, 1]));
    route.add(0, point([2, 0, 1]), point([2, 3, 1]));
  }
  const pinPoint = Int32Array.of(point([5, 0, 0]), point([0, 0, 0]), point([2, 3, 1]));
  const nets = { firstPin: Int32Array.of(0, 3), pinPoint, minWidth: Int32Array.of(1) };
  const timing = {
    driverPin: Int32Array.of(1),
    netDelayPs: Float32Array.of(7),
    pinSlackPs: Float32Array.of(30, -10, -10),
  };
  return { kind: 'grid', picture: withTiming(prepareGridPicture(smallGrid(), nets, route.finish()), timing) };
}

test('a GCell has the worst slack of the sinks that its wires feed', () => {
  const [slack, delay] = ['slack', 'delay'].map((kind) => heatOf(fork().picture, kind));
  expect([...slack.layers[0].subarray(0, 7)]).toEqual([-10, -10, -10, 30, 30, 30, Number.NaN]);
  expect([slack.layers[1][2 * 6 + 2], slack.layers[0][2 * 6 + 2], slack.flat[2 * 6 + 2]]).toEqual([
    -10,
    Number.NaN,
    -10,
  ]);
  expect([delay.flat[4], delay.flat[6]]).toEqual([7, Number.NaN]);
});

test('a wire changes its slack where the late branch leaves it', () => {
  const { pickAt } = lookAt({ content: fork() }, { view: { heat: 'wire-slack' } });
  expect([pickAt(1, 0, 0), pickAt(4, 0, 0)]).toMatchObject([
    { kind: 'wire', heat: -10 },
    { kind: 'wire', heat: 30 },
  ]);
});

test('a GCell of the slack map tells its slack', () => {
  const { pickAt } = lookAt({ content: fork() }, { view: { heat: 'slack', flattenHeat: true } });
  expect(pickAt(4.3, 0.45, GROUND)).toMatchObject({ kind: 'tile', heat: 30 });
});

test('a connection has the wires and vias on its way, and no others', () => {
  const [from, to, ...rest] = gridSubject(fork()).connectionBodies({ net: 0, fromPin: 1, toPin: 2 });
  expect([from, to].map(({ kind, x1, y1 }) => [kind, Math.round(x1) + 0, Math.round(y1) + 0])).toEqual([
    ['pin', 0, 0],
    ['pin', 2, 3],
  ]);
  expect(rest.filter(({ kind }) => kind === 'via')).toMatchObject([{ low: 0, high: 1 }]);
  expect(Math.round(Math.max(...rest.flatMap(({ x1, x2 }) => [x1, x2])))).toBe(2);
});

test('a connection keeps the colours of the slack map', () => {
  const [, , ...rest] = gridSubject(fork(), { wireMap: 'slack' }).connectionBodies({ net: 0, fromPin: 1, toPin: 2 });
  expect(new Set(rest.map(({ value }) => value))).toEqual(new Set([-10]));
});

test('without routes, pins have their slacks and a connection has no wire', () => {
  const content = fork({ routed: false });
  expect([...heatOf(content.picture, 'slack').flat].filter(Number.isFinite)).toEqual([-10, 30, -10]);
  const bodies = gridSubject(content).connectionBodies({ net: 0, fromPin: 1, toPin: 0 });
  expect(bodies.map(({ kind }) => kind)).toEqual(['pin', 'pin']);
});

test('the slack map is the worst slack over the ways from each driver to each sink', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { grid, nets, route } = generateChip({ nets: 40, side: 10, seed });
      const random = new Random(seed);
      const pinSlackPs = Float32Array.from(nets.pinPoint, () => random.between(-50, 50));
      const driverPin = nets.firstPin.subarray(1).map((end, net) => random.between(nets.firstPin[net], end - 1));
      const picture = withTiming(prepareGridPicture(grid, nets, route), { driverPin, pinSlackPs, netDelayPs: null });
      const flow = new SignalFlow(picture);
      const expected = new Map();
      driverPin.forEach((driver, net) => {
        for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++)
          for (const at of flow.way(net, driver, pin))
            expected.set(at, Math.min(expected.get(at) ?? 99, pinSlackPs[pin]));
      });
      const wanted = heatOf(picture, 'slack').layers.map((map, layer) =>
        map.map((_, tile) => expected.get(tile * grid.layers + layer) ?? Number.NaN),
      );
      expect(heatOf(picture, 'slack').layers).toEqual(wanted);
    }),
    { numRuns: 8 },
  );
});

test('on an uneven die off the origin, cells lie in their GCells, and a small block on no net is a filler', () => {
  const { cols, ink } = rasterizeFloor({
    columnBorders: Int32Array.of(100, 110, 130),
    rowBorders: Int32Array.of(-50, -40),
    instanceBoxes: Int32Array.of(100, -50, 105, -40, 110, -50, 120, -40, 125, -50, 130, -45),
    isMacro: Uint8Array.of(0, 1, 1),
    circuit: { pinInstance: Int32Array.of(0, 1, -1) },
  });
  const inkAt = (tiles) => ink[10 * cols + Math.floor((tiles * cols) / 2)];
  expect([0.25, 0.75, 1.25, 1.6, 1.9].map(inkAt)).toEqual([INK.cell, 0, INK.macro, 0, INK.filler]);
});
