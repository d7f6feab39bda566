import { expect, type Page } from '@playwright/test';
import { test } from './app.ts';
import { clickWire } from './board.ts';

const progress = (page: Page) => page.getByRole('status', { name: 'Progress' });
const score = (page: Page) => page.locator('.diagram-score');
const wire = (page: Page, name: string) => page.getByRole('button', { name: new RegExp(`^${name},`) });

async function tabTo(page: Page, name: RegExp) {
  const focused = page.getByRole('button', { name }).and(page.locator(':focus'));
  for (let presses = 0; presses < 60 && (await focused.count()) === 0; presses++) await page.keyboard.press('Tab');
  await expect(focused).toHaveCount(1);
}

test('a puzzle is solved by clicks, and its progress survives a reload', async ({ app, page }) => {
  await page.goto('./');
  await app.button('Puzzle').click();
  await page.getByRole('button', { name: /Make way/ }).click();
  await expect(progress(page)).toHaveText('The proven optimum is 0 vias: 1 to go.');

  await clickWire(wire(page, 'Net a, stretch 2 of 2'));
  await expect(score(page)).toHaveText('0 vias1 violation');
  await expect(progress(page)).toContainText('A short between net a and net c on layer 1');
  await app.expectAccessible();
  await app.button('Undo').click();
  await expect(score(page)).toHaveText('1 viaLegal');
  await app.button('Redo').click();
  await clickWire(wire(page, 'Net c'));
  await expect(progress(page)).toContainText('Solved! 0 vias is the proven optimum');
  await app.expectAccessible();

  await app.button('Next puzzle').click();
  await expect(page.getByRole('heading', { name: '3. All together' })).toBeVisible();
  await clickWire(wire(page, 'Cluster 1 of 2'));
  await expect(progress(page)).toContainText('Solved!');
  await app.button('Reset').click();
  await expect(score(page)).toHaveText('2 viasLegal');
  await app.button('Undo').click();

  await app.reload();
  await expect(page.getByRole('heading', { name: '3. All together' })).toBeVisible();
  await expect(progress(page)).toContainText('Solved!');
  await expect(page.getByText('2 of 13 solved')).toBeVisible();

  await page.getByRole('radio', { name: 'Easy' }).check();
  await page.getByLabel('Puzzle number').fill('11');
  await app.button('Play this number').click();
  await expect(progress(page)).toHaveText('The proven optimum is 1 via: 5 to go.');
});

test('puzzles are solved by keyboard alone, with and without hints', async ({ app: _, page }) => {
  const { keyboard } = page;
  await page.goto('./');
  await tabTo(page, /^Puzzle$/);
  await keyboard.press('Enter');
  await expect(progress(page)).toContainText('1 to go');
  await tabTo(page, /^Net a, stretch 1 of 2, layer 1/);
  await keyboard.press('ArrowDown');
  await keyboard.press('Space');
  await expect(wire(page, 'Net b')).toHaveAccessibleName('Net b, layer 2');
  await keyboard.press('ArrowLeft');
  await keyboard.press('Enter');
  await expect(progress(page)).toContainText('Solved!');

  await keyboard.press('n');
  await expect(page.getByRole('heading', { name: '2. Make way' })).toBeVisible();
  await keyboard.press('c');
  await expect(page.locator(':focus')).toHaveAccessibleName(/^Cluster/);

  await tabTo(page, /A third layer/);
  await keyboard.press('Enter');
  await expect(progress(page)).toContainText('to go');
  for (let hints = 0; hints < 12 && !(await progress(page).innerText()).startsWith('Solved'); hints++) {
    await keyboard.press('h');
    await expect(progress(page)).toContainText('Flip what is marked');
    await keyboard.press('Enter');
  }
  await expect(progress(page)).toContainText('Solved! 0 vias');
});
