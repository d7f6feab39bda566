import { expect } from '@playwright/test';
import { defText, filesOf, techLef } from '../support/chip-text.ts';
import { test } from './app.ts';

test('a routed DEF is solved as wires, kept over a reload, and saved as DEF', async ({ app, page }) => {
  const nets = ['n ( PIN a ) ( PIN b ) + ROUTED m1 ( 5000 5000 ) ( 35000 * ) via12 ( * 25000 ) via12'];
  await app.start(...filesOf({ 'tech.lef': techLef, 'top.def': defText({ nets }) }));
  await page.getByRole('combobox', { name: 'Problem' }).selectOption('wires');
  await expect(app.title).toContainText('2 segments');
  await app.run();
  expect(await app.vias()).toBe(0);
  await page.unrouteAll();
  await app.reload();
  await app.finished();
  const { name, bytes } = await app.save('Route');
  expect(name).toMatch(/\.def$/);
  expect(String(bytes)).toContain('NEW m1 ( 35000 5000 ) ( * 25000 ) ;');
  await page.getByRole('combobox', { name: 'Problem' }).selectOption('grid');
  await expect(app.title).toContainText('GCells');
});
