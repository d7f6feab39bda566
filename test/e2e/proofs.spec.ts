import { expect } from '@playwright/test';
import { PALETTES } from '../../src/render/palette.ts';
import { test } from './app.ts';
import { countOf } from './pixels.ts';

test('a result shows its proof, saves it, and reopens with its bound verified', async ({ app, page }) => {
  await app.startWith('A dozen nets');
  await app.run();
  const proof = page.getByRole('group', { name: 'Why is this optimal?' });
  const lit = async () => countOf(await app.pixels(), PALETTES.light.focus);
  const before = await lit();

  await proof.locator('summary').click();
  await expect(proof).toContainText(`has fewer than ${await app.vias()} vias`);
  await expect.poll(lit).toBeGreaterThan(before + 50);

  const { bytes } = await app.save('Certificate');
  expect(JSON.parse(bytes.toString())).toMatchObject({ kind: 'grid', lowerBound: await app.vias() });

  await app.reload();
  await expect(proof.locator('summary')).toContainText('verified');
});
