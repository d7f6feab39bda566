import { expect } from '@playwright/test';
import { placedChipFiles } from '../../src/examples/timed/placed-chip.ts';
import { test } from './app.ts';

test('a chip’s cells are moved, kept over a reload, saved as DEF, and handed on to routing', async ({ app, page }) => {
  const files = placedChipFiles();
  const tns = app.figures.getByRole('status', { name: 'TNS' });
  await app.start(...files);
  await page.getByRole('combobox', { name: 'Problem' }).selectOption('placement');
  await expect(app.title).toContainText('cells to place');
  const before = await tns.textContent();
  await app.run();
  const after = await tns.textContent();
  expect(after).not.toBe(before);
  await expect(page.getByText(/After routing and layer assignment, TNS goes from .* better\./)).toBeVisible();
  await app.expectAccessible();

  await page.unrouteAll();
  await app.reload();
  await app.finished();
  await expect(tns).toHaveText(after);
  const { name, bytes } = await app.save('Placement (DEF)');
  const input = String(Buffer.from(files.find((file) => file.name.endsWith('.def')).bytes));
  const withoutPlaces = (def) => def.replaceAll(/PLACED \( \d+ \d+ \) \w+/g, '');
  expect(name).toMatch(/\.def$/);
  expect(String(bytes)).not.toBe(input);
  expect(withoutPlaces(String(bytes))).toBe(withoutPlaces(input));

  await app.button('Route it and assign layers').click();
  await expect(page.getByText(/After routing and layer assignment, TNS goes from .* better\./)).toBeVisible();
  await app.button('Open it as a routed chip').click();
  await expect(app.title).toContainText('GCells');
  await app.finished();
});
