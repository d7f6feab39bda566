import { expect } from '@playwright/test';
import { caseFiles } from '../support/chip-cases.ts';
import { test } from './app.ts';

test('the page says which nets were left alone, and why', async ({ app, page }) => {
  await app.start(...caseFiles('antenna-jumper-removed'));
  await app.run();

  await page.getByRole('button', { name: 'To keep antennas short: net n0' }).click();
  await expect(app.inspector.getByRole('heading', { name: 'Net n0' })).toBeVisible();
});
