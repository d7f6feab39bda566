/** The page as a newcomer finds it. */
import { expect } from '@playwright/test';
import { layerColour } from '../../src/render/palette.ts';
import { test } from './app.ts';
import { ComparePage } from './compare-page.ts';
import { triangle } from './files.ts';
import { brightnessOf, countOf } from './pixels.ts';

const WINDOW = { width: 1440, height: 900 };

test.use({ unfolded: new Set() });

test('the first screen shows a solved example and three ways on, until it is left for work', async ({ app, page }) => {
  const welcome = page.getByRole('region', { name: 'Welcome' });
  await page.goto('./');
  await expect(page.getByText('After: 124 vias')).toHaveAttribute('aria-current', 'true');
  await expect(app.button('Glide from input to result')).toBeVisible();
  await expect(page.getByRole('slider', { name: 'From input to result' })).toHaveValue('1');
  await expect(app.title).toContainText('synthetic');
  await expect(welcome.getByRole('button')).toHaveText([
    /^Open my files/,
    /^Take the course/,
    /^Compare methods/,
    /^Explore/,
  ]);
  await expect.poll(async () => countOf(await app.pixels(), layerColour(1))).toBeGreaterThan(500);
  await app.expectAccessible();

  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(async () => brightnessOf(await app.pixels())).toBeLessThan(100);
  await app.expectAccessible();
  await app.button('Light theme').click();
  await expect.poll(async () => brightnessOf(await app.pixels())).toBeGreaterThan(150);

  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await page.reload();
  await page.getByText('Before: 159 vias').and(page.locator('[aria-current=true]')).waitFor();
  await expect(page.getByText('After: 124 vias')).toHaveAttribute('aria-current', 'true');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), welcome.getByText('Open my files').click()]);
  await chooser.setFiles({ name: triangle.name, mimeType: 'text/plain', buffer: Buffer.from(triangle.bytes) });
  await expect(app.title).toContainText('triangle');
  await app.reload();
  await expect(app.title).toContainText('triangle');
  await expect(welcome).toHaveCount(0);
});

test('the layout has 60% of the window, and 85% when presenting', async ({ app, page }) => {
  const share = async () => {
    const { width, height } = await app.canvas.boundingBox();
    return (width * height) / (WINDOW.width * WINDOW.height);
  };
  await page.setViewportSize(WINDOW);
  await app.startWith('Timed chip');
  await page.getByRole('table', { name: 'Endpoints' }).getByRole('button').first().click();
  await expect(page.getByRole('region', { name: 'Path' })).toBeVisible();
  expect(await share()).toBeGreaterThanOrEqual(0.6);
  await app.openExample('A dozen nets');
  await app.finished();
  await page.getByRole('heading', { name: 'Settings' }).click();
  expect(await share()).toBeGreaterThanOrEqual(0.6);
  await app.button('Step through').click();
  await expect(app.player).toBeVisible();
  expect(await share()).toBeGreaterThanOrEqual(0.6);
  await app.button('Presentation mode').click();
  await app.button('Step forward').click();
  expect(await share()).toBeGreaterThanOrEqual(0.85);
  await expect(page.getByRole('banner')).toHaveCSS('opacity', '0');
  await page.mouse.move(WINDOW.width / 2, 10);
  await expect(page.getByRole('banner')).toHaveCSS('opacity', '0.98');
  await app.button('Close the player').click();
  expect(await share()).toBeGreaterThanOrEqual(0.85);
  await expect(app.button('Run')).toBeVisible();

  await app.button('Compare').click();
  await expect(page.getByRole('radio', { name: 'Difference' })).toBeVisible();
  expect(await share()).toBeGreaterThanOrEqual(0.85);
  await app.button('Leave presentation mode').click();
  await new ComparePage(app).settled();
  expect(await share()).toBeGreaterThanOrEqual(0.6);
  await page.keyboard.press('b');
  await expect(app.button('Sidebar')).toHaveAttribute('aria-expanded', 'false');
  expect(await share()).toBeGreaterThanOrEqual(0.85);
});

test('settings and rare rules are folded, a seed shows where it matters, and lengths have units', async ({
  app,
  page,
}) => {
  const [seed, span] = [page.getByLabel('Seed', { exact: true }), page.getByRole('radiogroup', { name: 'Via span' })];
  await app.start(triangle);
  await expect(app.figures).toContainText('Wire length (grid units)');
  await expect(seed).toBeHidden();
  await page.getByRole('heading', { name: 'Settings' }).click();
  await expect(seed).toBeVisible();
  await expect(span).toBeHidden();
  await page.getByRole('heading', { name: 'Advanced' }).click();
  await app.choose('adjacent');
  await expect(page.getByText('1 changed')).toHaveCount(2);

  await app.button('Examples').click();
  await expect(page.getByRole('region', { name: 'Route from the pins' }).locator('img').first()).toHaveJSProperty(
    'naturalWidth',
    400,
  );
  await app.expectAccessible();
  await app.button('Close').click();
  await page.getByRole('button', { name: /^Algorithm:/ }).click();
  await app.expectAccessible();
  await page.getByRole('region', { name: 'Two layers, in the plane' }).getByText('pinter-maxcut').click();
  await expect(seed).toHaveCount(0);
  await app.reload();
  await expect(span).toBeVisible();
});
