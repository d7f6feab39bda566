import { sumOf } from '../src/core/numbers.ts';
import { pinsDesign } from '../src/examples/wires/designs.ts';
import { generateStack } from '../src/examples/wires/generate-stack.ts';
import { channelsOf } from '../src/problems/pins/papers/over-the-cell/stack/channels.ts';
import { assign } from '../src/run/assign.ts';
import { read } from '../src/run/read.ts';
import { dataFile } from '../test/support/shared-data.ts';
import { digits, table } from './table.ts';

const CHANNELS = ['deutsch-difficult-174', 'deutsch-difficult-175', 'course-12', 'course-28', 'course-50', 'course-75'];
/** Each with its settings. */
const ROUTERS = [
  'greedy-channel',
  'otc-one-row',
  'otc-trmps',
  'otc-cong-liu',
  'otc-wiser',
  'otc-lin',
  'otc-wilma3 layers=2',
  'hvh-fold',
  'otc-holmes-3',
  'otc-holmes-3 cell-vias=true',
  'otc-wilma3',
  'otc-terai',
  'otc-ctm',
];
const STACKS = [
  { rows: 4, columns: 100, vacant: 0.5, span: 60, tracks: 26 },
  { rows: 4, columns: 100, vacant: 0.5, span: 60, tracks: 14 },
  { rows: 8, columns: 300, vacant: 0.7, span: 150, tracks: 26 },
  { rows: 8, columns: 300, vacant: 0.5, span: 150, tracks: 26 },
];
const STACK_BASELINES = ['greedy-channel', 'otc-wiser'];
const STACK_ROUTERS = ['otc-mtm layers=2', 'otc-mtm cell-vias=false', 'otc-mtm', 'otc-tbc', 'otc-atm'];

async function figuresOf(design, router) {
  const [algorithm, ...given] = router.split(' ');
  const settings = Object.fromEntries(given.map((setting) => setting.split('=')));
  const { legal, after } = (await assign(design, { algorithm, settings })).report;
  if (!legal) throw new Error(`${router} is illegal on ${design.name}.`);
  return { cellTracks: 0, ...after };
}

/** A router of single channels, on each channel of the stack, with half of each row. */
async function channelByChannel({ pins }, router) {
  const each = [];
  const own = router === 'otc-wiser' ? `${router} cell-tracks=${pins.stack.tracks / 2}` : router;
  for (const channel of channelsOf(pins, pins.stack).channels)
    each.push(await figuresOf(pinsDesign('channel', channel), own));
  const total = (key) => sumOf(each.map((figures) => figures[key]));
  return {
    tracks: total('tracks'),
    vias: total('vias'),
    cellTracks: Math.max(...each.map(({ cellTracks }) => cellTracks)),
  };
}

/** A row per router, and a column per design. */
function tableOf(titles, results, keys) {
  const cellOf = (figures) => keys.map((key) => digits(Math.round(figures[key]))).join(' / ');
  return table(
    ['Router', ...titles],
    [...results].map(([router, own]) => [`\`${router}\``, ...own.map(cellOf)]),
  );
}

async function runAll(routers, designs, run) {
  const results = new Map(routers.map((router) => [router, []]));
  for (const [router, own] of results) for (const design of designs) own.push(await run(design, router));
  return results;
}

export async function benchOverTheCell(): Promise<string> {
  const channels = await Promise.all(CHANNELS.map((name) => read([dataFile(`channels/${name}.txt`)])));
  const onChannels = await runAll(ROUTERS, channels, figuresOf);
  const stacks = STACKS.map((size) => pinsDesign('stack', generateStack(size)));
  const onStacks = new Map([
    ...(await runAll(STACK_BASELINES, stacks, channelByChannel)),
    ...(await runAll(STACK_ROUTERS, stacks, figuresOf)),
  ]);
  const sizes = STACKS.map(
    ({ rows, columns, vacant, tracks }) => `${rows} × ${columns}, ${100 * vacant}% vacant, ${tracks} tracks`,
  );
  const HEIGHT = ['tracks', 'cellTracks', 'vias'];
  return `# Over the cells

Channel height / tracks over a cell row / vias, as the checker measures them. Cell rows have 12 tracks, or 13 on each side of the pins
of \`otc-ctm\`. From \`hvh-fold\` on, the routers have three layers. Vias are not minimized after routing.

${tableOf(CHANNELS, onChannels, HEIGHT)}

Density in the channel / wire length / longest net, of the same routings. Those of \`otc-ctm\` include the way from the centre of the cells.

${tableOf(CHANNELS, onChannels, ['density', 'wireLength', 'longestNet'])}

Total channel height / tracks over a cell row / vias on synthetic stacks of rows × columns, with seed 1. \`greedy-channel\` and \`otc-wiser\` route each
channel that \`otc-mtm\` and \`otc-tbc\` form, on two layers and with the pins on its edges; the tracks of \`otc-wiser\` are those of one side.
\`otc-atm\` has four layers, and the others three unless stated.

${tableOf(sizes, onStacks, HEIGHT)}
`;
}
