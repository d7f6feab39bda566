import { expect } from '@playwright/test';
import { test } from './app.ts';

test.use({ viewport: { width: 1280, height: 720 } });

test('COLA is followed with its paper: an example, the sum behind a cell, folded nets and the notes', async ({
  app,
  page,
}) => {
  await app.startWith('Small block');
  await app.chooseAlgorithm('cola');
  await expect(page.getByRole('banner')).toContainText('Small block');
  await app.button('Watch it on an example').click();
  await expect(page.getByRole('banner')).toContainText('A dozen nets');

  const [slider, working] = [
    app.player.getByRole('slider', { name: 'Step' }),
    page.getByRole('region', { name: 'Working' }),
  ];
  await slider.fill('4');
  await expect(app.player.locator('.step-caption sub').first()).toHaveText('12');
  await expect(working).toContainText('mvc(v12, 1) = 0');
  await page.getByRole('region', { name: 'mvc(v_i, r)' }).getByRole('button', { name: '2', exact: true }).hover();
  await expect(working).toContainText('(3 − 1) = 2');
  await app.expectAccessible();

  const phase = app.player.getByRole('combobox', { name: 'Phase' });
  await expect(phase.getByRole('option')).toHaveText(['Input', 'Order', 'Net × 12']);
  await expect(app.player.getByRole('combobox', { name: 'Repeat' }).getByRole('option')).toHaveCount(12);
  await app.button('Next phase').click();
  await expect(slider).toHaveValue(await slider.getAttribute('max'));

  await app.button('Where we differ').click();
  await expect(page.getByRole('dialog')).toContainText('the defaults are our reading');
});

test('what a caption names is labelled, and the camera comes back to it', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { fillText, scale } = CanvasRenderingContext2D.prototype;
    window.labels = [];
    CanvasRenderingContext2D.prototype.fillText = function (...given) {
      window.labels.push(given[0]);
      return fillText.apply(this, given);
    };
    CanvasRenderingContext2D.prototype.scale = function (...given) {
      window.labels = [];
      return scale.apply(this, given);
    };
  });
  const labels = () => page.evaluate(() => window.labels);
  await app.startWith('A dozen nets');
  await app.chooseAlgorithm('cola-greedy');
  await app.button('Step through').click();
  const slider = app.player.getByRole('slider', { name: 'Step' });
  await slider.fill('2');
  await expect.poll(labels).toContain('net fanout5');

  for (let times = 0; times < 5; times++) await app.button('Zoom in').click();
  const names = new Set();
  for (const step of ['8', '12', '20']) {
    await slider.fill(step);
    const [name] = (await app.player.locator('.step-caption').textContent()).match(/net \w+/);
    await expect.poll(labels).toContain(name);
    names.add(name);
  }
  expect(names.size).toBe(3);
});
