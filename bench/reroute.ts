import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { toolPath } from '../test/support/shared-data.ts';
import { filesOf, program } from './program.ts';
import { digits, percent, table } from './table.ts';

const SMALL = ['ispd98/ibm01.6l', 'ispd98/ibm02.2pin.6l', 'ispd08/adaptec1.first10000', 'ispd08/iccad24_nvdla_m.c8'];
const LARGE = ['ispd08/iccad24_ariane136.c11', 'ispd08/iccad24_hidden3.c14'];
/** The yardstick assumes that the input has no overflow. */
const OVERFULL = ['ispd98/ibm04.2pin.6l', 'ispd08/iccad24_nvdla_m.c6', 'ispd08/iccad24_nvdla_p.c11'];
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

const run = promisify(execFile);
const nameOf = (design) => basename(design).replace('iccad24_', '');
const total = ({ vias, wireLength }) => vias + wireLength;
const change = (after, before) => `${after < before ? '−' : '+'}${percent(Math.abs(after / before - 1), 1)}`;

/** The report of a run in a process of its own, whose written route the judge confirms. */
async function rerouted([design, ...routes], ...flags) {
  const folder = mkdtempSync(join(tmpdir(), 'viaduct-bench-'));
  const out = join(folder, 'route');
  try {
    const options = ['--json', '--set', 'reroute=true', '--out', out, ...flags];
    const start = performance.now();
    const ours = await run(process.execPath, [
      '--import',
      PRINT_USAGE,
      program,
      'assign',
      design,
      ...routes,
      ...options,
    ]);
    const wallSeconds = (performance.now() - start) / 1000;
    const report = JSON.parse(ours.stdout);
    const judged = JSON.parse((await run(process.execPath, [toolPath('judge-grid'), design, out])).stdout);
    const { vias, wireLength, totalOverflow } = report.after;
    if (
      [judged.vias, judged.wirelength, judged.totalOverflow, judged.openNets].join() !==
      [vias, wireLength, totalOverflow, 0].join()
    )
      throw new Error(`The judge rejects the route of ${design}.`);
    const { maxRSS } = JSON.parse(ours.stderr.trim().split('\n').at(-1));
    return { ...report, wallSeconds, megabytes: maxRSS / 1024 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function native(design) {
  const timed = ['-c', 'TIMEFORMAT=%U; time bash "$@"', 'bash', toolPath('native-reroute'), '20', ...filesOf(design)];
  const { stdout, stderr } = await run('bash', timed);
  const { vias, wirelength } = JSON.parse(stdout);
  return { vias, wireLength: wirelength, cpuSeconds: Number(stderr.trim().split('\n').at(-1)) };
}

async function inTurn(designs, measure) {
  const results = [];
  for (const design of designs) results.push(await measure(design));
  return results;
}

export async function benchReroute(): Promise<string> {
  // The yardstick has one thread and is timed by its CPU, so two can run at once. Ours is timed by the clock, alone.
  const lanes = [[...SMALL, LARGE[0]], [LARGE[1]]];
  const yardsticks = (await Promise.all(lanes.map((designs) => inTurn(designs, native)))).flat();
  const rows = await inTurn([...SMALL, ...LARGE, ...OVERFULL], async (design) => ({
    name: nameOf(design),
    ...(await rerouted(filesOf(design))),
    // Routing hidden3 and adaptec1 from pins is no part of the router's benchmark either.
    fromPins: /hidden3|adaptec1/.test(design) ? null : (await rerouted(filesOf(design).slice(0, 1))).after,
    yardstick: yardsticks[lanes.flat().indexOf(design)],
  }));
  const high = await rerouted(filesOf(SMALL[0]), '--set', 'effort=high');
  const routed = rows.filter(({ fromPins }) => fromPins);
  const logs = routed.map(({ fromPins, before }) => Math.log(total(fromPins) / total(before)));
  const mean = Math.exp(logs.reduce((sum, value) => sum + value) / logs.length);
  return `# Rerouting on grids

\`auto\` with \`reroute=true\` on ${availableParallelism()} threads, from the routes of NTHU-Route 2.0. An independent judge confirms every result.
Times are those of whole processes, from reading to writing.

${table(
  [
    'Design',
    'Vias',
    'Against the input',
    'Length',
    'Against the input',
    'Overflow',
    'Input’s overflow',
    'Seconds',
    'MB',
  ],
  rows.map(({ name, before, after, wallSeconds, megabytes }) => [
    name,
    digits(after.vias),
    change(after.vias, before.vias),
    digits(after.wireLength),
    change(after.wireLength, before.wireLength),
    after.totalOverflow,
    before.totalOverflow,
    wallSeconds.toFixed(1),
    megabytes.toFixed(0),
  ]),
)}

At \`effort=high\`, ${rows[0].name} has ${digits(high.after.vias)} vias and a length of ${digits(high.after.wireLength)}.

## Against 20 rounds of plain C++

${table(
  ['Design', 'Its vias', 'Ours', 'Its length + vias', 'Ours', 'Its CPU seconds', 'Our speed'],
  rows
    .filter(({ yardstick }) => yardstick)
    .map(({ name, after, yardstick, wallSeconds }) => [
      name,
      ...[yardstick.vias, after.vias, total(yardstick), total(after)].map(digits),
      yardstick.cpuSeconds.toFixed(1),
      `${(yardstick.cpuSeconds / wallSeconds).toFixed(1)}×`,
    ]),
)}

## From pins alone

${table(
  ['Design', 'Length', 'Vias', 'Overflow', 'NTHU’s overflow', 'Length + vias ÷ NTHU’s'],
  routed.map(({ name, fromPins, before }) => [
    name,
    ...[fromPins.wireLength, fromPins.vias, fromPins.totalOverflow, before.totalOverflow].map(digits),
    (total(fromPins) / total(before)).toFixed(3),
  ]),
)}

The geometric mean of the last column is ${mean.toFixed(3)}.
`;
}
