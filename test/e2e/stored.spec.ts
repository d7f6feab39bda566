import { expect } from '@playwright/test';
import links from '../fixtures/version-1/links.json' with { type: 'json' };
import { App, test } from './app.ts';
import { clickWire } from './board.ts';
import { chipFiles, triangle } from './files.ts';

const block = chipFiles('block', { nets: 60, side: 12, tracks: [2, 2, 2, 2] });
const lesson = (page) => page.getByRole('article').getByRole('heading').first();

/** As other windows would have left it since. */
function addLaterWork(count) {
  const json = JSON.stringify({ input: null, rules: {}, results: [], tab: 'explore', tabs: {} });
  return new Promise((resolve) => {
    indexedDB.open('viaduct').onsuccess = ({ target }) => {
      const writing = target.result.transaction('work', 'readwrite');
      for (let i = 1; i <= count; i++)
        writing.objectStore('work').put({ version: 1, savedAt: Date.now() + i, attachments: [], json }, `own ${i}`);
      writing.oncomplete = () => resolve();
    };
  });
}

test('an open window keeps its work whatever others do, and a link leads back to it', async ({
  app,
  page,
  context,
}) => {
  await app.start(triangle);
  await app.run();
  await app.stored();
  await page.evaluate(addLaterWork, 4);
  const other = new App(await context.newPage());
  await other.page.clock.setSystemTime(Date.now() + 30 * 24 * 3600 * 1000);
  await other.start(block.design);
  await other.stored();
  await other.page.close();
  await page.unrouteAll();
  await page.goto(`./${links.example}`);
  await expect(app.title).toContainText('An odd cycle');
  await app.button('Back to my work').click();
  await expect(app.title).toContainText('triangle');
  await app.finished();

  await page.goBack();
  await app.button('Replace it with this').click();
  await app.button('Undo replacing your own work').click();
  await expect(app.title).toContainText('triangle');
  await app.finished();
});

test('Back and Forward move between tabs and lessons, after a reload and in an embed too', async ({ app, page }) => {
  await app.start(triangle);
  await app.button('Learn').click();
  const first = await lesson(page).textContent();
  await app
    .button(/Odd cycles/)
    .first()
    .click();
  const link = await app.share();
  await app.button('Draw').click();
  await app.reload();
  await app.stored();

  await page.goBack();
  await expect(lesson(page)).toContainText('Odd cycles');
  await page.goBack();
  await expect(lesson(page)).toHaveText(first);
  await page.goBack();
  await expect(app.title).toContainText('triangle');
  await page.goForward();
  await expect(lesson(page)).toHaveText(first);

  await page.goto(link.replace('#', '?mode=embed#'));
  await app
    .button(/Explore/)
    .first()
    .click();
  await expect(app.player).toBeVisible();
  await page.goBack();
  await expect(lesson(page)).toContainText('Odd cycles');
  await page.goForward();
  await expect(app.player).toBeVisible();
});

test('after a reload, Undo does not replace a drawing with the starter', async ({ app }) => {
  await app.start(triangle);
  await app.button('Draw').click();
  await app.button('Clear').click();
  await expect(app.button('Undo')).toBeEnabled();
  await app.reload();

  await expect(app.button('Open in Explore')).toBeDisabled();
  await expect(app.button('Undo')).toBeDisabled();
});

test('a link to a solved puzzle solves nothing for its reader', async ({ app, page, stranger }) => {
  const solve = (own) => clickWire(own.getByRole('button', { name: /^Cluster 1 of 2,/ }));
  await app.start(triangle);
  await app.button('Puzzle').click();
  await app.button(/All together/).click();
  await solve(page);
  await expect(page.getByText(/^1 of \d+ solved/)).toBeVisible();

  await stranger.page.goto(await app.share());
  await expect(stranger.page.getByRole('status', { name: 'Progress' })).toContainText('Solved!');
  await expect(stranger.page.getByText(/^0 of \d+ solved/)).toBeVisible();
  await stranger.button('Reset').click();
  await solve(stranger.page);
  await expect(stranger.page.getByText(/^1 of \d+ solved/)).toBeVisible();
});

test('a new design of the same extent gets a fitted camera', async ({ app, page }) => {
  const pixels = async () => (await app.pixels()).data;
  await app.start(block.design, block.route);
  await app.stored();
  const fitted = await pixels();
  const looksFitted = () => expect.poll(async () => (await pixels()).equals(fitted));
  await app.canvas.hover();
  await page.mouse.wheel(0, -600);
  await page.mouse.move(0, 0);
  await looksFitted().toBe(false);
  await app.pick({ ...block.design, name: 'twin.gr' }, block.route);

  await expect(app.title).toContainText('twin');
  await looksFitted().toBe(true);
});
