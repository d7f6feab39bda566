import { expect } from '@playwright/test';
import { test } from './app.ts';

const figure = (app, name) => app.figures.getByRole('row', { name }).getByRole('cell').last();

test('buses are routed, inspected and compared', async ({ app, page }) => {
  await app.startWith('Buses');
  await expect(figure(app, /^Routed bits/)).toHaveText('180');
  await app.findNet('bus0[5]');
  await expect(app.inspector).toContainText('Wire length (GCells)');
  await app.button('Compare').click();
  await expect(page.getByRole('table', { name: 'Comparison' })).toContainText('Routed bits');
});

test('a design of light and wire is generated, and shows its loss', async ({ app, page }) => {
  await app.startWith();
  await app.button('Examples').click();
  const form = page.getByRole('region', { name: 'Generate' });
  await form.getByRole('radio', { name: 'optics' }).check();
  await app.enter(form.getByLabel('Groups'), '20');
  await form.getByRole('button', { name: 'Generate' }).click();
  await expect(page.getByRole('banner')).toContainText('optics-20-seed-1');
  await expect(app.figures).toContainText('synthetic');
  await expect(figure(app, /^Hyper nets/)).toHaveText(/^2\d$/);
  await expect(page.getByRole('combobox', { name: 'Colour of wires' })).toHaveValue('wire-loss');
});
