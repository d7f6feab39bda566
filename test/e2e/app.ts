import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { PNG } from 'pngjs';

/** The page as its user meets it: by roles and labels. */
export class App {
  constructor(page) {
    this.page = page;
    this.title = page.getByRole('banner').getByRole('status');
    this.figures = page.getByRole('group', { name: 'Figures' });
    this.inspector = page.getByRole('region', { name: 'Inspector' });
    this.player = page.getByRole('region', { name: 'Step player' });
    this.canvas = page.locator('.layout-canvas');
    this.tray = page.getByRole('complementary', { name: 'Tray' });
    this.alert = page.getByRole('alert');
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  choose(name) {
    return this.page.getByRole('radio', { name, exact: true }).check();
  }

  /** Types a number or a text, which counts on Enter. */
  async enter(field, text) {
    await field.fill(text);
    await field.press('Enter');
  }

  /** Opens the page as `viaduct open FILES` serves it, which spares solving the first example. */
  async start(...files) {
    const listed = files.map(({ name }, index) => ({ name, url: `./opened/${index}` }));
    await this.page.route('**/opened.json', (route) => route.fulfill({ json: { files: listed } }));
    await this.page.route('**/opened/*', (route) =>
      route.fulfill({ body: Buffer.from(files[route.request().url().split('/').at(-1)].bytes) }),
    );
    await this.page.goto('./');
    await expect(this.figures).toBeVisible();
  }

  /** Opens the page, and goes past its first screen: to the example there, or to the one named. */
  async startWith(example) {
    await this.page.goto('./');
    await (example ? this.openExample(example) : this.button('Explore this example').click());
    await this.finished();
  }

  async openExample(title) {
    await this.button('Examples').click();
    await this.page.getByRole('dialog').getByText(title, { exact: true }).click();
    await this.title.getByText(title, { exact: true }).waitFor();
  }

  pick(...files) {
    const payloads = files.map(({ name, bytes }) => ({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(bytes),
    }));
    return this.page.locator('input[type=file]').setInputFiles(payloads);
  }

  async drop({ name, bytes }) {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], fileName));
        return transfer;
      },
      [name, Buffer.from(bytes).toString('base64')],
    );
    await this.page.dispatchEvent('body', 'drop', { dataTransfer });
  }

  async chooseAlgorithm(id) {
    await this.page.getByRole('button', { name: /^Algorithm:/ }).click();
    await this.page.getByRole('dialog').getByText(id, { exact: true }).and(this.page.locator('code')).click();
  }

  async run() {
    await this.button('Run').click();
    await this.finished();
  }

  finished() {
    return expect(this.figures.locator('summary')).toContainText(/optimal|feasible|stopped|illegal|nothing can move/);
  }

  async vias() {
    return Number((await this.figures.getByRole('status', { name: 'Vias' }).textContent()).replaceAll(',', ''));
  }

  async findNet(name) {
    await this.page.getByRole('combobox', { name: 'Find a net' }).fill(name);
    await this.page.keyboard.press('Enter');
  }

  async visitHotSpot() {
    await this.button('Hot spots').click();
    await this.page.getByRole('list', { name: 'Hot spots' }).getByRole('button').first().click();
  }

  /** 'Picture (PNG)' and 'Picture (SVG)' go through the dialog, where `choose` may make its choices. */
  async save(item, choose) {
    const format = item.match(/^Picture \((\w+)\)/)?.[1];
    await this.button('Save').click();
    if (format) await this.button('Picture…').click();
    await choose?.(this.page.getByRole('dialog'));
    const button = this.button(format ? `Save ${format}` : item);
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** What the Share dialog offers: 'Link' or 'Embed code'. */
  async share(field = 'Link') {
    await this.button('Share').click();
    const text = await this.page.getByLabel(field, { exact: true }).inputValue();
    await this.button('Close').click();
    return text;
  }

  /** Waits until the browser's storage has all that is on screen. */
  stored() {
    return expect(this.page.locator('html')).toHaveAttribute('data-saving', 'false');
  }

  async reload() {
    await this.stored();
    await this.page.reload();
  }

  /** The view's pixels, without the legends and buttons that lie over it. */
  async pixels() {
    await this.canvas.locator('[data-settled]').waitFor();
    const clip = await this.canvas.boundingBox();
    // The page's policy refuses the style element that a screenshot's own `style` option adds.
    const adopt = (rules) =>
      this.page.evaluate(async (text) => {
        document.adoptedStyleSheets = [await new CSSStyleSheet().replace(text)];
      }, rules);
    await adopt('.stage-foot, .hover-tip, .notice, .sidebar-handle, .stage-corner { visibility: hidden }');
    const png = await this.page.screenshot({ clip });
    await adopt('');
    return PNG.sync.read(png);
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  }
}

/** Every test also fails on an uncaught error in the page, or a breach of its content security policy. */
async function useApp(page, use, unfolded) {
  await page.context().addInitScript((titles) => {
    try {
      for (const title of titles) localStorage.setItem(`viaduct-open-${title}`, 'true');
    } catch {
      // A blank page has no storage.
    }
  }, unfolded);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
  await use(new App(page));
  expect(errors).toEqual([]);
}

export const test = base.extend({
  /** The sections that this user keeps open. */
  unfolded: [new Set(['Settings', 'Advanced']), { option: true }],
  app: ({ page, unfolded }, use) => useApp(page, use, [...unfolded]),
  /** Someone else, in a clean profile. */
  stranger: async ({ browser, baseURL, viewport, unfolded }, use) => {
    const context = await browser.newContext({ baseURL, viewport, reducedMotion: 'reduce' });
    await useApp(await context.newPage(), use, [...unfolded]);
    await context.close();
  },
});
