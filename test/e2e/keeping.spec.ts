import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { layerColour } from '../../src/render/palette.ts';
import { test } from './app.ts';
import { chipFiles, textFile, triangle } from './files.ts';
import { brightnessOf, countOf } from './pixels.ts';

const chip = chipFiles('block', { nets: 60, side: 12, tracks: [2, 2, 2, 2] });

test('files, result and view survive a reload, and go to another profile in a project', async ({
  app,
  page,
  stranger,
}) => {
  await app.start(triangle);
  await app.pick(chip.design, chip.route);
  await expect(app.title).toContainText('60 nets');
  await app.run();
  await app.choose('Flat');
  await page.getByRole('checkbox', { name: 'Layer 2' }).uncheck();
  const figures = await app.figures.getByRole('table').textContent();
  const route = await app.save('Route');

  await app.reload();
  await expect(app.figures.getByRole('table')).toHaveText(figures);
  await stranger.start(await app.save('Project (.viaduct)'));

  await expect(stranger.figures.getByRole('table')).toHaveText(figures);
  await expect(stranger.page.getByRole('radio', { name: 'Flat' })).toBeChecked();
  await expect(stranger.page.getByRole('checkbox', { name: 'Layer 2' })).not.toBeChecked();
  expect(await stranger.save('Route')).toEqual(route);
});

test('a damaged or newer project or link gives a message, and no link replaces one’s own work', async ({
  app,
  page,
}) => {
  await app.start(triangle);
  const unsolved = await app.share();
  await app.run();
  const { name, bytes } = await app.save('Project (.viaduct)');
  const vias = app.figures.getByRole('status', { name: 'Vias' });

  await app.drop({ name, bytes: bytes.subarray(0, -9) });
  await expect(app.alert).toHaveText(/^triangle\.viaduct: This is damaged/);
  await app.drop(textFile('later.viaduct', 'viaduct-project 2\n'));
  await expect(app.alert).toHaveText(/^later\.viaduct: This was made by a newer Viaduct/);
  await expect(vias).toHaveText('1');

  await app.stored();
  await page.unrouteAll();
  await page.goto('about:blank');
  await page.goto(unsolved.slice(0, -20));
  await expect(app.alert).toHaveText(/^The link: This is damaged/);
  await expect(vias).toHaveText('1');

  await page.goto(unsolved);
  await expect(vias).toHaveText('6');
  await app.button('Back to my work').click();
  await expect(vias).toHaveText('1');
});

test('the view is saved at a chosen size and ground, with a legend and a caption, in which hostile net names stay text', async ({
  app,
  page,
}) => {
  const names = ['<img/src=x>', '=1+1', '</text><script>&'];
  await app.start(
    textFile(
      'odd.route',
      String(triangle.bytes).replace(/(?<=begin )\d/g, (net) => names[net - 1]),
    ),
  );
  await app.choose('Flat');
  const png = await app.save('Picture (PNG)', async (dialog) => {
    await app.expectAccessible();
    await dialog.getByLabel('Size').selectOption('other');
    await app.enter(dialog.getByLabel('Width'), '901');
    await app.enter(dialog.getByLabel('Height'), '500');
    await app.choose('clear');
  });
  const svg = await app.save('Picture (SVG)', async (dialog) => {
    await app.choose('white');
    await dialog.getByLabel('Caption').fill('<b>Odd</b> nets');
  });

  const { width, height, data } = PNG.sync.read(png.bytes);
  expect([width, height, data[3]]).toEqual([901, 500, 0]);
  expect(countOf(PNG.sync.read(png.bytes), layerColour(1))).toBeGreaterThan(500);
  const parsed = await page.evaluate((text) => {
    const file = new DOMParser().parseFromString(text, 'image/svg+xml');
    return [...file.querySelectorAll('*')].map((part) => [part.tagName, part.textContent, part.getAttribute('stroke')]);
  }, String(svg.bytes));
  expect(new Set(parsed.map(([tag]) => tag))).toEqual(new Set(['svg', 'rect', 'clipPath', 'g', 'path', 'text']));
  const texts = parsed.filter(([tag]) => tag === 'text').map(([, text]) => text);
  expect(texts).toEqual(expect.arrayContaining([...names, 'L2', 'via', '<b>Odd</b> nets']));
  expect(parsed.map(([, , stroke]) => stroke)).toContain(layerColour(1));

  await app.button('Puzzle').click();
  await expect(page.locator('.diagram-sheet')).toBeVisible();
  await app.button('Dark theme').click();
  const board = await app.save('Picture (PNG)');
  expect(brightnessOf(PNG.sync.read(board.bytes))).toBeGreaterThan(200);
  expect(countOf(PNG.sync.read(board.bytes), layerColour(1))).toBeGreaterThan(500);
});

test('presenting enlarges the type, and it and the dialogs are accessible', async ({ app, page }) => {
  const typeSize = () => app.button('Run').evaluate((button) => Number.parseFloat(getComputedStyle(button).fontSize));
  await app.start(triangle);
  const usual = await typeSize();
  await app.button('Presentation mode').click();

  expect(await typeSize()).toBeGreaterThan(1.3 * usual);
  await app.button('Save').click();
  await app.expectAccessible();
  await app.button('Share').click();
  await expect(page.getByLabel('Link', { exact: true })).toHaveValue(/\?mode=present#v1=/);
  await app.expectAccessible();
  await app.button('Close').click();
  await app.button('Help').click();
  await expect(page.getByRole('dialog')).toBeVisible();
  await app.expectAccessible();
});
