import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_LAYER } from '../core/layers.ts';
import { paneRects, sheetRects } from './arrangement.ts';
import { contains, corners, overlaps } from './box.ts';
import { framed, panned, zoomedTowards } from './camera.ts';
import { wiringBox } from './crowds.ts';
import { Projection } from './projection.ts';
import { Rig } from './rig.ts';

const rect = { x: 0, y: 0, width: 800, height: 600 };
const bounds = { minX: 0, minY: 0, maxX: 200, maxY: 100 };
const stack = { bounds, grain: 1, low: 0, high: 5, spacing: 1, dense: true };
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

test('a pixel leads to a point of a layer, and that point back to the pixel', () => {
  fc.assert(
    fc.property(views, pixels, within(0, 5), (view, pixel, layer) => {
      const { x, y } = view.toLayout(pixel, layer);
      expect(view.toScreen(x, y, layer)).toEqual(closeTo(pixel));
    }),
  );
});

test('what is near is drawn larger, except from straight above', () => {
  const growth = (elevation) => {
    const view = new Projection({ x: 100, y: 50, span: 150, azimuth: 0, elevation }, rect, stack);
    return view.scaleAt(100, 0, 0) / view.scaleAt(100, 100, 0);
  };
  expect(growth(45)).toBeGreaterThan(1.2);
  expect(growth(90)).toBe(1);
});

test('zooming keeps the point under the pointer', () => {
  fc.assert(
    fc.property(views, pixels, (view, pixel) => {
      const { x, y } = view.toLayout(pixel, NO_LAYER);
      expect(view.withCamera(zoomedTowards(view, 1.7, pixel, { x, y })).toScreen(x, y, NO_LAYER)).toEqual(
        closeTo(pixel),
      );
    }),
  );
});

test('zooming in anywhere keeps the nearest wiring in sight', () => {
  fc.assert(
    fc.property(views, pixels, (start, pixel) => {
      let view = start;
      for (let turn = 0; turn < 12; turn++) view = view.withCamera(zoomedTowards(view, 1.4, pixel, { x: 20, y: 5 }));
      const { x, y } = view.toScreen(20, 5, NO_LAYER);
      expect(Math.hypot(x - pixel.x, y - pixel.y)).toBeLessThan(200);
    }),
  );
});

test('the camera frames the bulk of the wiring, and the whole layout if that is most of it', () => {
  const crowd = (x, count) => ({ box: { minX: x, minY: 40, maxX: x + 10, maxY: 50 }, count });
  const box = wiringBox({ bounds, crowds: [crowd(20, 500), crowd(30, 500), crowd(190, 1)] });
  expect([contains(box, 21, 41), contains(box, 39, 49), contains(box, 100, 45)]).toEqual([true, true, false]);
  expect(wiringBox({ bounds, crowds: [{ box: { ...bounds, minX: 10 }, count: 1 }] })).toBe(bounds);
});

test('panning moves the middle of the picture with the pointer', () => {
  fc.assert(
    fc.property(views, (view) => {
      const { x, y } = view.camera;
      expect(view.withCamera(panned(view, 30, -20)).toScreen(x, y, NO_LAYER)).toEqual(closeTo({ x: 430, y: 280 }));
    }),
  );
});

test('sheets are of one size, within the canvas, and none covers another', () => {
  fc.assert(
    fc.property(within(1, 4), within(1, 16), within(1, 80), (panes, layers, tenths) => {
      const rects = sheetRects(panes, layers, rect, tenths / 10).flat();
      const boxes = rects.map(({ x, y, width, height }) => ({ minX: x, minY: y, maxX: x + width, maxY: y + height }));
      expect(new Set(rects.map(({ width, height }) => `${width} ${height}`)).size).toBe(1);
      expect(boxes.filter((box, i) => boxes.slice(0, i).some((other) => overlaps(box, other)))).toEqual([]);
      expect(boxes.filter(({ minX, minY, maxX, maxY }) => minX < 0 || minY < 0 || maxX > 800 || maxY > 600)).toEqual(
        [],
      );
    }),
  );
});

test('framing shows every layer whole, and fills the pane one way', () => {
  fc.assert(
    fc.property(views, (view) => {
      const fitted = view.withCamera(framed(view, bounds));
      const points = corners(bounds).flatMap(([x, y]) => [fitted.toScreen(x, y, 0), fitted.toScreen(x, y, 5)]);
      const reach = Math.max(...points.flatMap(({ x, y }) => [Math.abs(x / 400 - 1), Math.abs(y / 300 - 1)]));
      expect(reach).toBeGreaterThan(0.75);
      expect(reach).toBeLessThan(1);
    }),
  );
});

test('a flight takes time and ends at its goal, or gets there at once', () => {
  const [slow, quick] = [new Rig(), new Rig()];
  for (const rig of [slow, quick]) {
    rig.adapt(stack, rect, false);
    rig.flyTo({ minX: 10, minY: 10, maxX: 20, maxY: 20 }, NO_LAYER);
  }
  quick.advance(0, true);
  slow.advance(0, false);
  expect([slow.isFlying, quick.isFlying]).toEqual([true, false]);
  slow.advance(1000, false);
  expect(slow.camera).toEqual(quick.camera);
  expect(slow.camera).toMatchObject(closeTo({ x: 15, y: 15 }));
});

test('the user’s camera survives a new result, but not another layout', () => {
  const rig = new Rig();
  rig.adapt(stack, rect, false);
  rig.jumpTo({ ...rig.camera, x: 3 });
  rig.adapt({ ...stack }, rect, false);
  expect(rig.camera.x).toBe(3);
  rig.adapt({ ...stack, bounds: { ...bounds, maxX: 20, maxY: 20 } }, rect, false);
  expect(Math.abs(rig.camera.x - 10)).toBeLessThan(3);
});

test('panes of a square layout stand side by side, and those of a channel one above the other', () => {
  expect(paneRects(2, rect, bounds)[1]).toEqual({ x: 400, y: 0, width: 400, height: 600 });
  expect(paneRects(4, rect, bounds)[3]).toEqual({ x: 400, y: 300, width: 400, height: 300 });
  expect(paneRects(2, rect, { ...bounds, maxY: 20 })[1]).toEqual({ x: 0, y: 300, width: 800, height: 300 });
  expect([false, true].map((flat) => paneRects(4, rect, { ...bounds, maxY: 20 }, flat)[3].width)).toEqual([400, 800]);
});
