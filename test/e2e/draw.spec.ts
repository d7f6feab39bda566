import { expect, type Page } from '@playwright/test';
import { type App, test } from './app.ts';

type Place = [number, number];

class Editor {
  constructor(readonly page: Page) {
    this.canvas = page.getByRole('application', { name: /^Drawing/ });
    this.answer = page.getByRole('group', { name: 'Best layers' });
  }

  static async open(app: App) {
    await app.page.goto('./');
    await app.button('Draw').click();
    return new Editor(app.page);
  }

  /** On the screen. The sheet has 100 units to a grid point, and 200 to a tile. */
  async at(place: Place) {
    const pitch = (await this.page.getByRole('radio', { name: 'GCell grid' }).isChecked()) ? 200 : 100;
    return this.canvas.evaluate(
      (svg: SVGSVGElement, [x, y]) => {
        const point = new DOMPoint(x, -y).matrixTransform(svg.getScreenCTM() as DOMMatrix);
        return [point.x, point.y];
      },
      place.map((at) => at * pitch),
    );
  }

  async drag(from: Place, ...through: Place[]) {
    await this.page.mouse.move(...(await this.at(from)));
    await this.page.mouse.down();
    for (const place of through) await this.page.mouse.move(...(await this.at(place)));
    await this.page.mouse.up();
  }

  async press(keys: string) {
    for (const key of keys.split(' ')) await this.page.keyboard.press(key);
  }

  async expectOptimum(vias: number) {
    await expect(this.answer.locator('summary')).toContainText('optimal');
    await expect(this.answer.getByRole('status', { name: 'Vias' })).toHaveText(String(vias));
    await expect(this.answer.locator('summary')).toContainText('optimal');
  }
}

test('the optimum follows wires and pins as they are drawn, undone and redone', async ({ app }) => {
  const editor = await Editor.open(app);
  await editor.expectOptimum(0);
  await editor.drag([8, 1], [8, 8]);
  await editor.expectOptimum(1);
  await app.expectAccessible();
  await app.button('Undo').click();
  await editor.expectOptimum(0);
  await editor.press('Control+y');
  await editor.expectOptimum(1);

  await app.button('Move').click();
  await editor.drag([8, 7], [11, 7]);
  await editor.expectOptimum(0);
  await app.button('Fix layer').click();
  await editor.drag([2, 3]);
  await editor.drag([5, 1]);
  await expect(editor.answer).toContainText('Proven');
  await editor.expectOptimum(1);

  await app.button('Erase').click();
  await editor.drag([3, 3]);
  await app.button('Wire').click();
  await editor.drag([4, 8], [6, 8]);
  await editor.page.getByLabel('Net to work on').selectOption('a');
  await editor.drag([0, 0], [2, 0]);
  await expect(editor.answer).toContainText('Net a is open');
  await expect(app.button('Play as a puzzle')).toBeDisabled();
});

test('an odd cycle without room for a via is named, and a third layer resolves it', async ({ app, page }) => {
  const editor = await Editor.open(app);
  await editor.drag([3, 4], [6, 4], [6, 1]);
  await page.getByLabel('Net to work on').selectOption('d');
  await editor.drag([6, 5], [6, 4], [8, 4]);
  await expect(editor.answer).toContainText('odd cycle');
  await expect(page.getByRole('list', { name: 'Key' })).toContainText('Cannot all be kept apart');
  await page.getByLabel('Layers', { exact: true }).selectOption('3');
  await editor.expectOptimum(0);
});

test('a grid is drawn and painted by keyboard, and nothing is lost on the way to other tabs', async ({ app, page }) => {
  const editor = await Editor.open(app);
  await editor.drag([8, 1], [8, 8]);
  await app.choose('GCell grid');
  await editor.expectOptimum(8);
  await editor.canvas.focus();
  await editor.press('ArrowDown ArrowDown ArrowDown ArrowDown Enter ArrowLeft ArrowLeft Enter');
  await expect(page.getByRole('status', { name: 'Cursor' })).toHaveText('(5, 0) pin of net d, wire of net d');
  await editor.press('c Enter ArrowRight Enter');
  await editor.expectOptimum(12);
  await editor.press('Control+z');
  await editor.expectOptimum(8);
  await editor.press('Control+Shift+z');
  await editor.expectOptimum(12);
  await editor.drag([2.4, 1]);
  await expect(editor.answer).toContainText('1 track of overflow');
  await app.expectAccessible();
  await app.button('Undo').click();

  await app.button('Open in Explore').click();
  await app.finished();
  expect(await app.vias()).toBe(12);
  await app.button('Draw').click();
  await editor.expectOptimum(12);
  await app.reload();
  await editor.expectOptimum(12);
  await app.choose('Wires');
  await editor.expectOptimum(1);
  await app.button('Play as a puzzle').click();
  await expect(page.getByRole('status', { name: 'Progress' })).toHaveText('The proven optimum is 1 via: 1 to go.');
});

test('a drawing shared by link opens in a clean profile, at the same step and with the same figures', async ({
  app,
  stranger,
}) => {
  const editor = await Editor.open(app);
  await editor.drag([8, 1], [8, 8]);
  await editor.expectOptimum(1);
  const linkToEditor = await app.share();

  await app.button('Open in Explore').click();
  await app.finished();
  await app.chooseAlgorithm('chen-matching');
  await app.run();
  const figures = await app.figures.getByRole('table').textContent();
  await app.choose('Flat');
  await app.button('Step through').click();
  await expect(app.player).toBeVisible();
  await editor.press('. . .');
  await app.button('Zoom in').click();
  await expect(app.player.getByRole('slider')).toHaveValue('3');
  await stranger.page.goto(await app.share());

  await expect(stranger.player.getByRole('slider')).toHaveValue('3');
  await expect(stranger.player).toHaveText(await app.player.textContent());
  expect(String((await stranger.save('Picture (SVG)')).bytes)).toBe(String((await app.save('Picture (SVG)')).bytes));
  await stranger.button('Close the player').click();
  await expect(stranger.figures.getByRole('table')).toHaveText(figures);

  await stranger.stored();
  await stranger.page.goto(linkToEditor);
  await new Editor(stranger.page).expectOptimum(1);
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, viewport: { width: 820, height: 1180 } });

  test('a wire is drawn by tapping its two ends', async ({ app, page }) => {
    const editor = await Editor.open(app);
    await page.touchscreen.tap(...(await editor.at([8, 1])));
    await page.touchscreen.tap(...(await editor.at([8, 8])));
    await editor.expectOptimum(1);
  });
});

test('a drawing whose plain layers are optimal still opens as an unsolved puzzle', async ({ app, page }) => {
  const editor = await Editor.open(app);
  await app.button('Clear').click();
  await editor.drag([1, 2], [2, 2]);
  await editor.expectOptimum(0);
  await app.button('Play as a puzzle').click();
  await expect(page.getByText('there is nothing to solve')).toBeVisible();

  await editor.drag([1, 4], [9, 4]);
  await editor.drag([3, 3], [3, 7]);
  await editor.drag([7, 3], [7, 7]);
  await editor.expectOptimum(0);
  await app.button('Play as a puzzle').click();
  await expect(page.locator('.puzzle-status')).toContainText(/The proven optimum is 0 vias: \d to go/);
});
