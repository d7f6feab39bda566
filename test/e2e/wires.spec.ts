import { expect } from '@playwright/test';
import { layerColour } from '../../src/render/palette.ts';
import { test } from './app.ts';
import { pinList, triangle } from './files.ts';
import { countOf, placesOf } from './pixels.ts';

test('a routed channel is solved to its optimum, under the rules chosen', async ({ app, page }) => {
  await app.start(triangle);
  expect(await app.vias()).toBe(6);
  await app.run();
  expect(await app.vias()).toBe(1);
  await expect(app.figures).toContainText('optimal');

  await app.enter(page.getByRole('spinbutton', { name: 'Layers' }), '3');
  await expect(app.figures).toContainText('made under other rules');
  await app.button('Run').click();
  await expect.poll(() => app.vias()).toBe(0);
  await expect.poll(async () => countOf(await app.pixels(), layerColour(2))).toBeGreaterThan(500);

  await app.chooseAlgorithm('chen-matching');
  await expect(page.getByRole('group', { name: 'Algorithm' }).locator('.callout')).toContainText(/two layers/i);
  await expect(app.button('Run')).toBeDisabled();
});

test('a click on a wire picks its net, which can be isolated', async ({ app }) => {
  await app.start(triangle);
  await app.choose('Flat');
  const horizontal = async () => placesOf(await app.pixels(), layerColour(0));
  await expect.poll(async () => (await horizontal()).length).toBeGreaterThan(500);
  const all = await horizontal();

  // Pixels are listed from the top, and net 3 has the highest track.
  await app.canvas.click({ position: all[Math.floor(all.length / 6)] });
  await expect(app.inspector.getByRole('heading', { name: 'Net 3' })).toBeVisible();
  await expect(app.inspector).toContainText('2 pins');
  await app.button('Isolate this net').click();
  await expect.poll(async () => (await horizontal()).length / all.length).toBeLessThan(0.6);
});

test('the step player works by keyboard alone', async ({ app, page }) => {
  await app.start(triangle);
  await app.chooseAlgorithm('chen-matching');
  await page.keyboard.press('s');
  const scrubber = app.player.getByRole('slider', { name: 'Step' });
  const phase = app.player.getByRole('combobox', { name: 'Phase' });
  await expect(scrubber).toHaveValue('0');
  const last = await scrubber.getAttribute('max');
  const atStart = countOf(await app.pixels(), layerColour(0));

  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(scrubber).toHaveValue('1');
  await expect(app.player.locator('.step-caption')).toContainText(/\d/);
  await expect(page.getByRole('group', { name: 'Pseudocode' }).locator('[aria-current=step]')).toHaveCount(1);
  await page.keyboard.press(']');
  await expect(phase).not.toHaveValue('1');
  await expect(scrubber).toHaveValue(await phase.inputValue());
  await app.expectAccessible();

  for (const key of ['>', '>', '>', ' ']) await page.keyboard.press(key);
  await expect(app.player.getByRole('combobox', { name: 'Speed' })).toHaveValue('10');
  await expect(scrubber).toHaveValue(last);
  expect(countOf(await app.pixels(), layerColour(0))).not.toBe(atStart);

  await page.keyboard.press('Home');
  await expect(scrubber).toHaveValue('0');
});

test('a routed pin list is handed on to the via minimizers', async ({ app }) => {
  await app.start(pinList);
  await app.chooseAlgorithm('left-edge');
  await app.run();
  const routed = await app.vias();
  await app.button('Minimize this routing’s vias').click();

  await expect(app.title).toContainText('channel.left-edge');
  await expect(app.figures).toContainText('optimal');
  expect(await app.vias()).toBeLessThan(routed);
  await expect(app.figures.getByRole('row', { name: /^Vias/ }).getByRole('cell').first()).toHaveText(String(routed));
});

test('on a tablet, the layout, Run and the figures share the screen', async ({ app, page }) => {
  await page.setViewportSize({ width: 768, height: 1024 });
  await app.start(triangle);
  await page.getByRole('heading', { name: 'Settings' }).click();

  for (const part of [app.canvas, app.button('Run'), app.figures.getByRole('status')])
    await expect(part).toBeInViewport({ ratio: 1 });
  await page.getByRole('button', { name: /^Algorithm:/ }).click();
  await app.expectAccessible();
});
