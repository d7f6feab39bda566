import { expect } from '@playwright/test';
import { caseFiles } from '../support/chip-cases.ts';
import { test } from './app.ts';

test('the page says which nets were left alone, and why', async ({ app, page }) => {
  await app.start(...caseFiles('antenna-jumper-removed'));
  await app.run();

  await expect(page.getByText('To keep antennas short: net n0')).toBeVisible();
});
