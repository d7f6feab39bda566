import { expect } from '@playwright/test';
import { layerColour } from '../../src/render/palette.ts';
import { dataPath, hasSharedData } from '../support/shared-data.ts';
import { test } from './app.ts';
import { triangle } from './files.ts';
import { countOf } from './pixels.ts';

test.skip(!hasSharedData, 'The contest designs are not on this machine.');

test('the largest contest design opens, solves and can be explored', async ({ app, page }) => {
  test.slow();
  await app.start(triangle);
  await page
    .locator('input[type=file]')
    .setInputFiles(['gr.gz', 'nthu.out.gz'].map((ending) => dataPath(`ispd08/iccad24_hidden3.c14.${ending}`)));
  await expect(app.title).toContainText('GCells');
  const before = await app.vias();

  await app.choose('fast');
  await app.button('Run').click();
  await expect(app.figures).toContainText('feasible', { timeout: 300_000 });
  expect(await app.vias()).toBeLessThan(before);

  await app.visitHotSpot();
  await expect.poll(async () => countOf(await app.pixels(), layerColour(1))).toBeGreaterThan(500);
  await app.inspector.locator('.net-chips button').first().click();
  await expect(app.inspector).toContainText(/\d+ pins/);
});
