import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from '@playwright/test';
import { dataPath, hasSharedData } from '../support/shared-data.ts';
import { test } from './app.ts';
import { ComparePage, numberIn, recordsOf } from './compare-page.ts';
import { pinList, textFile, triangle } from './files.ts';

/** A net's name is one word in this format; a file's name can be anything. */
const HOSTILE_NET = '<img/src=x>';
const hostileText = triangle.bytes
  .toString()
  .replace('.begin 1', `.begin ${HOSTILE_NET}`)
  .replace('.begin 2', '.begin =1+1');

test('four entries on ibm01 have the figures of the command line, in one canvas', async ({ app, page }) => {
  test.skip(!hasSharedData, 'The contest designs are not on this machine.');
  const paths = ['gr.gz', 'nthu.out.gz'].map((ending) => dataPath(`ispd98/ibm01.6l.${ending}`));
  const compare = await ComparePage.open(
    app,
    ...paths.map((path) => ({ name: basename(path), bytes: readFileSync(path) })),
  );
  await compare.settled();

  const [input, ...runs] = recordsOf(await compare.saved('Table (CSV)'));
  const command = [
    'dist/cli.js',
    'compare',
    ...paths,
    '--csv',
    '--algorithm',
    runs.map(({ algorithm }) => algorithm).join(),
  ];
  const untimed = (records) => records.map(({ seconds: _, ...figures }) => figures);
  expect([input, ...runs].map(({ algorithm }) => algorithm)).toEqual(['input', 'auto', 'cola', 'nvm']);
  expect(untimed(runs)).toEqual(untimed(recordsOf(execFileSync(process.execPath, command).toString())));

  const vias = await compare.column('Vias');
  await expect(compare.table.getByRole('row', { name: /auto/ }).locator('strong').first()).toHaveText(vias.B);
  expect((await compare.fact('Vias gained')) - (await compare.fact('Vias lost'))).toBe(
    numberIn(vias.B) - numberIn(vias.C),
  );
  expect(
    await page.locator('canvas').evaluateAll((all) => all.filter((own) => own.getContext('2d') === null).length),
  ).toBe(1);

  await app.choose('Difference');
  await page.getByLabel('Heat map').selectOption({ label: 'Via density' });
  await expect(page.getByRole('figure', { name: 'Legend: Change in via density' })).toBeVisible();
  const net = compare.netList.getByRole('button').first();
  await net.click();
  await expect(compare.selection).toContainText(`Net ${await net.textContent()}`);
});

test('result files join the comparison, names stay text, and all of it outlasts a reload', async ({ app, page }) => {
  const compare = await ComparePage.open(app, textFile('hostile.route', hostileText));
  await compare.chooseFile('C', textFile('=1+1', hostileText));
  await compare.chooseFile('D', textFile('<img src=x>', hostileText.replace('.H 4 3 10\n', '')));
  await expect(compare.table).toContainText('illegal');
  await compare.settled();
  const figures = { vias: await compare.column('Vias'), status: await compare.column('Status') };
  expect(figures.vias).toMatchObject({ A: '6', B: '1', C: '6' });
  expect(figures.status).toEqual({ A: 'legal', B: 'optimal', C: 'legal', D: 'illegal' });

  await compare.chooseFile('C', textFile('other.route', hostileText.replace('.begin 3', '.begin 9')));
  await expect(app.alert).toContainText('The design has no net named 9');
  await expect(compare.pane('C')).toContainText('=1+1');

  await compare.netList.getByRole('button', { name: HOSTILE_NET }).click();
  await expect(compare.selection).toContainText(`Net ${HOSTILE_NET}`);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
  expect(await compare.saved('Table (CSV)')).toContain("\n'=1+1,legal,6,");
  expect(await compare.saved('Table (LaTeX)')).toContain('\\textless{}img src=x\\textgreater{}');
  expect(await compare.saved('Table (Markdown)')).toContain('&lt;img src=x&gt;');
  for (const [item, name] of [
    ['Table (SVG)', '<img src=x>'],
    ['Picture (SVG)', HOSTILE_NET],
  ]) {
    const parsed = await page.evaluate(
      (svg) => {
        const picture = new DOMParser().parseFromString(svg, 'image/svg+xml');
        return {
          text: picture.documentElement.textContent,
          strays: picture.querySelectorAll('img, parsererror').length,
        };
      },
      await compare.saved(item),
    );
    expect(parsed).toEqual({ text: expect.stringContaining(name), strays: 0 });
  }
  await app.expectAccessible();

  const times = await compare.column('Time');
  await page.reload();
  await compare.settled();
  expect({ vias: await compare.column('Vias'), status: await compare.column('Status') }).toEqual(figures);
  expect(await compare.column('Time')).toEqual(times);
  await expect(compare.selection).toContainText(`Net ${HOSTILE_NET}`);
});

