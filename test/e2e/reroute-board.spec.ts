import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './app.ts';

const files = ['board.kicad_pcb', 'board.kicad_pro'].map((name) => {
  return { name, bytes: readFileSync(new URL(`../fixtures/boards/one-pad-in-the-way/${name}`, import.meta.url)) };
});

test('after a run the page offers to move wires, and the detour can be stepped through and rejected', async ({
  app,
  page,
}) => {
  await app.start(...files);
  await app.run();
  expect(await app.vias()).toBe(2);

  await app.button('Let the wires move to save more').click();
  await expect.poll(() => app.vias()).toBe(0);
  await expect(app.figures).toContainText('the bound holds for the final routes only');
  await page.getByRole('checkbox', { name: /^Accept: .*takes 1 detour/ }).uncheck();
  await expect.poll(() => app.vias()).toBe(2);

  await app.button('Step through').click();
  await expect(page.getByText('with reroute: lay a track again')).toBeVisible();
});
