import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from '@playwright/test';
import { timedChipFiles } from '../../src/examples/timed/timed-chip.ts';
import { test } from './app.ts';
import { chipFiles, textFile, triangle } from './files.ts';

const chip = chipFiles('block', { nets: 60, side: 12, tracks: [2, 2, 2, 2] });

test('a route may be dropped before its design', async ({ app }) => {
  await app.start(triangle);
  await app.drop(chip.route);
  await expect(app.tray).toContainText(/block\.out\.gz.*give its design/);
  await app.drop(chip.design);

  await expect(app.title).toContainText('60 nets');
  expect(await app.vias()).toBeGreaterThan(60);
  await expect(app.alert.or(app.tray)).toHaveCount(0);
});

test('a route may be dropped after its design', async ({ app }) => {
  await app.start(chip.design);
  await expect(app.page.getByText('no routes yet').first()).toBeVisible();
  await app.drop(chip.route);

  await expect(app.page.getByText('no routes yet')).toHaveCount(0);
  expect(await app.vias()).toBeGreaterThan(60);
});

test('bad input gets one message with file and line, and what was on screen stays', async ({ app }) => {
  await app.start(chip.design, chip.route);
  await app.run();
  const vias = await app.vias();

  await app.pick({ name: 'cut.gr', bytes: chip.design.bytes.subarray(0, 700) });
  await expect(app.alert).toHaveText(/^cut\.gr:\d+: /);
  await app.drop(textFile('diagonal.out', `${chip.netNames[0]} 0 1\n(5,5,1)-(95,95,1)\n!\n`));
  await expect(app.alert).toHaveText(/^diagonal\.out:2: /);
  await app.expectAccessible();

  expect(await app.vias()).toBe(vias);
  expect((await app.save('Route')).name).toBe('block.auto.out');
});

test('a crashed worker gives a message, and the next run works', async ({ app, page }) => {
  await app.start(triangle);
  await page.workers()[0].evaluate(() => {
    addEventListener('message', () => {
      throw new Error('A fault of ours');
    });
  });
  await app.button('Run').click();
  await expect(app.alert).toContainText('The solver crashed');
  expect(await app.vias()).toBe(6);

  await app.run();
  expect(await app.vias()).toBe(1);
});

test('a net name that looks like markup stays text', async ({ app, page }) => {
  const name = '<img/src=x>';
  await app.start(textFile('odd.gr', String(chip.design.bytes).replace(`\n${chip.netNames[0]} `, `\n${name} `)));
  await app.findNet('<img');

  await expect(app.inspector.getByRole('heading', { name: `Net ${name}` })).toBeVisible();
  await expect(page.getByRole('main').locator('img')).toHaveCount(0);
});

test('a folder is opened whole, whether it is chosen or dropped', async ({ app, page, context }, info) => {
  const folder = info.outputPath('flow');
  const paths = {
    'block.gr': chip.design.bytes,
    'results/route/block.out.gz': chip.route.bytes,
    'earlier.viaduct': 'viaduct-project 1\n',
    '.backup/block.gr': chip.design.bytes,
  };
  for (const [path, bytes] of Object.entries(paths)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  await app.start(triangle);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.button('Open a folder').click()]);
  await chooser.setFiles(folder);
  await expect(app.title).toContainText('60 nets');
  const vias = await app.vias();
  await app.pick(triangle);
  await expect(app.title).toContainText('3 nets');

  // Only the browser's own drag events can carry a folder.
  const browser = await context.newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });

  await expect(app.title).toContainText('60 nets');
  expect(await app.vias()).toBe(vias);
  expect(vias).toBeGreaterThan(60);
});

test('a chip gains its slack when library and constraints are dropped later, and is saved as guides', async ({
  app,
}) => {
  const files = timedChipFiles();
  const isTimers = ({ name }) => /\.(lib|sdc)$/.test(name);
  await app.start(...files.filter((file) => !isTimers(file)));
  await expect(app.figures.getByRole('table')).not.toContainText(/slack/i);
  await app.pick(...files.filter(isTimers));

  await expect(app.figures.getByRole('table')).toContainText(/slack/i);
  await app.run();
  expect((await app.save('Route')).name).toMatch(/\.auto\.guide$/);
});
