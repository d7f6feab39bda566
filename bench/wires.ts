import { UsageError } from '../src/core/errors.ts';
import { wiresDesign } from '../src/examples/wires/designs.ts';
import { generateChannel } from '../src/examples/wires/generate-channel.ts';
import { algorithmsOf } from '../src/problems/catalogue.ts';
import { assign } from '../src/run/assign.ts';
import { read } from '../src/run/read.ts';
import { dataFile } from '../test/support/shared-data.ts';
import { digits, median, percent, table, withPreparing } from './table.ts';

const REPEATS = 5;
const ROUTES = {
  'course-28': 'course-28.30-tracks.route',
  'Deutsch 21': 'deutsch-difficult-174.21-tracks.route',
  'Deutsch 23': 'deutsch-difficult-175.23-tracks.route',
  'Deutsch 40': 'deutsch-difficult-174.40-tracks.route',
};
const ROUTINGS = { Burstein: 'burstein-channel.grid.json', 'cyclic-11': 'cyclic-11.grid.json', ...ROUTES };
const RULE_CASES = ['anywhere', 'existing'].flatMap((sites) =>
  ['free', 'fixed'].map((pins) => ({ 'via-sites': sites, pins })),
);
const SYNTHETIC_SEGMENTS = [10_000, 100_000];

const readRouting = (file) => read([dataFile(`channels/${file}`)]);

async function inTurn(items, measure) {
  const results = [];
  for (const item of items) results.push(await measure(item));
  return results;
}

/** Null where the method does not cover the problem. An illegal result has no place in a table. */
async function reportOf(design, algorithm, settings) {
  try {
    const { report } = await assign(design, { algorithm, settings });
    if (report.after && !report.legal) throw new Error(`${algorithm} is illegal on ${design.name}.`);
    return report;
  } catch (error) {
    if (error instanceof UsageError && error.message.includes('does not apply')) return null;
    throw error;
  }
}

function methodRow({ id, movesWires }, reports, autos) {
  const cells = reports.map((report) => (report ? (report.after ? digits(report.after.vias) : 'none') : '–'));
  const total = (some) => some.reduce((sum, report, i) => sum + (reports[i]?.after ? report.after.vias : 0), 0);
  const excess = total(autos) ? percent(total(reports) / total(autos) - 1, 1) : '';
  return [`\`${id}\`${movesWires ? ' (moves wires)' : ''}`, ...cells, excess];
}

async function methodsTable(layers) {
  const designs = await inTurn(Object.values(ROUTINGS), readRouting);
  const reportsOf = (id) => inTurn(designs, (design) => reportOf(design, id, { layers }));
  const autos = await reportsOf('auto');
  const others = algorithmsOf('wires').filter(({ id }) => id !== 'auto');
  const runs = await inTurn(others, async (algorithm) => ({ algorithm, reports: await reportsOf(algorithm.id) }));
  return table(
    ['Vias', ...Object.keys(ROUTINGS), 'Over `auto`'],
    [
      ['Input', ...autos.map(({ before }) => digits(before.vias)), ''],
      [
        'Lower bound, by `auto`',
        ...autos.map(({ lowerBound }) => (lowerBound === null ? '–' : digits(lowerBound))),
        '',
      ],
      ['`auto`', ...autos.map(({ after, status }) => `${digits(after.vias)}${status === 'optimal' ? ' ✓' : ''}`), ''],
      ...runs
        .filter(({ reports }) => reports.some(Boolean))
        .map(({ algorithm, reports }) => methodRow(algorithm, reports, autos)),
    ],
  );
}

async function solveOverRead(file, settings) {
  const { seconds } = await reportOf(await readRouting(file), 'auto', settings);
  return seconds.assign / (seconds.read + seconds.prepare);
}

async function optimaTable() {
  const cases = Object.entries(ROUTES).flatMap(([name, file]) => RULE_CASES.map((rules) => ({ name, file, rules })));
  const rows = await inTurn(cases, async ({ name, file, rules }) => {
    const { after, status } = await reportOf(await readRouting(file), 'auto', rules);
    const ratios = await inTurn(Array(REPEATS).keys(), () => solveOverRead(file, rules));
    return [name, rules['via-sites'], rules.pins, digits(after.vias), status, median(ratios).toFixed(2)];
  });
  return table(['Routing', 'Via sites', 'Pins', 'Vias', 'Status', 'Solve / read'], rows);
}

/** The sizes take turns, and each ratio is within one turn, so a drift in speed cancels. */
async function growthTable() {
  const designs = SYNTHETIC_SEGMENTS.map((segments) => wiresDesign('channel', generateChannel({ segments })));
  const turns = await inTurn(Array(REPEATS).keys(), () => inTurn(designs, (design) => reportOf(design, 'auto', {})));
  const rows = turns[0].map(({ before, after, status }, i) => [
    digits(designs[i].layout.segments.net.length),
    digits(before.vias),
    digits(after.vias),
    status,
    median(turns.map((turn) => withPreparing(turn[i]) / withPreparing(turn[0]))).toFixed(1),
  ]);
  return table(['Segments (synthetic)', 'Vias before', 'After', 'Status', 'Time / time of the first'], rows);
}

export async function benchWires(): Promise<string> {
  return `# Wire geometry

Every method runs with its default options and seed, with free pins and vias anywhere, and the checker counts the vias.
The Deutsch routings are named by their tracks. ✓ marks where \`auto\` proves its optimum, – a routing that the method refuses, and "none"
a run without an answer. "Over \`auto\`" compares the totals on the routings that the method solved.

## Two layers

${await methodsTable(2)}

## Three layers

The same two-layer routings, with \`layers=3\`.

${await methodsTable(3)}

## Two-layer optima under each rule

Solving by \`auto\`, over reading the file and deriving its conflicts and clusters: the median of ${REPEATS} ratios in one warm process.

${await optimaTable()}

## Growth on a synthetic two-layer channel

\`auto\`, with deriving and without checking: the median of ${REPEATS} ratios in one process.

${await growthTable()}
`;
}
