import { expect } from '@playwright/test';
import { layerColour, PALETTES } from '../../src/render/palette.ts';
import { cellsLef, defText, filesOf, techLef } from '../support/chip-text.ts';
import { test } from './app.ts';
import { textFile, triangle } from './files.ts';
import { blobsOf, boxOf, countOf, placesOf } from './pixels.ts';

const { overflow, focus, lost } = PALETTES.light;

/** Every layer has one track to the east. Each wire is [x, y, layer], and crosses one edge. */
function gridFiles(cols, rows, layers, wires) {
  const each = (value) => Array(layers).fill(value).join(' ');
  const point = (x, y, layer) => [10 * x + 5, 10 * y + 5, layer + 1];
  const ends = wires.map(([x, y, layer]) => [point(x, y, layer), point(x + 1, y, layer)]);
  const design = `grid ${cols} ${rows} ${layers}
vertical capacity ${each(0)}
horizontal capacity ${each(2)}
minimum width ${each(1)}
minimum spacing ${each(1)}
via spacing ${each(1)}
0 0 10 10
num net ${wires.length}
${ends.map((pins, net) => `n${net} ${net} 2 1\n${pins.map((pin) => pin.join(' ')).join('\n')}\n`).join('')}0
`;
  const route = ends.map(([from, to], net) => `n${net} ${net} 1\n(${from})-(${to})\n!\n`).join('');
  return [textFile('jams.gr', design), textFile('jams.out', route)];
}

const heatOf = (page) => page.getByRole('combobox', { name: 'Heat map' });

test('no sheet hides another: a jam in one place shows on all six layers, under one cursor', async ({ app, page }) => {
  const jams = [0, 1, 2, 3, 4, 5].flatMap((layer) => [0, 1].map(() => [2, 5, layer]));
  await app.start(...gridFiles(8, 8, 6, jams));
  await app.choose('Unfold');
  await heatOf(page).selectOption('Congestion');
  const jamsShown = async () =>
    blobsOf(placesOf(await app.pixels(), overflow), 12).filter(({ length }) => length > 200);
  await expect.poll(async () => (await jamsShown()).length).toBe(6);
  const blobs = await jamsShown();
  const sizes = blobs.map(({ length }) => length);
  expect(Math.min(...sizes)).toBeGreaterThan(0.9 * Math.max(...sizes));

  // Pointing just below the jam of one sheet puts the cursor there on each.
  const boxes = blobs.map(boxOf);
  await app.canvas.hover({ position: { x: boxes[0].left + 9, y: boxes[0].bottom + 12 } });
  await expect(page.getByRole('tooltip')).toContainText('0 % of capacity');
  const cursor = placesOf(await app.pixels(), focus);
  const isMarked = ({ left, bottom }) =>
    cursor.some(({ x, y }) => Math.abs(x - left - 20) < 2 && Math.abs(y - bottom - 12) < 2);
  expect(boxes.filter(isMarked)).toHaveLength(6);
  await app.expectAccessible();
});

test('a DEF’s wires are drawn where the file has them, at their true width', async ({ app }) => {
  const def = defText({
    ports: { a: '2300 8700 m3', b: '33100 27600 m2' },
    nets: ['n ( PIN a ) ( PIN b ) + ROUTED m3 ( 2300 8700 ) ( 33100 * ) via23 NEW m2 ( 33100 8700 ) ( * 27600 )'],
  });
  await app.start(...filesOf({ 'tech.lef': techLef, 'cells.lef': cellsLef, 'top.def': def }));
  await app.choose('Top');
  const image = await app.pixels();
  const white = [];
  for (let pixel = 0; 4 * pixel < image.data.length; pixel++)
    if (image.data[4 * pixel] === 255) white.push({ x: pixel % image.width, y: Math.floor(pixel / image.width) });
  // The die has a rim of one pixel.
  const die = boxOf(white);
  const perPixel = 40_000 / (die.right - die.left + 2);
  const inDef = (layer) => {
    const { left, right, top, bottom } = boxOf(placesOf(image, layerColour(layer)));
    return [left - die.left + 1, die.bottom + 1 - bottom, right - die.left + 1, die.bottom + 1 - top].map(
      (pixels) => pixels * perPixel,
    );
  };
  const misses = (drawn, wanted) => Math.max(...drawn.map((side, i) => Math.abs(side - wanted[i]))) / perPixel;
  // The via takes the corner.
  expect(misses(inDef(2), [2100, 8500, 32_900, 8900])).toBeLessThan(2);
  expect(misses(inDef(1), [32_900, 8900, 33_300, 27_800])).toBeLessThan(2);
});

test('a grid longer than any texture has its map to the far end', async ({ app, page }) => {
  const complaints = [];
  page.on('console', (message) => /INVALID|too big/i.test(message.text()) && complaints.push(message.text()));
  await app.start(
    ...gridFiles(17_000, 3, 2, [
      [0, 1, 0],
      [16_990, 1, 0],
      [16_990, 1, 0],
    ]),
  );
  await heatOf(page).selectOption('Congestion');
  await app.visitHotSpot();
  // The marker of the hot spot is a thin ring, and the GCell a large patch.
  await expect.poll(async () => countOf(await app.pixels(), overflow)).toBeGreaterThan(2000);
  expect(complaints).toEqual([]);
});

test('the glide starts at the input and ends at the result, and the changes have a key', async ({ app, page }) => {
  await app.start(triangle);
  const unlike = (one, other) => one.data.filter((value, i) => Math.abs(value - other.data[i]) > 40).length;
  const input = await app.pixels();
  await app.run();
  const result = await app.pixels();
  const glide = page.getByRole('slider', { name: 'From input to result' });
  await glide.fill('0');
  expect(unlike(await app.pixels(), input)).toBeLessThan(unlike(result, input) / 20);
  await app.button('Glide from input to result').click();
  await expect(glide).toHaveValue('1');
  expect(unlike(await app.pixels(), result)).toBe(0);

  await app.choose('Changes');
  await expect(page.getByRole('list', { name: 'Colour key' })).toContainText(/via removed.*wire moved to L1/);
  expect(countOf(await app.pixels(), lost)).toBeGreaterThan(500);
});
