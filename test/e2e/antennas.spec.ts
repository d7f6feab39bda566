import { expect } from '@playwright/test';
import { PALETTES } from '../../src/render/palette.ts';
import { check } from '../../src/run/check.ts';
import { read } from '../../src/run/read.ts';
import { caseFiles } from '../support/chip-cases.ts';
import { test } from './app.ts';
import { chipFiles } from './files.ts';
import { countOf } from './pixels.ts';

const { design, route } = chipFiles('chip', { nets: 300, seed: 3 });

test('nets over the antenna limit are listed and marked, and charge as the metal is built', async ({ app, page }) => {
  const { antennaViolations } = check(await read([design, route]), { 'antenna-limit': 3 }).report.after;
  await app.start(design, route);
  await app.enter(page.getByLabel('Antenna limit'), '3');
  const antennas = page.getByRole('group', { name: 'Antennas' });
  await expect(antennas.locator('tbody tr')).toHaveCount(antennaViolations);
  const marked = async () => countOf(await app.pixels(), PALETTES.light.bad);
  await expect.poll(marked).toBeGreaterThan(500);

  const longest = antennas.locator('tbody td').first();
  const atWorst = Number(await longest.textContent());
  await antennas.getByRole('slider').press('Home');
  await expect.poll(async () => Number(await longest.textContent())).toBeLessThan(atWorst);
  await antennas.getByRole('slider').press('ArrowRight');
  await antennas.getByRole('slider').press('ArrowRight');
  await antennas.getByRole('slider').press('End');
  await app.expectAccessible();

  await app.run();
  await expect.poll(() => antennas.locator('tbody tr').count()).toBeLessThan(antennaViolations / 2);
});

test('nets over the LEF’s ratios are listed with no rule set', async ({ app, page }) => {
  await app.start(...caseFiles('antenna-port-is-no-diode'));
  const listed = page.getByRole('table', { name: 'Nets over the LEF’s antenna ratios' }).locator('tbody');
  await expect(listed.getByRole('cell')).toHaveText(['390% on m3']);
  await app.run();
  await listed.getByRole('button').click();
  await expect(app.inspector.getByRole('heading', { name: 'Net n0' })).toBeVisible();
});

test('via demand brings a map of the GCells', async ({ app, page }) => {
  await app.start(design, route);
  await page.getByLabel('Via demand').check();
  await app.button('Map the GCell overflow').click();
  await expect(page.getByRole('figure', { name: 'Legend: GCell demand' })).toBeVisible();
  await expect.poll(async () => countOf(await app.pixels(), PALETTES.light.overflow)).toBeGreaterThan(100);
});

test('COALA’s steps end on its rerouted result, with a map of the GCell overflow', async ({ app, page }) => {
  const small = chipFiles('chip', { nets: 40, side: 10, tracks: [1, 1, 1, 1], seed: 3 });
  await app.start(small.design, small.route);
  await app.chooseAlgorithm('coala');
  await app.button('Step through').click();
  const slider = app.player.getByRole('slider', { name: 'Step' });

  await slider.press('End');

  await expect(app.player).toContainText('Every net is whole');
  await expect(page.getByRole('figure', { name: 'Legend: GCell overflow' })).toBeVisible();
});
