import { churn, firstLoad } from '../test/e2e/probe.ts';
import { dataFile, dataPath } from '../test/support/shared-data.ts';
import { atRest, inBrowser, openAndSolve, solved } from './browser.ts';
import { benchEdits } from './page-edits.ts';
import { filesOf, runProgram, viaduct } from './program.ts';
import { measuredTable, median, withPreparing } from './table.ts';

const [SMALL, LARGE] = ['ispd98/ibm01.6l', 'ispd08/iccad24_hidden3.c14'];
const ROUTED = ['sky130hd/tech.tlef', 'sky130hd/cells.lef.gz', 'ledctl_sky130hd/ledctl.def.gz'];
const REPEATS = 3;
const FRAMES = 21;
const IDLE_MS = 1000;
const ROUNDS = 20;
/** Until then, compiled code and caches still grow. */
const WARM_ROUNDS = 2;

async function routedFrame({ page, app, probe }) {
  await page.locator('input[type=file]').setInputFiles(ROUTED.map((name) => dataPath(`lefdef/${name}`)));
  await page.getByRole('list', { name: 'Colour key' }).getByText('met1').waitFor();
  await app.pixels();
  return median(await probe.frameTimes(FRAMES));
}

async function turn(browser) {
  const { page, probe } = browser;
  await openAndSolve(browser, filesOf(SMALL));
  const smallFrame = median(await probe.frameTimes(FRAMES));
  const { open, run, report, longestTask } = await openAndSolve(browser, filesOf(LARGE));
  const frame = median(await probe.frameTimes(FRAMES));
  const drawn = await probe.frames();
  await page.waitForTimeout(IDLE_MS);
  const idleFrames = (await probe.frames()) - drawn;
  const [node, checked] = [viaduct(LARGE), runProgram('check', filesOf(LARGE))];
  if (node.after.vias !== report.after.vias) throw new Error('The page and the command line disagree.');
  return {
    smallFrame,
    frame,
    idleFrames,
    longestTask,
    open,
    run,
    chromium: report.seconds.assign,
    node: node.seconds.assign,
    nodeOpen: checked.seconds.read + checked.seconds.check,
    command: checked.wallSeconds,
    nodeRun: withPreparing(node) + node.seconds.check,
  };
}

async function measure(browser) {
  const { page, app, probe, address, version } = browser;
  const { kilobytes, files } = await firstLoad(page, address);
  await app.button('Explore this example').click();
  await solved(app);
  await atRest(app);
  const turns = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) turns.push(await turn(browser));
  const routed = await routedFrame(browser);
  for (const figures of turns) Object.assign(figures, { routed });
  const small = [`${SMALL}.gr.gz`, `${SMALL}.nthu.out.gz`].map(dataFile);
  const held = await churn(app, probe, small, WARM_ROUNDS + ROUNDS);
  return { version, kilobytes, fileCount: files.length, turns, before: held[WARM_ROUNDS - 1], after: held.at(-1) };
}

export async function benchPage() {
  const { version, kilobytes, fileCount, turns, before, after } = await inBrowser(measure);
  const middle = (key) => median(turns.map((figures) => figures[key]));
  const ratioRow = (what, over, under, unit) => {
    const [first, second] = [over, under].map((key) => middle(key).toFixed(unit === 's' ? 2 : 0));
    return [what, `${first} / ${second} ${unit}`, median(turns.map((figures) => figures[over] / figures[under]))];
  };
  const gainRow = (what, key) => [what, `${before[key]} → ${after[key]}`, after[key] - before[key], '', 0];
  const [from, to] = [before, after].map(({ bytes }) => bytes / 1e6);
  return `# In the page

Headless Chromium ${version} at 1280×720, drawing in software on the cores that the solver uses. Medians of ${REPEATS} turns, on hidden3
unless stated. A frame is timed until its pixels can be read, and every time from a gesture ends with such a frame. The
command line draws no picture. Browsers report no task under 50 ms.

${measuredTable([
  ['Script and WASM before the first picture, gzipped', `${fileCount} files`, kilobytes, ' kB', 0],
  ratioRow('A moving frame of the whole design, over ibm01’s', 'frame', 'smallFrame', 'ms'),
  ratioRow('The same for ledctl, with its detailed wires', 'routed', 'smallFrame', 'ms'),
  [
    'Frames while idle',
    `${(REPEATS * IDLE_MS) / 1000} s`,
    Math.max(...turns.map(({ idleFrames }) => idleFrames)),
    '',
    0,
  ],
  ratioRow('Longest main-thread task from drop to result, over a frame', 'longestTask', 'frame', 'ms'),
  ratioRow('`auto` in Chromium, over Node', 'chromium', 'node', 's'),
  ratioRow(
    'From the drop to the picture and its figures, over reading and checking in `check`',
    'open',
    'nodeOpen',
    's',
  ),
  ratioRow('The same, over that whole command', 'open', 'command', 's'),
  ratioRow('From Run to the checked result, over solving and checking in `assign`', 'run', 'nodeRun', 's'),
  [
    `${ROUNDS} rounds of open, solve and close on ibm01: memory gained`,
    `${from.toFixed(1)} → ${to.toFixed(1)} MB`,
    to - from,
    ' MB',
  ],
  gainRow('Workers gained', 'workers'),
  gainRow('GPU objects gained', 'gpuObjects'),
])}

${await benchEdits(LARGE)}`;
}
