import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readIspdDesign, readIspdHeader } from '../src/formats/ispd/read-design.ts';
import { readIspdRoute } from '../src/formats/ispd/read-route.ts';
import { scanIspd } from '../src/formats/ispd/scan.ts';
import { decode } from '../src/io/decode.ts';
import { flatten } from '../src/problems/grid/model/flatten.ts';
import { read } from '../src/run/read.ts';
import { dataFile } from '../test/support/shared-data.ts';
import { inBrowser, openAndSolve, secondsOf, solved } from './browser.ts';
import { assignFiles, filesOf } from './program.ts';
import { digits, measuredTable, median, percent } from './table.ts';
import { writeTiled } from './tiling.ts';

const DESIGN = 'ispd08/iccad24_hidden3.c14';
const SIDE = 3;
const REPEATS = 5;

async function onCommandLine(paths) {
  let report = null;
  const seconds = await secondsOf(() => (report = assignFiles(paths)));
  return { seconds, megabytes: report.megabytes, report };
}

function inPage(paths) {
  return inBrowser(async (browser) => {
    await browser.page.goto(browser.address);
    await browser.app.button('Explore this example').click();
    await solved(browser.app);
    const { open, run } = await openAndSolve(browser, paths);
    return { seconds: open + run, megabytes: await browser.peakMegabytes() };
  });
}

async function turn() {
  const gzip = await secondsOf(() => execFileSync('gzip', ['-dc', ...filesOf(DESIGN)], { stdio: 'ignore' }));
  const { seconds, megabytes, report } = await onCommandLine(filesOf(DESIGN));
  return { gzip, read: report.seconds.read, seconds, megabytes };
}

/** Where the time of reading goes, in a sentence. */
async function readingProfile(files) {
  const stages = [];
  const stage = async (name, work) => {
    const start = performance.now();
    const value = await work();
    stages.push([name, performance.now() - start]);
    return value;
  };
  const [designFile, routeFile] = await stage('unzipping', () => Promise.all(files.map((file) => decode(file))));
  const header = readIspdHeader(designFile);
  const [scanned, design] = await stage('parsing both files side by side', () =>
    Promise.all([scanIspd(routeFile, header.grid, { isAside: true }), readIspdDesign(designFile, header)]),
  );
  const { route } = await stage('matching their nets', () =>
    readIspdRoute(routeFile, scanned, design.grid, design.nets),
  );
  await stage('building the trees', () => flatten(design.grid, design.nets, route));
  const total = stages.reduce((sum, [, ms]) => sum + ms, 0);
  const shares = stages.map(([name, ms]) => `${name} ${percent(ms / total, 0)}`).join(', ');
  return `Reading divides into ${shares}.`;
}

function growthRows(where, large, small) {
  const row = (what, key, unit, places) => {
    const figures = `${large[key].toFixed(places)} / ${small[key].toFixed(places)} ${unit}`;
    return [`Tiled, over hidden3: ${what} ${where}`, figures, large[key] / small[key]];
  };
  return [row('time', 'seconds', 's', 1), row('peak memory', 'megabytes', 'MB', 0)];
}

export async function benchScale() {
  const turns = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) turns.push(await turn());
  const middle = Object.fromEntries(Object.keys(turns[0]).map((key) => [key, median(turns.map((one) => one[key]))]));
  const files = [`${DESIGN}.gr.gz`, `${DESIGN}.nthu.out.gz`].map(dataFile);
  const profile = await readingProfile(files);
  const folder = mkdtempSync(join(tmpdir(), 'viaduct-scale-'));
  try {
    const paths = writeTiled(await read(files), SIDE, folder);
    const tiled = await onCommandLine(paths);
    const pageRows = growthRows('in the page', await inPage(paths), await inPage(filesOf(DESIGN)));
    const reading = `${middle.read.toFixed(2)} / ${middle.gzip.toFixed(2)} s`;
    return `# At full size, and nine times that

hidden3, and a synthetic design of ${SIDE} × ${SIDE} copies of it (${digits(tiled.report.nets)} nets), from the gzipped files to the checked result of \`auto\`.
The command line on hidden3 is the median of ${REPEATS} runs, and the rest are single runs. The page's memory is that of the process
that holds it and its workers.

${measuredTable([
  ['Reading hidden3 and building its trees, over `gzip -dc`', reading, median(turns.map((one) => one.read / one.gzip))],
  ['Peak memory of the command line', 'hidden3', middle.megabytes, ' MB', 0],
  ...growthRows('on the command line', tiled, middle),
  ...pageRows,
])}

${profile}`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
