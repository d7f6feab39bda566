import { expect } from '@playwright/test';
import { timedChipFiles } from '../../src/examples/timed/timed-chip.ts';
import { writeProject } from '../../src/io/project/project-file.ts';
import { projectOfFiles } from '../../src/run/project.ts';
import { test } from './app.ts';
import { ComparePage, recordsOf } from './compare-page.ts';
import { chipFiles, triangle } from './files.ts';

const block = chipFiles('block', { nets: 60, side: 12, tracks: [2, 2, 2, 2] });
const viasOf = (app) => app.figures.getByRole('status', { name: 'Vias' });

/** Holds back the worker's next run until the returned function is called, so that it is surely under way. */
async function holdNextRun(app) {
  await app.page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (...message) {
      const call = message[0]?.path?.[0];
      if (call === 'solve' || call === 'stop') held.push(() => postMessage.apply(this, message));
      else postMessage.apply(this, message);
    };
    window.release = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  });
  return () => app.page.evaluate(() => window.release());
}

test('under other rules a result is set aside, in Explore and in Compare, also after a reload', async ({ app }) => {
  const compare = await ComparePage.open(app, triangle);
  await compare.settled();
  expect((await compare.column('Vias')).B).toBe('1');
  await app.button('Explore').click();
  await app.run();
  await app.reload();
  await app.finished();

  await app.choose('fixed');
  await expect(app.figures).toContainText(/result of 1 via was made under other rules \(.*free\)/);
  await expect(viasOf(app)).toHaveText('6');
  await app.expectAccessible();
  await app.button('Save').click();
  await expect(app.button(/^Route.*rules have changed/)).toBeDisabled();
  await app.button('Compare').click();
  await compare.settled();
  const [, fixed] = recordsOf(await compare.saved('Table (CSV)'));
  expect(Number(fixed.vias)).toBeGreaterThan(1);

  await app.button('Explore').click();
  await app.reload();
  await app.button('Back to those rules').click();
  await expect(viasOf(app)).toHaveText('1');
  await expect(app.page.getByRole('radio', { name: 'free' })).toBeChecked();
  await app.chooseAlgorithm('liers-maxcut');
  await app.button('Save').click();
  await expect(app.button(/^Route.*last run \(auto\)/)).toBeEnabled();
});

test('neither Stop nor a double click on Run replaces a finished result', async ({ app }) => {
  await app.start(block.design, block.route);
  await app.run();
  const vias = await app.vias();

  let release = await holdNextRun(app);
  await app.button('Run').dblclick();
  await release();
  await app.finished();
  await expect(app.alert).toHaveCount(0);

  release = await holdNextRun(app);
  await app.button('Run').click();
  await app.button('Stop').click();
  await release();
  await expect(app.alert).toContainText('The last result stays');
  await expect(app.figures.locator('summary')).toContainText(/optimal|feasible/);
  expect(await app.vias()).toBe(vias);
});

test('a lock made during a run holds for it, and a number counts once it is typed', async ({ app, page }) => {
  await app.start(block.design, block.route);
  await page.getByRole('heading', { name: 'Edit', exact: true }).click();
  const release = await holdNextRun(app);
  await app.button('Run').click();
  await app.enter(page.getByRole('textbox', { name: /^Lock/ }), `${block.netNames[0]}@4`);
  await expect(app.button('Undo the change of rules')).toBeEnabled();
  await release();
  await app.finished();
  const report = async () => JSON.parse((await app.save('Figures (JSON)')).bytes);
  expect(await report()).toMatchObject({ algorithm: 'auto', settings: { locks: `${block.netNames[0]}@4` } });

  await page.getByLabel('Derate layer 3').selectText();
  await page.keyboard.type('15');
  await expect(app.alert).toContainText('from 0 to 1');
  await page.keyboard.press('Tab');
  expect((await report()).settings['derate-3']).toBe(0);
});

test('a chip without routes refuses an impossible lock, and after a reload has no slacks to lose', async ({
  app,
  page,
}) => {
  await app.start(...timedChipFiles().filter(({ name }) => !name.endsWith('.guide')));
  await page.getByRole('heading', { name: 'Edit', exact: true }).click();
  const locks = page.getByRole('textbox', { name: /^Lock/ });
  await app.enter(locks, 'nobody@2');
  await expect(app.alert).toContainText('"nobody", which the design lacks');
  await expect(locks).toHaveValue('');

  await app.run();
  const timing = page.getByRole('group', { name: 'Timing' });
  const text = await timing.textContent();
  await app.reload();
  await expect(timing).toHaveText(text);
});

test('saved work opens without a lock that its design refuses', async ({ app }) => {
  const project = await writeProject({
    ...projectOfFiles([block.design]),
    rules: { locks: 'nobody@2', 'derate-3': 0.5 },
  });
  await app.start({ name: 'locked.viaduct', bytes: await project.arrayBuffer() });

  await expect(app.alert).toContainText('without the rule locks');
  await expect(app.page.getByLabel('Derate layer 3')).toHaveValue('0.5');
});

test('the runs of Explore and Compare take turns', async ({ app }) => {
  await app.start(triangle);
  const release = await holdNextRun(app);
  await app.button('Run').click();
  await app.button('Compare').click();
  const compare = new ComparePage(app);
  await expect(compare.pane('B')).toContainText('Waiting for its turn');
  await release();
  await compare.settled();
  const times = await compare.column('Time');

  const releaseAgain = await holdNextRun(app);
  await app.button('Run all again').click();
  await app.button('Stop all').click();
  await releaseAgain();
  await compare.settled();
  expect(await compare.column('Time')).toEqual(times);
});
