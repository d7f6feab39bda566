import { expect } from '@playwright/test';
import { designText, routeText, textFile } from '../support/ispd-text.ts';
import { test } from './app.ts';

const files = [
  textFile('bend.gr', designText({ a: ['0 0 1', '9 5 1'] }, { cols: 10, rows: 6, layers: 6, tracks: 4 })),
  textFile('bend.out', routeText({ a: ['0,0,1 9,0,1 9,0,2 9,5,2 9,5,1'] })),
];

test('wide wires and pillars come only with their rule, and outlast a reload', async ({ app, page }) => {
  await app.start(...files);
  await app.chooseAlgorithm('vpt');
  await app.enter(page.getByLabel('Delay weight'), '10');
  await app.run();
  await expect(app.figures).not.toContainText('Via pillars');

  await page.getByLabel('Wide wires', { exact: true }).check();
  await app.run();
  await expect(app.figures).toContainText('Via pillars');
  await app.reload();
  await app.findNet('a');
  await expect(app.inspector).toContainText('As wide wire');
  await expect(app.inspector).toContainText('Via pillars');
});
