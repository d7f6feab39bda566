// npx tsx bench/boards.ts FOLDER [--algorithm ID] [--reroute] [--cache FILE] [--every-other] [--costs]
// Solves each KiCad board in a folder, has KiCad check what is written, with and without a refill, and prints the
// spread of the savings. --cache keeps KiCad's findings, by the bytes that it was given.
// --every-other accepts only every other change. --costs also says how many vias each protection keeps.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { editsOfChanges } from '../src/problems/board/model/changes.ts';
import { sensitiveNets } from '../src/problems/board/model/sensitive-nets.ts';
import { assign } from '../src/run/assign.ts';
import { read } from '../src/run/read.ts';
import { boardFiles, complaints, hasKicad, kicadCheck } from '../test/support/kicad-drc.ts';
import { writeBoard } from '../test/support/write-board.ts';

const options = {
  algorithm: { type: 'string' },
  reroute: { type: 'boolean' },
  cache: { type: 'string' },
  'every-other': { type: 'boolean' },
  costs: { type: 'boolean' },
} as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length !== 1 || !hasKicad) {
  console.error('This needs one folder of .kicad_pcb files, KiCad, and ../shared/tools/kicad-drc.');
  process.exit(2);
}
const settings = values.reroute ? { reroute: true } : {};
const cached = () => (values.cache && existsSync(values.cache) ? JSON.parse(readFileSync(values.cache, 'utf8')) : {});

async function findingsOn(path, bytes = null) {
  const hash = createHash('sha256').update(bytes ?? '');
  for (const file of boardFiles(path)) hash.update(file.bytes);
  const key = hash.digest('hex');
  const found = cached()[key] ?? (await kicadCheck(path, bytes));
  if (values.cache) writeFileSync(values.cache, JSON.stringify({ ...cached(), [key]: found }));
  return found;
}

const LIFTS = ['contact', 'necking', 'plane-loss', 'slots', 'thinner', 'exposed'].map((name) => `allow-${name}`);
const costs = Object.fromEntries(['all', ...LIFTS, 'free'].map((key) => [key, 0]));

/** `free` names just the nets that are locked as coils, radio paths, shunts or mains. */
async function addCosts(design, vias) {
  const { board } = design.boardFile;
  const reasons = sensitiveNets(board);
  const special = board.netNames.filter((_, net) => reasons[net] && !['pair', 'tuned'].includes(reasons[net]));
  const lifts = [...LIFTS.map((key) => [key, '*']), ['free', special.map((name) => name.replaceAll(',', '*')).join()]];
  const gain = async (own) =>
    vias - (await assign(design, { settings: Object.fromEntries(own), threads: 1 })).report.after.vias;
  const all = await gain(lifts);
  costs.all += all;
  if (all > 0) for (const lift of lifts) if (lift[1]) costs[lift[0]] += await gain([lift]);
}

async function tryBoard(name) {
  const path = join(positionals[0], name);
  const design = await read(boardFiles(path));
  const start = process.cpuUsage();
  const { report } = await assign(design, { algorithm: values.algorithm, settings, threads: 1 });
  const seconds = process.cpuUsage(start).user / 1e6;
  if (values.costs) await addCosts(design, report.after.vias);
  const changes = report.board.changes.filter((_, i) => !values['every-other'] || i % 2 === 0);
  const [before, layers] = [report.before.vias, design.layout.layerCount];
  const after = changes.reduce((vias, { viasSaved }) => vias - viasSaved, before);
  const row = { before, after, layers, seconds, bound: report.lowerBound, wrong: report.legal ? [] : ['illegal'] };
  if (changes.length === 0) return row;
  const baseline = await findingsOn(path);
  if (!baseline) return null;
  const found = await findingsOn(path, writeBoard(design, editsOfChanges(changes)));
  return { ...row, wrong: [...row.wrong, ...complaints(baseline, found, after)] };
}

const rows = [];
for (const name of readdirSync(positionals[0]).filter((file) => /\.kicad_pcb(\.gz)?$/.test(file))) {
  const row = await tryBoard(name).catch((error) => {
    process.exitCode = 1;
    return { error };
  });
  if (!row || row.error) console.error(`${name}: ${row ? row.error.message : 'KiCad cannot load the input'}`);
  else {
    rows.push(row);
    const { before, after, bound, layers, seconds, wrong } = row;
    const verdict = wrong.length ? `, WORSE: ${wrong.join(', ')}` : '';
    console.error(
      `${name}: ${layers} layers, ${before} to ${after}, bound ${bound}, ${seconds.toFixed(1)} s${verdict}`,
    );
  }
}

const BANDS = [
  ['none', 0],
  ['up to 10%', 0.1],
  ['10 to 25%', 0.25],
  ['25 to 50%', 0.5],
  ['over 50%', 1],
];
const bandOf = ({ before, after }) => BANDS.findIndex(([, most]) => before - after <= most * before);
const sum = (list, key) => list.reduce((total, row) => total + row[key], 0);
console.log('| Vias saved | Boards | Vias before | After | Bound met | Worse in KiCad |\n|---|--:|--:|--:|--:|--:|');
for (const [label, own] of [
  ...BANDS.map(([label], i) => [label, rows.filter((row) => bandOf(row) === i)]),
  ['all', rows],
]) {
  const proven = own.filter(({ after, bound }) => after === bound).length;
  const worse = own.filter(({ wrong }) => wrong.length > 0).length;
  console.log(`| ${[label, own.length, sum(own, 'before'), sum(own, 'after'), proven, worse].join(' | ')} |`);
}
const times = rows.map(({ seconds }) => seconds).sort((a, b) => a - b);
console.log(
  `\nCPU time per board: median ${times[times.length >> 1]?.toFixed(1)} s, most ${times.at(-1)?.toFixed(1)} s.`,
);
if (values.costs) console.log('\nVias saved by lifting:', costs);
if (rows.some(({ wrong }) => wrong.length > 0)) process.exitCode = 1;
