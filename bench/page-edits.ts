import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { read } from '../src/index.ts';
import { dataFile } from '../test/support/shared-data.ts';
import { atRest, inBrowser, openAndSolve, SOLVED, solved } from './browser.ts';
import { editsOf } from './grid-live.ts';
import { filesOf } from './program.ts';
import { median, percent, table } from './table.ts';
import { writeTaller } from './tiling.ts';

const REPEATS = 3;
const LABELS = { locks: 'Locks', blockages: 'Blockages', 'derate-3': 'Derate layer 3' };

/** Each edit is made a few times over, in a new place or by a further step, after a full run. */
async function editRows(browser, title, design, files) {
  const { page, app, probe, address } = browser;
  await page.goto(address);
  await app.button('Explore this example').click();
  await solved(app);
  await atRest(app);
  const { run } = await openAndSolve(browser, files);
  for (const name of ['Settings', 'Edit']) await page.getByRole('heading', { name, exact: true }).click();
  const rows = [];
  for (const name of Object.keys(editsOf(design))) {
    const turns = [];
    for (let count = 1; count <= REPEATS; count++) {
      const [[key, value]] = Object.entries(editsOf(design, count)[name]);
      const enter = () => app.enter(page.getByLabel(LABELS[key], { exact: true }), String(value));
      const seconds = await probe.secondsToFrame(app.figures.locator('summary'), SOLVED, enter);
      turns.push({ seconds, sent: seconds - (await probe.lastFrameSeconds()) });
      await app.figures.getByText('Updated from the last prices').waitFor();
      await atRest(app);
    }
    const [seconds, sent] = ['seconds', 'sent'].map((key) => median(turns.map((turn) => turn[key])));
    rows.push([
      `${title}: ${name}`,
      run.toFixed(2),
      ...[sent, seconds].flatMap((own) => [own.toFixed(2), percent(own / run, 0)]),
    ]);
  }
  return rows;
}

export async function benchEdits(name) {
  const design = await read(['gr', 'nthu.out'].map((kind) => dataFile(`${name}.${kind}.gz`)));
  const folder = mkdtempSync(join(tmpdir(), 'viaduct-'));
  const stacks = { 'Six layers': filesOf(name), 'Ten layers (synthetic)': writeTaller(design, folder) };
  const rows = [];
  for (const [title, files] of Object.entries(stacks))
    rows.push(...(await inBrowser((browser) => editRows(browser, title, design, files))));
  rmSync(folder, { recursive: true });
  return `## Live edits

From Enter to the checked result's frame, against the same for Run. The frame is first handed to WebGL, and then drawn in
software, which a GPU would do in a few milliseconds. For ten layers, the top four share their tracks with four more.

${table(['Edit', 'Full run (s)', 'Handed over (s)', 'Share', 'Drawn (s)', 'Share'], rows)}`;
}
