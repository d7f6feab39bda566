import { expect } from '@playwright/test';
import { timedChipFiles } from '../../src/examples/timed/timed-chip.ts';
import { test } from './app.ts';

async function stepTo(app, thing) {
  await app.button('Step through').click();
  for (let step = 0; step < 20 && !(await thing.isVisible()); step++) await app.button('Step forward').click();
  await expect(thing).toBeVisible();
}

test('TILA shows a flow graph, CPLA its matrix, and the figures unfold the papers’ own', async ({ app, page }) => {
  await app.start(...timedChipFiles());
  await app.chooseAlgorithm('tila');
  await app.run();
  await expect(app.figures).not.toContainText('TILA max delay (ps)');
  await page.getByLabel('The papers’ delay figures too').check();
  await expect(app.figures).toContainText('TILA max delay (ps)');
  await stepTo(app, page.getByText('The flow: segments, costs, layers').first());

  await page.reload();
  await app.chooseAlgorithm('cpla-sdp');
  await app.run();
  await stepTo(app, page.getByText('the share of the via between two').first());
});
