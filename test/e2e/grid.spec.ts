import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { layerColour, PALETTES } from '../../src/render/palette.ts';
import { check } from '../../src/run/check.ts';
import { read } from '../../src/run/read.ts';
import { test } from './app.ts';
import { chipFiles } from './files.ts';
import { countOf } from './pixels.ts';

const chip = chipFiles('block', { nets: 150, side: 18, tracks: [2, 2, 3, 3], seed: 7 });

async function reportOf(...files) {
  return check(await read(files)).report;
}

test('a chip shows its own figures, is solved, and is saved as the page reports it', async ({ app }) => {
  await app.start(chip.route, chip.design);
  const input = await reportOf(chip.design, chip.route);
  expect(await app.vias()).toBe(input.after.vias);

  await app.run();
  const vias = await app.vias();
  expect(vias).toBeLessThan(input.after.vias);
  await expect(app.figures).toContainText('Lower bound');
  await expect(app.page.getByRole('img', { name: 'Vias over time' })).toBeVisible();

  const route = await app.save('Route');
  expect(route.name).toBe('block.auto.out');
  expect(await reportOf(chip.design, route)).toMatchObject({ legal: true, after: { vias } });
  expect(JSON.parse((await app.save('Figures (JSON)')).bytes)).toMatchObject({ algorithm: 'auto', after: { vias } });
  expect(String((await app.save('Figures (CSV)')).bytes)).toContain(`vias,${input.after.vias},${vias}\n`);
  expect(countOf(PNG.sync.read((await app.save('Picture (PNG)')).bytes), layerColour(1))).toBeGreaterThan(500);
});

test('a layer can be hidden, a hot spot inspected, and congestion mapped', async ({ app, page }) => {
  await app.start(chip.design, chip.route);
  const second = async () => countOf(await app.pixels(), layerColour(1));
  await expect.poll(second).toBeGreaterThan(500);
  await page.getByRole('checkbox', { name: 'Layer 2' }).uncheck();
  await expect.poll(second).toBeLessThan(20);
  await page.getByRole('checkbox', { name: 'Layer 2' }).check();

  await app.visitHotSpot();
  await expect(app.inspector.getByRole('table', { name: 'Tracks on this edge' })).toContainText('Capacity');
  const crossing = app.inspector.locator('.net-chips button').first();
  await crossing.click();
  await expect(app.inspector.getByRole('heading', { name: `Net ${await crossing.textContent()}` })).toBeVisible();
  await app.expectAccessible();

  await app.button('Hot spots').click();
  await page
    .getByRole('list', { name: 'Hot spots' })
    .getByRole('button', { name: /^Layer [1-3]/ })
    .first()
    .click();
  await expect(page.getByRole('checkbox', { name: 'Layer 4' })).not.toBeChecked();
  await app.button('Clear the selection').click();
  await expect(page.getByRole('checkbox', { name: 'Layer 4' })).toBeChecked();

  await page.getByRole('combobox', { name: 'Heat map' }).selectOption('Congestion');
  await expect(page.getByRole('figure', { name: 'Legend: Congestion' })).toContainText('% of capacity');
});

test('Stop keeps a legal result', async ({ app, page }) => {
  const large = chipFiles('large', { nets: 30_000 });
  await app.start(large.design, large.route);
  const before = await app.vias();
  await app.choose('high');
  await app.button('Run').click();
  await expect(page.getByRole('img', { name: 'Vias over time' })).toBeVisible();
  await page.keyboard.press('x');

  await expect(app.figures.locator('summary')).toContainText('stopped');
  const vias = await app.vias();
  expect(vias).toBeLessThanOrEqual(before);
  expect(await reportOf(large.design, await app.save('Route'))).toMatchObject({ legal: true, after: { vias } });
});

test('without cross-origin isolation, one thread gives the same route', async ({ app, page }) => {
  const medium = chipFiles('medium', { nets: 4000 });
  async function solve() {
    await app.start(medium.design, medium.route);
    await app.run();
    return { isolated: await page.evaluate(() => crossOriginIsolated), route: (await app.save('Route')).bytes };
  }
  const threaded = await solve();
  await page.route('./', async (route) =>
    route.fulfill({ response: await route.fetch(), headers: { 'content-type': 'text/html' } }),
  );
  const single = await solve();

  expect([threaded.isolated, single.isolated]).toEqual([true, false]);
  expect(single.route.equals(threaded.route)).toBe(true);
});

test('the player follows the selected net', async ({ app }) => {
  const medium = chipFiles('medium', { nets: 2000 });
  await app.start(medium.design, medium.route);
  await app.chooseAlgorithm('cola');
  await app.visitHotSpot();
  const crossing = app.inspector.locator('.net-chips button').first();
  const name = await crossing.textContent();
  await crossing.click();
  await app.button('Step through').click();
  await app.player.getByRole('combobox', { name: 'Phase' }).selectOption({ label: `Net ${name}` });

  await expect(app.player.locator('.step-caption')).toContainText(new RegExp(`\\b${name}\\b`));
});

test('a row of a step’s table lights what it stands for in the layout', async ({ app, page }) => {
  const tiny = chipFiles('tiny', { nets: 12, side: 6, tracks: [1, 1, 1, 1] });
  await app.start(tiny.design, tiny.route);
  await app.chooseAlgorithm('cola');
  await app.button('Step through').click();
  await app.player.getByRole('combobox', { name: 'Phase' }).selectOption('Order');
  await app.button('Step forward').click();
  const lit = async () => countOf(await app.pixels(), PALETTES.light.focus);
  const before = await lit();
  await page.getByRole('region', { name: 'The first nets in the order' }).getByRole('row').last().hover();

  await expect.poll(lit).toBeGreaterThan(before + 50);
});
