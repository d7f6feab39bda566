import { readdirSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from './app.ts';
import { chipFiles, triangle } from './files.ts';
import { churn, firstLoad, Probe } from './probe.ts';

test('the first picture takes at most 400 kB of script, an idle page draws nothing, and designs leave nothing behind', async ({
  app,
  page,
}) => {
  const probe = await Probe.attach(page);
  const { kilobytes, files } = await firstLoad(page, './');
  expect(files.map(({ name }) => name).join()).toMatch(/index-.*worker-.*grid-/);
  expect(kilobytes, JSON.stringify(files)).toBeLessThanOrEqual(400);
  await app.button('Explore this example').click();
  await app.finished();

  // The empty tiles make it some 15 MB in the page, at little cost.
  const { design, route } = chipFiles('sparse', { nets: 50, side: 160 });
  const [first, last] = await churn(app, probe, [design, route], 2);
  expect(last).toEqual({ bytes: expect.any(Number), workers: expect.any(Number), gpuObjects: first.gpuObjects });
  // The design's, and perhaps a spare.
  expect(last.workers).toBeLessThanOrEqual(2);
  expect(last.bytes - first.bytes).toBeLessThan(2e6);

  const frames = await probe.frames();
  await page.waitForTimeout(300);
  expect(await probe.frames()).toBe(frames);
});

// No small layout needs branch and cut, so this calls the worker's own loader.
test('HiGHS loads in the worker of the built site, and solves', async ({ app, page }) => {
  await app.start(triangle);
  const chunk = readdirSync('dist/app/assets').find((name) => name.startsWith('linear-program-'));
  const program = 'Maximize\n obj: x + 2 y\nSubject To\n c: x + y <= 4\nBounds\n y <= 3\nEnd';
  const best = await page.workers()[0].evaluate(`import('./${chunk}').then(async (exported) => {
    const loadHighs = Object.values(exported).find((value) => String(value).includes('import('));
    return (await loadHighs()).solve(${JSON.stringify(program)}).ObjectiveValue;
  })`);
  expect(best).toBe(7);
});
