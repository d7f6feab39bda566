import { expect } from '@playwright/test';
import { test } from './app.ts';
import { chipFiles } from './files.ts';

test('after a run on a grid, the wires may move, and the steps show a new branch', async ({ app, page }) => {
  const small = chipFiles('small', { nets: 60, side: 10, tracks: [2, 2, 2, 2] });
  await app.start(small.design, small.route);
  await app.run();
  const fixed = await app.vias();
  await app.button('Let the wires move to save more').click();
  await expect(page.getByText('the bound holds for the final routes only')).toBeVisible();
  expect(await app.vias()).toBeLessThan(fixed);

  await app.button('Step through').click();
  await app.player.getByRole('combobox', { name: 'Phase' }).selectOption('Rerouting');
  await expect(app.player).toContainText('is cut at a branch');
  await app.button('Step forward').click();
  await app.button('Step forward').click();
  await expect(app.player).toContainText('takes its place');
});
