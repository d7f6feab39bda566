import { expect } from '@playwright/test';
import { tenths } from '../../src/app/shared/timing/tenths.ts';
import { readInputs } from '../../src/cli/files.ts';
import { timedChipFiles } from '../../src/examples/timed/timed-chip.ts';
import { PALETTES } from '../../src/render/palette.ts';
import { assign } from '../../src/run/assign.ts';
import { check } from '../../src/run/check.ts';
import { slacksCsv } from '../../src/run/csv.ts';
import { read } from '../../src/run/read.ts';
import { worstPath } from '../../src/timing/inputs/timing-analysis.ts';
import { dataPath, hasSharedData } from '../support/shared-data.ts';
import { test } from './app.ts';
import { chipFiles, triangle } from './files.ts';
import { countOf } from './pixels.ts';

/** Of the slack scale in the light theme; no layer of a stack of six has its hue. */
const LATE = '#ff1f5a';

const timingOf = (page) => page.getByRole('group', { name: 'Timing' });
const barsOf = (page) => page.getByRole('figure', { name: 'Endpoints by slack' }).locator('button:enabled');
const heatOf = (page) => page.getByRole('combobox', { name: 'Heat map' });

async function endpointsInBars(page) {
  const labels = await barsOf(page).evaluateAll((bars) => bars.map((bar) => bar.ariaLabel));
  return labels.reduce((sum, label) => sum + Number(label.match(/(\d+) endpoint/)[1]), 0);
}

async function expectPathTo(page, timing, endpoint, slacks = timing) {
  const path = page.getByRole('region', { name: 'Path' });
  await expect(path.getByRole('heading')).toHaveText(`Path to ${endpoint.name}`);
  await expect(path).toContainText(`slack ${tenths(endpoint.slackPs)} ps`);
  const stages = worstPath(timing, slacks, endpoint);
  await expect(path.locator('tbody th')).toContainText(stages.map(({ name }) => name));
  await expect(path.locator('tbody td:last-child')).toHaveText(stages.map(({ arrivalPs }) => tenths(arrivalPs)));
}

test('the timed example maps its slack, and a bar leads to a path and its stages', async ({ app, page }) => {
  const { timing, timingBefore } = await assign(await read(timedChipFiles()), { threads: 1 });
  await app.start(triangle);
  await app.button('Examples').click();
  await page.getByRole('button', { name: /^Timed chip/ }).click();
  await expect(timingOf(page).locator('summary')).toHaveText(/synthetic\s*result/);
  await expect(page.getByRole('figure', { name: 'Legend: Slack' })).toContainText('synthetic');

  const late = async () => countOf(await app.pixels(), LATE);
  await expect.poll(late).toBeGreaterThan(300);
  await app.choose('Off');
  // Where two layers' colours blend, a few pixels have this hue.
  await expect.poll(late).toBeLessThan(100);
  await app.choose('GCells');
  await expect.poll(late).toBeGreaterThan(1000);

  expect(await endpointsInBars(page)).toBe(timing.endpoints.length);
  const onBus = timing.endpoints.filter(({ clock }) => clock === 'bus');
  await page.getByRole('combobox', { name: 'Clock' }).selectOption({ index: 2 });
  expect(await endpointsInBars(page)).toBe(onBus.length);

  await barsOf(page).first().click();
  const strip = page.getByRole('figure', { name: 'Delays along the path' }).getByRole('button');
  const stages = worstPath(timing, timing, onBus[0]);
  await expect(strip).toHaveCount(stages.length - 1);
  await expect(strip.last()).toHaveAttribute(
    'title',
    `Wire to ${onBus[0].name}: ${tenths(stages.at(-1).arrivalPs - stages.at(-2).arrivalPs)} ps`,
  );
  await app.button('Pin by pin').click();
  await expectPathTo(page, timing, onBus[0]);
  const before = timingBefore.endpoints.find(({ pin }) => pin === onBus[0].pin);
  const row = page.getByRole('table', { name: 'Endpoints' }).locator('tbody tr').first();
  await expect(row.getByRole('cell')).toHaveText([tenths(before.slackPs), tenths(onBus[0].slackPs)]);
  await expect(page.getByRole('table', { name: 'Stages' })).toContainText('metal3');
  await expect.poll(async () => countOf(await app.pixels(), PALETTES.light.focus)).toBeGreaterThan(50);
  await app.expectAccessible();
  await app.choose('Input');
  await expectPathTo(page, timingBefore, before);
  await app.choose('Result');

  const slacks = await app.save('Slacks (CSV)');
  expect([slacks.name, String(slacks.bytes)]).toEqual(['Timed chip.auto.synthetic-slacks.csv', slacksCsv(timing)]);
  const [header, ...tiles] = String((await app.save('Heat map (CSV)')).bytes)
    .trim()
    .split('\n');
  expect(header).toMatch(/^column,row,x_um,y_um,slack_ps,slack_ps.metal1,.*,synthetic$/);
  expect(Math.min(...tiles.map((tile) => Number(tile.split(',')[4])))).toBeCloseTo(timing.endpoints[0].slackPs, 2);
});

