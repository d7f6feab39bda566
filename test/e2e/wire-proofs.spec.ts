import { expect } from '@playwright/test';
import { test } from './app.ts';

test('the proof for a layout lights its odd cycle', async ({ app, page }) => {
  await app.startWith('An odd cycle');
  await app.run();
  const proof = page.getByRole('group', { name: 'Why is this optimal?' });
  const { data } = await app.pixels();

  await proof.locator('summary').click();
  await expect(proof).toContainText('has fewer than 1 via.');
  await expect(proof).toContainText('odd cycle');
  await expect.poll(async () => (await app.pixels()).data.equals(data)).toBe(false);
});
