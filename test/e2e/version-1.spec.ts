import { expect } from '@playwright/test';
import links from '../fixtures/version-1/links.json' with { type: 'json' };
import storage from '../fixtures/version-1/storage.json' with { type: 'json' };
import { test } from './app.ts';

function fillStorage({ records, attachments, localStorage: small }) {
  Object.assign(localStorage, small);
  const opening = indexedDB.open('viaduct');
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore('work');
    for (const [key, record] of Object.entries(records)) store.put(record, key);
    for (const [key, text] of Object.entries(attachments)) store.put(new Blob([text]), key);
  };
  return new Promise((resolve) => opening.addEventListener('success', () => resolve(opening.result.close())));
}

test('what version 1 left in a browser opens in every tab, and so does its link', async ({ app, page }) => {
  await page.goto('./icon.svg');
  await page.evaluate(fillStorage, storage);
  await page.goto('./');

  await app.finished();
  await expect(app.title).toContainText('triangle');
  await expect(page.getByRole('radio', { name: 'Flat' })).toBeChecked();
  await app.button('Compare').click();
  await expect(page.getByRole('table', { name: 'Comparison' }).getByRole('rowheader')).toContainText([
    /^A/,
    /^B/,
    /^C/,
    /^D/,
  ]);
  await app.button('Learn').click();
  await expect(page.getByRole('heading', { name: /Odd cycles/ })).toBeVisible();
  await app.button('Draw').click();
  await expect(page.getByRole('status', { name: 'Vias' })).toHaveText('1');
  await app.button('Puzzle').click();
  await expect(page.getByRole('status', { name: 'Progress' })).toContainText('Solved!');
  await expect(app.alert).toHaveCount(0);

  await page.goto(`./${links.example}`);
  await expect(app.player.getByRole('slider')).toHaveValue('2');
  await expect(app.title).toContainText('An odd cycle');
  await expect(app.alert).toHaveCount(0);
});