test('a chip’s rules change its figures and maps, and without guides it is routed first', async ({ app, page }) => {
  const files = timedChipFiles();
  const design = await read(files);
  const cell = (figure) =>
    app.figures
      .getByRole('row', { name: new RegExp(`^${figure}`) })
      .getByRole('cell')
      .last();
  const expectFigure = (label, key, rules) =>
    expect(cell(label)).toHaveText(check(design, rules).report.after[key].toLocaleString('en-US'));
  await app.start(...files);
  await app.choose('none');
  await expectFigure('Worst slack', 'worstSlackPs', { wires: 'none' });
  await page.getByRole('combobox', { name: 'Highest routing layer' }).selectOption({ label: 'metal4' });
  await page.getByRole('heading', { name: 'Edit', exact: true }).click();
  await app.enter(page.getByLabel('Derate metal3'), '0.5');
  await expectFigure('Overflow', 'totalOverflow', { 'max-layer': 4, 'derate-3': 0.5 });
  await app.button('Map the overflow').click();
  await expect.poll(async () => countOf(await app.pixels(), PALETTES.light.overflow)).toBeGreaterThan(1000);

  await app.start(...files.filter(({ name }) => !name.endsWith('.guide')));
  await expect(page.getByText('There are no routes yet. Run routes the design')).toBeVisible();
  await barsOf(page).first().click();
  await app.button('Pin by pin').click();
  await expect(page.getByRole('table', { name: 'Stages' })).toContainText('no route');
  await app.run();
  await expect(page.getByRole('table', { name: 'Stages' })).toContainText('metal2');
});

test('a design without a netlist is given a synthetic one on request, and labelled so', async ({ app, page }) => {
  const chip = chipFiles('block', { nets: 150, side: 18, tracks: [2, 2, 3, 3], seed: 7 });
  await app.start(chip.design, chip.route);
  await expect(app.figures).not.toContainText('synthetic');
  await expect(heatOf(page)).not.toContainText('Slack');
  await page.getByRole('combobox', { name: 'Timing' }).selectOption('synthetic');
  await app.choose('Wires');
  for (const part of [app.figures, timingOf(page), page.getByRole('figure', { name: 'Legend: Slack' })])
    await expect(part).toContainText('synthetic');
});

test('a real chip shows its layers by name, and the slacks of its SPEF', async ({ app, page }) => {
  test.skip(!hasSharedData, 'The LEF/DEF bundles are not on this machine.');
  const files = readInputs(['gcd_sky130hd', 'sky130hd'].map((name) => dataPath(`lefdef/${name}`)));
  const { timing } = check(await read(files));
  await app.start(...files);
  await expect(page.getByRole('checkbox', { name: 'li1' })).toBeChecked();
  await expect(timingOf(page)).toContainText('SPEF');
  await expect(timingOf(page)).not.toContainText('synthetic');
  await barsOf(page).first().click();
  await app.button('Pin by pin').click();
  await expectPathTo(page, timing, timing.endpoints[0]);
  await expect(page.getByRole('table', { name: 'Clock skew' })).toContainText(tenths(timing.clocks[0].skewPs));

  await app.choose('Wires');
  await app.choose('Hold');
  await expect(page.getByRole('figure', { name: 'Legend: Hold slack' })).toBeVisible();
  expect(await endpointsInBars(page)).toBe(timing.hold.endpoints.length);
  await barsOf(page).first().click();
  await expectPathTo(page, timing, timing.hold.endpoints[0], timing.hold);
  await app.choose('GCells');
  const [, ...tiles] = String((await app.save('Heat map (CSV)')).bytes)
    .trim()
    .split('\n');
  const slacks = tiles.flatMap((tile) => tile.split(',')[4] || []).map(Number);
  expect(Math.min(...slacks)).toBeCloseTo(timing.hold.endpoints[0].slackPs, 2);
  expect(String((await app.save('Hold slacks (CSV)')).bytes)).toBe(slacksCsv(timing.hold));
  await app.run();
  await expect(timingOf(page)).toContainText('Wire delays follow from the layers');
});
