import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './app.ts';
import { chipFiles, textFile, triangle } from './files.ts';
import { staticHost } from './static-host.ts';

let host = null;
test.afterEach(() => host?.close());

test('on a plain host, under a sub-path, the site gets threads and solves offline', async ({ app, page, context }) => {
  host = await staticHost();
  const asked = [];
  context.on('request', (request) => asked.push(request.url()));
  await page.goto(host.site);
  await expect.poll(() => page.evaluate(() => crossOriginIsolated).catch(() => false)).toBe(true);
  await app.button('Explore this example').click();
  await app.finished();

  host.close();
  await context.setOffline(true);
  await app.reload();
  await app.finished();
  const chip = chipFiles('block', { nets: 600, side: 24, tracks: [2, 2, 3, 3] });
  await app.pick(chip.design, chip.route);
  await expect(app.title).toContainText('600 nets');
  const before = await app.vias();
  await app.run();

  expect(await app.vias()).toBeLessThan(before);
  expect(
    await page
      .workers()
      .at(0)
      .evaluate(() => crossOriginIsolated),
  ).toBe(true);
  await app.button('Puzzle').click();
  await expect(page.getByRole('status', { name: 'Progress' })).toContainText('proven optimum');
  await expect(app.alert).toHaveCount(0);
  expect(asked.filter((url) => !url.startsWith(host.site) && !url.startsWith('blob:'))).toEqual([]);
});

test('a window that is open when a new version comes is told, and keeps its own files', async ({ app, page }) => {
  const worker = { name: 'course/week 3/viaduct/service-worker.js', bytes: readFileSync('dist/app/service-worker.js') };
  host = await staticHost(worker);
  await page.goto(host.site);
  await expect.poll(() => page.evaluate(() => crossOriginIsolated).catch(() => false)).toBe(true);
  await app.button('Explore this example').click();
  await app.finished();

  // A new worker takes over once the old one has stopped, which under a debugger it may never do by itself.
  await app.stored();
  await page.waitForLoadState('networkidle');
  const debugging = await page.context().newCDPSession(page);
  await debugging.send('ServiceWorker.enable');
  await debugging.send('ServiceWorker.stopAllWorkers');

  worker.bytes = String(worker.bytes).replace('\n', '\nSITE.files = SITE.files.filter(({ revision }) => revision);\n');
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByText('A new version of Viaduct is ready')).toBeVisible();
  host.close();
  await app.button('Puzzle').click();
  await expect(page.getByRole('status', { name: 'Progress' })).toContainText('proven optimum');
});

test('a menu closes on Escape, and gives the focus back', async ({ app, page }) => {
  await app.start(triangle);
  const menu = page.locator(':popover-open');
  await app.button('Save').click();
  await expect(menu).toContainText('Project');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Escape');

  await expect(menu).toHaveCount(0);
  await expect(app.button('Save')).toBeFocused();
});

test('a file named by ?url= is fetched only after consent, and without cookies', async ({ app, page, context }) => {
  host = await staticHost(triangle);
  await context.addCookies([{ name: 'visitor', value: 'known', url: host.origin }]);
  const addressOf = (name) => `./?url=${encodeURIComponent(`${host.origin}/${name}`)}`;

  await page.goto(addressOf(triangle.name));
  await expect(page.getByRole('dialog')).toContainText(`${host.origin}/triangle.route`);
  await app.expectAccessible();
  await app.button('Cancel').click();
  await expect(app.title).toContainText('synthetic');
  expect(host.requests).toEqual([]);

  await page.goto(addressOf(triangle.name));
  await app.button('Fetch and open').click();
  await expect(app.figures.getByRole('status', { name: 'Vias' })).toHaveText('6');
  expect(host.requests.map(({ path, headers }) => [path, headers.cookie, headers.referer])).toEqual([
    ['/triangle.route', undefined, undefined],
  ]);

  await page.goto(addressOf('gone.route'));
  await app.button('Fetch and open').click();
  await expect(app.alert).toContainText('gone.route cannot be fetched: its host answers 404');
});

test('the embed code shows the tab alone in a course page, and leaves the focus there', async ({ app, stranger }) => {
  await app.start(triangle);
  await app.button('Step through').click();
  await expect(app.player).toBeVisible();
  const frame = await app.share('Embed code');
  const course = `<!doctype html><html lang="en"><title>Course</title><h1>Vias</h1>${frame}</html>`;
  host = await staticHost(textFile('course.html', course));
  await stranger.page.goto(`${host.origin}/course.html`);
  const embedded = stranger.page.frameLocator('iframe');

  await expect(embedded.getByRole('region', { name: 'Step player' })).toBeVisible();
  await expect(embedded.getByRole('navigation')).toHaveCount(0);
  await expect(stranger.page.locator('iframe')).not.toBeFocused();
  await stranger.page.goto(/src="(.*?)"/.exec(frame)[1]);
  await expect(stranger.player).toBeVisible();
  await stranger.expectAccessible();
});
