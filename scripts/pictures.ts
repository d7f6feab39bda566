/**
 * Takes pictures of the built page: `npm run pictures` takes all, and `npm run pictures -- NAME...` those named. A name
 * is `readme`, or the id of an example for its thumbnails.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { inBrowser } from '../bench/browser.ts';
import { EXAMPLES } from '../src/app/shared/examples.ts';

const README = { example: 'Small block', path: 'docs/explore.png', window: { width: 1440, height: 900 } };
const THUMBNAIL = { x: 0, y: 100, width: 480, height: 300 };
/** The view alone, at the thumbnail's size. */
const BARE_VIEW = `
  .layout-canvas { position: fixed !important; z-index: 15; inset: ${THUMBNAIL.y}px auto auto 0 !important;
    width: ${THUMBNAIL.width}px; height: ${THUMBNAIL.height}px }`;

const asked = process.argv.slice(2);
const isAsked = (name) => asked.length === 0 || asked.includes(name);
const unknown = asked.find((name) => name !== 'readme' && !EXAMPLES.some(({ id }) => id === name));
if (unknown) throw new Error(`"${unknown}" is neither readme nor the id of an example.`);

/** The view draws coarsely at first, and finely once it has come to rest. */
async function atRest({ page }) {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  await page.locator('[data-settled]').waitFor();
}

async function open(browser, title) {
  await browser.app.openExample(title);
  await browser.page
    .getByRole('group', { name: 'Figures' })
    .getByText(/^Auto, in/)
    .waitFor();
  await atRest(browser);
}

async function takeThumbnails(browser, examples) {
  const { page, app, probe } = browser;
  await page.setViewportSize({ width: 850, height: THUMBNAIL.y + THUMBNAIL.height });
  await app.button('View').click();
  await page.getByLabel('Labels').uncheck();
  await page.keyboard.press('Escape');
  await page.evaluate(async (rules) => {
    document.adoptedStyleSheets = [await new CSSStyleSheet().replace(rules)];
  }, BARE_VIEW);
  mkdirSync('public/thumbnails', { recursive: true });
  const themes = ['light', 'dark'];
  for (const { id, title } of examples) {
    await open(browser, title);
    for (const theme of themes) {
      await page.emulateMedia({ colorScheme: theme });
      if (theme !== themes[0]) await atRest(browser);
      const shot = { format: 'webp', quality: 60, clip: { ...THUMBNAIL, scale: 5 / 6 } };
      const { data } = await probe.devtools.send('Page.captureScreenshot', shot);
      writeFileSync(`public/thumbnails/${id}-${theme}.webp`, data, 'base64');
    }
    themes.reverse();
  }
}

await inBrowser(async (browser) => {
  const { page, app, address } = browser;
  await page.goto(address);
  await app.button('Explore this example').click();
  if (isAsked('readme')) {
    await page.setViewportSize(README.window);
    await open(browser, README.example);
    await page.screenshot({ path: README.path });
  }
  await takeThumbnails(
    browser,
    EXAMPLES.filter(({ id }) => isAsked(id)),
  );
});
