import { execFile, execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { read } from '../src/run/read.ts';
import { dataFile, gridDesigns, toolPath } from '../test/support/shared-data.ts';
import { colaTable, passTable, serialTable } from './grid-kernel.ts';
import { liveEdits } from './grid-live.ts';
import { filesOf, viaduct } from './program.ts';
import { digits, median, percent, table, withPreparing } from './table.ts';

const REPEATS = 3;
/** Only the largest few designs take long enough to be timed. */
const TIMED = 3;
const BY_PINS_PER_LENGTH = ['alpha=0', 'beta=0', 'gamma=0', 'delta=1'].flatMap((set) => ['--set', set]);

const nameOf = (design) => basename(design).replace('iccad24_', '');
const times = (ratio, places = 1) => `${ratio.toFixed(places)}×`;
const vias = (report) => digits(report.after.vias);

function native(design, mode) {
  return JSON.parse(
    execFileSync('bash', [toolPath('native-baseline'), mode, ...filesOf(design)], { encoding: 'utf8' }),
  );
}

/** What the machine's second core is worth: the work that two copies of the yardstick do in the time of one. */
async function secondCore(design) {
  const secondsOfOne = async () =>
    JSON.parse((await promisify(execFile)('bash', [toolPath('native-baseline'), 'prices', ...filesOf(design)])).stdout)
      .seconds;
  const ratios = [];
  for (let turn = 0; turn < REPEATS; turn++) {
    ratios.push((2 * (await secondsOfOne())) / Math.max(...(await Promise.all([secondsOfOne(), secondsOfOne()]))));
  }
  return median(ratios);
}

/** Ours and the yardstick take turns, and each ratio is within one turn, so a drift in speed cancels. */
function measure(design, isTimed) {
  const turns = Array.from({ length: isTimed ? REPEATS : 1 }, () => ({
    prices: native(design, 'prices'),
    auto: viaduct(design, '--threads', '2'),
    alone: isTimed && viaduct(design, '--threads', '1'),
    cola: viaduct(design, '--algorithm', 'cola'),
    onePass: isTimed && native(design, 'one-pass'),
  }));
  const middle = (figure) => median(turns.map(figure));
  return {
    design,
    name: nameOf(design),
    ...turns[0],
    fast: viaduct(design, '--set', 'effort=fast'),
    high: viaduct(design, '--set', 'effort=high', '--threads', '2'),
    long: native(design, 'prices-long'),
    reordered: viaduct(design, '--algorithm', 'cola', ...BY_PINS_PER_LENGTH),
    greedy: viaduct(design, '--algorithm', 'cola-greedy'),
    speed: isTimed && {
      autoSeconds: middle(({ auto }) => withPreparing(auto)),
      colaSeconds: middle(({ cola }) => withPreparing(cola)),
      speedUp: middle(({ auto, prices }) => prices.seconds / withPreparing(auto)),
      twoThreads: middle(({ auto, alone }) => withPreparing(alone) / withPreparing(auto)),
      colaRatio: middle(({ cola, onePass }) => withPreparing(cola) / onePass.seconds),
    },
  };
}

function qualityTables(rows) {
  const proven = rows.filter(({ high }) => high.gap === 0).map(({ name }) => name);
  return [
    '## Vias and proofs',
    table(
      ['Design', 'Nets', 'NTHU-Route 2.0', 'Native `prices`', '`auto`', 'Bound', 'Gap', 'Overflow (unavoidable)'],
      rows.map(({ name, auto, prices }) => [
        name,
        ...[auto.nets, auto.before.vias, prices.vias, auto.after.vias, auto.lowerBound].map(digits),
        percent(auto.gap),
        `${auto.after.totalOverflow} (${auto.after.unavoidableOverflow})`,
      ]),
    ),
    '## High effort',
    table(
      ['Design', 'Native `prices-long` (gap)', '`effort=high`', 'Bound', 'Gap', 'Seconds', 'Time over native'],
      rows.map(({ name, high, long }) => [
        name,
        `${digits(long.vias)} (${percent(long.vias / long.lowerBound - 1)})`,
        vias(high),
        digits(high.lowerBound),
        percent(high.gap, 3),
        withPreparing(high).toFixed(1),
        times(withPreparing(high) / long.seconds, 2),
      ]),
    ),
    `These times are of one run each. The gap reaches 0 on ${proven.join(', ') || 'none of these designs'}.`,
    '## Other efforts and methods',
    table(
      ['Design', '`effort=fast` (gap)', '`cola`', '`cola` by pins per length', '`cola-greedy`'],
      rows.map(({ name, fast, cola, reordered, greedy }) => [
        name,
        `${vias(fast)} (${percent(fast.gap)})`,
        ...[cola, reordered, greedy].map(vias),
      ]),
    ),
  ];
}

function speedTable(rows) {
  return table(
    [
      'Design',
      '`auto` (s)',
      'Speed over native `prices`',
      'Two threads over one',
      '`cola` (s)',
      'Time over native `one-pass`',
    ],
    rows
      .filter(({ speed }) => speed)
      .map(({ name, speed }) => [
        name,
        speed.autoSeconds.toFixed(2),
        times(speed.speedUp),
        times(speed.twoThreads, 2),
        speed.colaSeconds.toFixed(3),
        times(speed.colaRatio, 2),
      ]),
  );
}

/** `designs` come smallest first. */
export async function benchGrid(designs = gridDesigns) {
  const rows = designs.map((design, index) => measure(design, index >= designs.length - TIMED));
  const largest = await read([`${designs.at(-1)}.gr.gz`, `${designs.at(-1)}.nthu.out.gz`].map(dataFile));
  const { name } = rows.at(-1);
  return [
    '# GCell grids',
    `The yardstick is plain scalar C++ on one thread, built with \`-O3 -march=native\`: \`prices\` is subgradient pricing with 30
passes and 30 rounds, \`prices-long\` with 250 and 80, and \`one-pass\` a single ordered pass of the tree DP. Its times cover
the assignment alone; it lays out its arrays while reading. Ours are of a fresh process each, and also count compiling,
starting threads and copying the problem into the kernel. \`auto\` has two threads.`,
    ...qualityTables(rows),
    '## Time',
    `Medians of ${REPEATS}, with ours and the yardstick taking turns. Two copies of the yardstick, side by side on this machine, get
${(await secondCore(designs[1] ?? designs[0])).toFixed(2)} times as much done as one.`,
    speedTable(rows),
    `## Inside the kernel, on ${name}`,
    `The speed-ups follow from the time of each task, and leave out what threads lose to sharing memory. Surveying
and ordering the nets and gathering the evidence are serial, and so is negotiating for the nets that cross the middle of the die both ways.`,
    await serialTable(largest.problem),
    await passTable(largest.problem),
    await colaTable(largest.problem),
    `## Live edits, on ${name}`,
    `Times cover applying the rules, solving and checking, but no picture.`,
    await liveEdits(largest),
  ].join('\n\n');
}
