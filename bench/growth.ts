import { UsageError } from '../src/core/errors.ts';
import { Random } from '../src/core/random.ts';
import { generateChip } from '../src/examples/grid/generate-chip.ts';
import { pinProblem, pinsDesign, wiresDesign } from '../src/examples/wires/designs.ts';
import { generateBoard } from '../src/examples/wires/generate-board.ts';
import { generateChannel } from '../src/examples/wires/generate-channel.ts';
import { generatePins } from '../src/examples/wires/generate-pins.ts';
import { generateStack } from '../src/examples/wires/generate-stack.ts';
import { decode } from '../src/io/decode.ts';
import { catalogue, findAlgorithm } from '../src/problems/catalogue.ts';
import { assign } from '../src/run/assign.ts';
import { check } from '../src/run/check.ts';
import { read } from '../src/run/read.ts';
import { chipInRow, READER_FILES } from './growth-files.ts';
import { digits, table } from './table.ts';

/** The large size goes first, so that the small one runs compiled. */
const SCALES = [10, 1];
const TIME_LIMIT = 6;
/** A short run is repeated until it has had this long, and counts by its best time, so compiling is left out. */
const ENOUGH_MS = 2000;
const MOST_RUNS = 6;
/** For ten times the size. Sorting and caches explain growth up to here; a square would give 100. */
const STEEP = 25;

const chip = (nets) => generateChip({ nets });
const channel = (segments) => wiresDesign('channel', generateChannel({ segments }));
const pins = (options) => pinsDesign('pins', generatePins(options));

function switchbox(cells, fill) {
  const side = Math.round(Math.sqrt(cells));
  return pins({ columns: side, rows: side, fill });
}

function crossingChannel(nets) {
  const top = Array.from({ length: nets }, (_, net) => net + 1);
  return pinsDesign('crossing', pinProblem(top, new Random(1).shuffle([...top])));
}

function family(unit, size, make, settings = {}) {
  const made = new Map();
  const design = (scale) => made.get(scale) ?? made.set(scale, make(Math.round(scale * size))).get(scale);
  const rules = Object.entries(settings).map(([key, value]) => `, \`${key}=${value}\``);
  return { name: (scale) => `${digits(scale * size)} ${unit}${rules.join('')}`, design, settings };
}

/** A method runs on the first family of its kind for which it has an answer. */
const FAMILIES = {
  grid: [{}, { 'antenna-limit': 10 }, { timing: 'synthetic' }, { 'via-demand': true }].map((rules) =>
    family('nets', 1000, chip, rules),
  ),
  wires: [
    ...[2, 3, 4, 5].map((layers) => family('segments', 500, channel, { layers })),
    family('gridless nets', 50, (nets) => wiresDesign('board', generateBoard({ nets }))),
    family('segments', 40, channel),
  ],
  pins: [
    family('columns', 60, (columns) => pins({ columns })),
    family('columns, sparse', 60, (columns) => pins({ columns, fill: 0.3 })),
    family('switchbox cells', 100, (cells) => switchbox(cells, 0.5)),
    family('switchbox cells, sparse', 400, (cells) => switchbox(cells, 0.2)),
    family('crossing nets', 20, crossingChannel),
    family('columns of 4 cell rows', 60, (columns) => pinsDesign('stack', generateStack({ rows: 4, columns }))),
  ],
};

async function cpuMsOf(work) {
  const start = process.cpuUsage();
  const value = await work();
  const { user, system } = process.cpuUsage(start);
  return { value, ms: (user + system) / 1000 };
}

async function bestOf(measure) {
  let best = await measure();
  for (let spent = best.ms, runs = 1; spent < ENOUGH_MS && runs < MOST_RUNS; runs++) {
    const next = await measure();
    spent += next.ms;
    if (next.ms < best.ms) best = next;
  }
  return best;
}

/** The time within the method itself, without the pipeline around it. No report if it refuses. */
async function runMethod(algorithm, { design, settings }, scale) {
  const own = { ...algorithm };
  let ms = 0;
  for (const part of ['solve', 'route'].filter((name) => own[name])) {
    algorithm[part] = async (...given) => {
      const timed = await cpuMsOf(() => own[part](...given));
      ms += timed.ms;
      return timed.value;
    };
  }
  try {
    const options = { algorithm: algorithm.id, settings, threads: 1, timeLimit: TIME_LIMIT };
    const { report } = await assign(design(scale), options);
    return { report, ms };
  } catch (error) {
    if (error instanceof UsageError) return { ms };
    throw error;
  } finally {
    Object.assign(algorithm, own);
  }
}