test('two algorithms step together, and a link opens at the same step', async ({ app, page, browser }) => {
  await app.startWith('An odd cycle');
  await app.button('Compare').click();
  await new ComparePage(app).settled();
  await app.choose('Step together');
  await expect(app.player.getByText(/^0 \/ \d+$/)).toHaveCount(3);
  for (const _ of [1, 2]) await app.button('Step forward').click();
  await expect(app.player.getByText(/^2 \/ \d+$/)).toHaveCount(3);
  await app.expectAccessible();

  await app.button('Share').click();
  const field = page.getByRole('dialog').getByRole('textbox').first();
  await expect(field).toHaveValue(/#./);
  const visitor = await browser.newPage();
  await visitor.goto(await field.inputValue());
  await expect(visitor.locator('.pair-caption')).toHaveText(await page.locator('.pair-caption').allTextContents());
  await visitor.close();
});

test('one run can be stopped, and the others go on', async ({ app }) => {
  const compare = await ComparePage.open(app, triangle);
  await compare.choose('B', 'tang-genetic');
  await app.button('Options of B').click();
  await app.enter(compare.pane('B').getByLabel('Generations'), '100000');
  await expect(compare.pane('B')).toContainText(/via.* · /);
  await app.button('Stop B').click();
  await compare.settled();

  const status = await compare.column('Status');
  expect(status.B).toBe('stopped');
  expect([status.C, status.D].join()).toMatch(/^(optimal|feasible),(optimal|feasible)$/);
});

test('a tournament runs every algorithm on every input and seed, and is exported', async ({ app, page }) => {
  const compare = await ComparePage.open(app, pinList);
  await app.choose('Tournament');
  const examples = page.getByRole('checkbox', { checked: true });
  while ((await examples.count()) > 1) await examples.last().uncheck();
  await page.getByRole('checkbox', { name: 'A dozen nets' }).check();
  await compare.pickWith(
    app.button('Add files'),
    textFile('<img src=x>.route', hostileText),
    textFile('broken.route', '.begin'),
  );
  await expect(app.alert).toContainText('broken.route');
  await app.enter(page.getByLabel('Seeds'), '2');
  await app.button('Run the tournament').click();
  await expect(page.getByText('finished', { exact: true })).toBeVisible();

  const table = page.getByRole('table', { name: '<img src=x>' });
  await expect(table.getByRole('row', { name: /^auto/ }).getByRole('img', { name: 'won' })).toBeVisible();
  await app.expectAccessible();
  const csv = await compare.saved('Table (CSV)');
  const ours = recordsOf(csv).filter(({ algorithm }) => algorithm === 'auto');
  expect(ours).toMatchObject([
    { design: 'channel', legalRuns: '2' },
    { design: '<img src=x>', legalRuns: '2', meanVias: '1', viasDeviation: '0' },
    { synthetic: 'true', legalRuns: '2' },
  ]);
  expect(await compare.saved('Table (LaTeX)')).toContain('\\textless{}img src=x\\textgreater{} & auto');
  for (const item of ['Table (Markdown)', 'Table (SVG)']) expect(await compare.saved(item)).toContain('(synthetic)');

  await page.reload();
  await expect(table).toBeVisible();
  expect(await compare.saved('Table (CSV)')).toBe(csv);
});

test('the trade-off plots auto’s curve beside the published methods', async ({ app, page }) => {
  await app.startWith('A dozen nets');
  await app.button('Compare').click();
  await app.choose('Trade-off');
  await app.button('Trace the curve').click();
  const plot = page.getByRole('region', { name: 'Trade-off', exact: true });
  await expect(plot).toHaveAttribute('aria-busy', 'false');

  const chart = plot.getByRole('img', { name: 'Total delay against vias' });
  for (const label of ['auto 0', 'auto 1', 'tila', 'cola', 'input'])
    await expect(chart.getByText(label, { exact: true })).toBeVisible();
  await page.getByRole('slider', { name: 'Timing weight' }).press('ArrowRight');
  await expect(chart.getByText('auto 0.55', { exact: true })).toBeVisible();
  await app.expectAccessible();
});

test('the table is fair to all: inherited faults, unmeasured panes and the first run', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.marksWhileBusy = 0;
    window.runs = [];
    new MutationObserver(() => {
      window.marksWhileBusy += document.querySelectorAll('table[aria-busy=true] strong').length;
    }).observe(document, { subtree: true, childList: true });
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      window.runs.push(
        ...(message.argumentList ?? []).filter(({ value }) => value?.streamBest).map(({ value }) => value),
      );
      return postMessage.call(this, message, ...rest);
    };
  });
  const open = `${triangle.bytes}.begin 9\n.H 20 1 22\n.H 25 1 27\n.end\n`;
  const compare = await ComparePage.open(app, textFile('open.route', open));
  await expect(compare.table).toContainText('optimal');
  await compare.settled();

  expect(await compare.column('Status')).toMatchObject({ A: 'faulty input', B: 'faults kept, else optimal' });
  await expect(compare.pane('B')).toContainText('faults kept');
  await expect(compare.table.locator('strong').first()).toBeVisible();
  expect(await page.evaluate(() => window.marksWhileBusy)).toBe(0);
  expect(await page.evaluate(() => [...new Set(window.runs.map(({ steadyTime }) => steadyTime))])).toEqual([true]);
});
