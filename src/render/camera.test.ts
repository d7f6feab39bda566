import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains, corners, padded } from './box.ts';
import { framed, paneRects, panned, zoomed } from './camera.ts';
import { Projection } from './projection.ts';
import { Rig } from './rig.ts';

const rect = { x: 0, y: 0, width: 800, height: 600 };
const bounds = { minX: 0, minY: 0, maxX: 200, maxY: 100 };
const stack = { bounds, grain: 1, low: 0, high: 5, spacing: 1, fansOut: true, dense: true };
const within = (min, max) => fc.integer({ min, max });
const views = fc
  .record({
    x: within(0, 200),
    y: within(0, 100),
    span: within(5, 300),
    azimuth: within(-180, 180),
    elevation: within(15, 90),
  })
  .map((camera) => new Projection(camera, rect, stack));
const pixels = fc.record({ x: within(0, 800), y: within(0, 600) });
const closeTo = ({ x, y }) => ({ x: expect.closeTo(x, 5), y: expect.closeTo(y, 5) });

test('zooming keeps the point under the pointer, although the layers move', () => {
  fc.assert(
    fc.property(views, pixels, within(0, 5), (view, pixel, layer) => {
      const { x, y } = view.toLayout(pixel, layer);
      expect(view.withCamera(zoomed(view, 1.7, pixel, layer)).toScreen(x, y, layer)).toEqual(closeTo(pixel));
    }),
  );
});

test('zooming in on the rim of the lowest sheet stays on the layout', () => {
  let view = new Projection({ x: 100, y: 50, span: 250, azimuth: -32, elevation: 27 }, rect, stack);
  const pixel = view.toScreen(20, 5, 0);
  for (let turn = 0; turn < 12; turn++) view = view.withCamera(zoomed(view, 1.4, pixel));
  const { x, y } = view.toLayout(pixel, view.middle);
  expect(contains(padded(bounds, 2), x, y)).toBe(true);
});

test('panning moves the picture with the pointer', () => {
  fc.assert(
    fc.property(views, (view) => {
      const { x, y } = view.toScreen(7, 9, 2);
      expect(view.withCamera(panned(view, 30, -20)).toScreen(7, 9, 2)).toEqual(closeTo({ x: x + 30, y: y - 20 }));
    }),
  );
});

test('framing shows every layer whole, and fills the pane one way', () => {
  fc.assert(
    fc.property(views, (view) => {
      const fitted = view.withCamera(framed(view, bounds));
      const points = corners(bounds).flatMap(([x, y]) => [fitted.toScreen(x, y, 0), fitted.toScreen(x, y, 5)]);
      const reach = Math.max(...points.flatMap(({ x, y }) => [Math.abs(x / 400 - 1), Math.abs(y / 300 - 1)]));
      expect(reach).toBeGreaterThan(0.8);
      expect(reach).toBeLessThan(1);
    }),
  );
});

test('a flight takes time and ends at its goal, or gets there at once', () => {
  const [slow, quick] = [new Rig(), new Rig()];
  for (const rig of [slow, quick]) {
    rig.adapt(stack, rect, false);
    rig.flyTo({ minX: 10, minY: 10, maxX: 20, maxY: 20 });
  }
  quick.advance(0, true);
  slow.advance(0, false);
  expect([slow.isFlying, quick.isFlying]).toEqual([true, false]);
  slow.advance(1000, false);
  expect(slow.camera).toEqual(quick.camera);
  expect(slow.camera).toMatchObject({ x: 15, y: 15 });
});

test('the user’s camera survives a new result, but not another layout', () => {
  const rig = new Rig();
  rig.adapt(stack, rect, false);
  rig.jumpTo({ ...rig.camera, x: 3 });
  rig.adapt({ ...stack }, rect, false);
  expect(rig.camera.x).toBe(3);
  rig.adapt({ ...stack, bounds: { ...bounds, maxX: 20, maxY: 20 } }, rect, false);
  expect(rig.camera.x).toBe(10);
});

test('panes of a square layout stand side by side, and those of a channel one above the other', () => {
  expect(paneRects(2, 800, 600, bounds)[1]).toEqual({ x: 400, y: 0, width: 400, height: 600 });
  expect(paneRects(4, 800, 600, bounds)[3]).toEqual({ x: 400, y: 300, width: 400, height: 300 });
  expect(paneRects(2, 800, 600, { ...bounds, maxY: 20 })[1]).toEqual({ x: 0, y: 300, width: 800, height: 300 });
});