function rowOf(name, input, small, large, note = '') {
  const growth = large.ms / small.ms;
  const shown = growth > STEEP ? `**${growth.toFixed(0)}×**` : `${growth.toFixed(0)}×`;
  return [name, input, small.ms.toFixed(1), large.ms.toFixed(0), note ? `${shown} ${note}` : shown];
}

async function methodRow({ kind, id }) {
  const algorithm = findAlgorithm(kind, id);
  const name = `\`${id}\`${id === 'auto' ? ` (${kind})` : ''}`;
  for (const input of FAMILIES[kind]) {
    const run = (scale) => runMethod(algorithm, input, scale);
    if (!(await run(1)).report?.legal) continue;
    // A method with a size limit, or no answer at ten times, is measured up to the usual size instead.
    const tenfold = await bestOf(() => run(10));
    const hasGrown = tenfold.report?.legal || tenfold.report?.status === 'stopped';
    const [scale, large] = hasGrown ? [1, tenfold] : [0.1, await bestOf(() => run(1))];
    const small = await bestOf(() => run(scale));
    if (!small.report) continue;
    return rowOf(name, input.name(scale), small, large, large.report.status === 'stopped' ? '(stopped)' : '');
  }
  return [name, 'none suits it', '–', '–', '–'];
}

async function readerRow([name, filesAt]) {
  const runs = [];
  for (const scale of SCALES) {
    const files = await Promise.all(filesAt(scale).map((file) => decode(file)));
    const { ms } = await bestOf(() => cpuMsOf(() => read(files)));
    runs.unshift({ ms, kilobytes: files.reduce((sum, { bytes }) => sum + bytes.length / 1000, 0) });
  }
  return rowOf(name, runs.map(({ kilobytes }) => digits(Math.round(kilobytes))).join(' → '), ...runs);
}

async function timerRow() {
  const runs = [];
  for (const scale of SCALES) {
    const { spef: _spef, ...files } = chipInRow(10 * scale);
    const design = await read(Object.values(files));
    const { value, ms } = await cpuMsOf(() => check(design));
    if (value.report.after.wnsPs === undefined) throw new Error('The chip was not timed.');
    runs.unshift({ ms, nets: design.nets.names.length });
  }
  return rowOf('Timer, with the checker', `${digits(runs[0].nets)} nets`, ...runs);
}

export async function benchGrowth() {
  const methods = [];
  for (const info of catalogue.filter(({ kind }) => kind in FAMILIES)) methods.push(await methodRow(info));
  methods.push(await timerRow());
  const readers = [];
  for (const entry of Object.entries(READER_FILES)) readers.push(await readerRow(entry));
  const times = ['ms', 'Ten times (ms)', 'Growth'];
  return `# Growth with size

Processor time on one thread, at a usual size and at ten times that. Inputs are synthetic but for the boards. Growth over
${STEEP}× is bold; a square would give 100×. A method that refuses the tenfold input, or finds no answer to it, starts from a tenth
of the usual size; one with a search budget is steep until it reaches that. A run is stopped after ${TIME_LIMIT} s.
[Placement](placement.md), [buses](buses.md) and [optics](optics.md) are timed at ten times their size in their own tables.

${table(['Method', 'Input', ...times], methods)}

- \`cherng-mdr\`, also within \`cherng-track-permute\`, merges its whole matrix anew after every few vias. Its time follows vias
  times segments up to 1,000 segments, and is linear beyond.
- \`chang-du-net-split\` builds a new spanning forest whenever it has broken about a hundredth of the odd cycles, so the number
  of forests grows with the logarithm of the size.
- \`pinter-maxcut\` tabulates the distances between all odd faces, as Hadlock does. Beyond 150 of them it finds paths as short
  without the table, and grows about linearly.
- The CPLA methods work on the slowest nets, which lengthen with the die: the larger chip has 28 times the critical wires.
- \`crla\` passes over all nets until a pass saves no via, and the larger chip has 13 times the wire and takes a pass more.

${table(['Reader', 'kB', ...times], readers)}`;
}
