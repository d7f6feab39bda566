import { expect } from '@playwright/test';
import { test } from './app.ts';
import { ComparePage } from './compare-page.ts';

const list = (text) => ({ name: 'pins.txt', bytes: Buffer.from(text) });

async function stepToEnd(app, page) {
  await page.keyboard.press('s');
  await expect(app.player.getByRole('slider', { name: 'Step' })).toHaveValue('0');
  await page.keyboard.press('End');
}

test('a topological routing shows its matching diagram, and no via minimizer improves it', async ({ app, page }) => {
  await app.start(list('1 2 3 4 5 6 7 8\n5 3 8 1 7 4 2 6\n'));
  await app.chooseAlgorithm('tvm-crossing-channel');
  await stepToEnd(app, page);
  await expect(page.getByRole('img', { name: /Matching diagram/ })).toBeVisible();
  await app.chooseAlgorithm('tvm-exact');
  await stepToEnd(app, page);
  await expect(page.getByRole('img', { name: /Chord diagram/ })).toBeVisible();
  await app.button('Close the player').click();
  await app.button('Minimize this routing’s vias').click();
  await app.chooseAlgorithm('chen-matching');
  await app.run();
  expect(await app.vias()).toBe(3);
});

test('an over-the-cell routing shows its density and its constraints', async ({ app, page }) => {
  await app.start(list('1 2 0 2 3 0 1 4 0 5 7 4 0 8\n6 0 3 6 7 0 0 5 0 8 3 0 5 1\n'));
  await app.chooseAlgorithm('otc-wiser');
  await stepToEnd(app, page);
  await expect(page.getByRole('img', { name: /Density by column/ })).toBeVisible();
  await expect(page.getByRole('img', { name: /Vertical constraints/ })).toBeVisible();
  await app.expectAccessible();
  await app.chooseAlgorithm('tvm-circle-greedy');
  await expect(page.getByRole('group', { name: 'Algorithm' })).toContainText('net 1 has 3');
});

test('a router for three layers gets them unasked, and a stack of the user’s is stepped through', async ({
  app,
  page,
}) => {
  await app.start(list('1 2 0 2 3 0 1 4 0 5 7 4 0 8\n6 0 3 6 7 0 0 5 0 8 3 0 5 1\n'));
  await app.chooseAlgorithm('otc-holmes-3');
  await app.run();
  await expect(app.figures).toContainText('Tracks over cells');
  await expect(page.getByRole('checkbox', { name: 'Layer 3' })).toBeVisible();
  await expect(app.button('Minimize this routing’s vias')).toBeHidden();
  await app.pick({ ...list('tracks 8\nrow 1 2:3 0 1:4-8 3 2\nrow 3 0 3 2 0 0\n'), name: 'stack.txt' });
  await expect(app.title).toContainText('2 cell rows of 6 columns');
  await app.chooseAlgorithm('otc-tbc');
  await stepToEnd(app, page);
  await expect(app.player).toContainText(/The channel .* closes/);
});

test('routers of two and of three layers are compared by their tracks', async ({ app }) => {
  const compare = await ComparePage.open(app, list('1 2 0 0\n0 0 1 2\n'));
  await compare.choose('A', 'greedy-channel');
  await compare.choose('B', 'hvh-fold');
  await expect
    .poll(() => compare.column('Tracks'))
    .toMatchObject({ A: expect.stringMatching(/^2/), B: expect.stringMatching(/^1/) });
});
