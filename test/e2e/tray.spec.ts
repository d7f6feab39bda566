import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { timedChipFiles } from '../../src/examples/timed/timed-chip.ts';
import { circuitBoardFiles } from '../../src/examples/wires/circuit-board.ts';
import { readProject } from '../../src/io/project/project-file.ts';
import { test } from './app.ts';
import { ComparePage } from './compare-page.ts';
import { chipFiles, textFile, triangle } from './files.ts';

const block = chipFiles('block', { nets: 60, side: 12, tracks: [2, 2, 2, 2] });
const chip = timedChipFiles();
const ending = (pattern) => chip.filter(({ name }) => pattern.test(name));

test('stray files wait and leave a solved chip alone; a DEF and then its LEFs opens, and can be undone', async ({
  app,
}) => {
  await app.start(...ending(/lef$|def$|guide$/));
  await app.run();
  const vias = await app.vias();

  await app.drop(block.route);
  await expect(app.tray).toContainText(/block\.out\.gz.*give its design/);
  await app.pick(...ending(/lef$/));
  await expect(app.tray).toContainText(/lef.*The DEF is missing/);
  await app.finished();
  await app.expectAccessible();
  for (const _ of [1, 2]) await app.button('Discard the waiting files').first().click();
  await expect(app.tray).toHaveCount(0);

  await app.pick(...ending(/def$/));
  await expect(app.tray).toContainText(/def.*LEF files .* are missing/);
  await app.pick(...ending(/lef$/));
  await expect(app.page.getByText('no routes yet').first()).toBeVisible();
  await expect(app.tray).toHaveCount(0);

  await expect(app.alert).toContainText(/Your results on .* are closed/);
  await app.button('Undo').click();
  await app.finished();
  expect(await app.vias()).toBe(vias);
  await app.button(/^Redo opening/).click();
  await expect(app.page.getByText('no routes yet').first()).toBeVisible();
});

test('a refused SDC does not time the next chip', async ({ app }) => {
  await app.start(...chip);
  await expect(app.figures).toContainText(/slack/i);
  await app.drop(textFile('cut.sdc', 'create_clock -period 1 [get_ports {clk'));
  await expect(app.alert).toHaveText(/^cut\.sdc:1: .*stays as it was/);
  await app.pick(...ending(/lef$|def$|guide$|lib$/));

  await expect(app.figures).not.toContainText(/slack/i);
  await expect(app.alert.or(app.tray)).toHaveCount(0);
});

test('a board asks for its project, takes it later, and does not pass it on', async ({ app }) => {
  const board = (name) => ({ ...circuitBoardFiles()[0], name: `${name}.kicad_pcb` });
  const strict = textFile('a.kicad_pro', '{"net_settings": {"classes": [{"name": "Default", "clearance": 2}]}}');
  const figures = app.figures.getByRole('table');
  await app.start(board('a'));
  await expect(app.tray).toContainText(/a\.kicad_pro.*a\.kicad_dru/);
  const usual = await figures.textContent();
  await app.drop(strict);
  await expect(app.tray).toHaveCount(0);
  await expect(figures).not.toHaveText(usual);

  await app.drop(strict);
  await expect(app.tray).toContainText('Waiting: a.kicad_pro');
  await app.drop(board('b'));
  await expect(app.alert).toContainText('b does not use a.kicad_pro');
  await expect(app.tray).toContainText('b.kicad_pro');
  await expect(figures).toHaveText(usual);
});

test('a session is taken after its Specctra design', async ({ app }) => {
  const design = `(pcb b (resolution um 1) (unit um)
    (structure (layer top (type signal)) (layer bottom (type signal))
      (boundary (rect pcb 0 0 9000 9000)) (via v) (rule (width 200) (clearance 200)))
    (library (padstack v (shape (circle top 600)) (shape (circle bottom 600))))
    (network (net a)))`;
  const session = `(session b (routes (resolution um 1) (network_out (net a
    (wire (path top 200 1000 1000 4000 1000)) (via v 4000 1000) (wire (path bottom 200 4000 1000 4000 5000))))))`;
  await app.start(textFile('b.dsn', design));
  await expect(app.tray).toContainText('.ses');
  await app.drop(textFile('b.ses', session));

  await expect(app.figures.getByRole('status', { name: 'Vias' })).toHaveText('1');
  await expect(app.tray).toHaveCount(0);
});

test('a design outlasts its file on disk, and its project holds no other file', async ({ app, page }, info) => {
  const paths = [block.design, block.route].map(({ name }) => info.outputPath(name));
  await app.start(triangle);
  await app.pick(...chip, textFile('notes.txt', 'Not for others.'));
  await expect(app.figures).toContainText(/slack/i);
  const { input } = await readProject(await app.save('Project (.viaduct)'));
  expect(input.files.map(({ name }) => name)).toEqual(chip.map(({ name }) => name));

  writeFileSync(paths[0], block.design.bytes);
  writeFileSync(paths[1], block.route.bytes);
  await page.locator('input[type=file]').setInputFiles(paths);
  await expect(app.title).toContainText('60 nets');
  await app.run();
  const vias = await app.vias();
  writeFileSync(paths[1], (await app.save('Route')).bytes);

  const saved = await readProject(await app.save('Project (.viaduct)'));
  expect(Buffer.from(await saved.input.files[1].content.arrayBuffer())).toEqual(block.route.bytes);
  await app.button('Compare').click();
  const compare = new ComparePage(app);
  await compare.settled();
  expect((await compare.column('Vias')).B).toBe(String(vias));
});
