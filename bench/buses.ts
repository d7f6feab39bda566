import { assign, generate, read } from '../src/index.ts';
import { dataFile } from '../test/support/shared-data.ts';
import { digits, percent, table } from './table.ts';

const NANGATE = ['nangate45/tech.lef', 'nangate45/cells.lef.gz'];
const CHIPS = {
  aes: ['aes_nangate45/aes.def.gz', ...NANGATE],
  ibex: ['ibex_nangate45/ibex.def.gz', ...NANGATE],
  ledctl: ['ledctl_sky130hd/ledctl.def.gz', 'sky130hd/cells.lef.gz', 'sky130hd/tech.tlef'],
};
const BUS_METHODS = ['streak-pd', 'streak-ilp', 'streak-post', 'auto', 'bit-by-bit'];
const OPTICS_METHODS = ['operon-electrical', 'operon-optical', 'operon-lr', 'operon-ilp', 'auto'];
/** Like the designs of the thesis's Table 4.1, and the first ten times over. */
const BUS_DESIGNS = {
  '230 groups': { groups: 230, widest: 75 },
  '230 groups, no margin': { groups: 230, widest: 75, margin: 0 },
  '409 groups, 9 pins': { groups: 409, pins: 9, widest: 256 },
  '587 groups, 14 pins': { groups: 587, pins: 14, widest: 77 },
  '2,300 groups': { groups: 2300, widest: 75 },
};
const OPTICS_GROUPS = [170, 400, 970, 4000];

const chip = (name) => read(CHIPS[name].map((file) => dataFile(`lefdef/${file}`)));

/** With the CPU seconds of the whole call, which includes the checker. */
async function timed(design, algorithm, settings) {
  const start = process.cpuUsage();
  const { report } = await assign(design, { algorithm, settings, threads: 1 });
  const { user, system } = process.cpuUsage(start);
  if (!report.legal) throw new Error(`${algorithm} is illegal on ${report.design}.`);
  return { ...report, cpu: ((user + system) / 1e6).toFixed(1), gap: report.gap === null ? '–' : percent(report.gap) };
}

async function busRows(name, design, rules) {
  const rows = [];
  for (const id of BUS_METHODS) {
    const { after, gap, cpu } = await timed(design, id, { kind: 'buses', ...rules });
    const { routedBits, bits, routedGroups, groups, regularity, objectRegularity = '–' } = after;
    const counts = [after.wireLength, after.vias, after.totalOverflow, after.violatingGroups, after.busCost].map(
      digits,
    );
    rows.push([
      `${name}, \`${id}\``,
      percent(routedBits / bits),
      percent(routedGroups / groups),
      regularity,
      objectRegularity,
      ...counts,
      gap,
      cpu,
    ]);
  }
  return rows;
}

export async function benchBuses(): Promise<string> {
  const [aes, alone] = [await chip('aes'), { 'other-nets': false }];
  const real = [
    ...(await busRows('aes', aes, {})),
    ...(await busRows('aes alone', aes, alone)),
    ...(await busRows('ibex alone', await chip('ibex'), alone)),
    ...(await busRows('ledctl alone', await chip('ledctl'), alone)),
  ];
  const synthetic = [];
  for (const [name, options] of Object.entries(BUS_DESIGNS))
    synthetic.push(...(await busRows(name, await generate('buses', options), alone)));
  const columns = [
    'Design, method',
    'Bits',
    'Groups',
    'Regularity',
    'Of objects',
    'Length',
    'Vias',
    'Overflow',
    'Uneven',
    'Cost',
    'Gap',
    'Seconds',
  ];
  return `# Buses

Each method has its default options and seed, on one thread. Bits and groups are the shares that are routed. Regularity is in percent,
between bits and then between objects. Seconds are CPU time, with the checker's.

## Real chips

Under the default rules a share of each layer is left to the detailed router, and the time includes routing all other nets. A design
"alone" has \`other-nets=false\`, and its buses have all tracks.

${table(columns, real)}

## Synthetic designs

These come from \`generate buses\`, and have \`other-nets=false\`. The last is ten times the first.

${table(columns, synthetic)}
`;
}

async function opticsRows(name, design) {
  const run = (id, options) => timed(design, id, { kind: 'optics', ...options });
  const reports = [];
  for (const id of OPTICS_METHODS) reports.push(await run(id));
  const [swept, shared] = [await run('operon-wdm', { flow: false }), await run('operon-wdm')];
  const [, optical, relaxed] = reports.map(({ after }) => after);
  const label = `${name}, ${digits(optical.hyperNets)} hyper nets`;
  const energies = reports.map(({ algorithm, after, gap, cpu }) => [
    `${label}, \`${algorithm}\``,
    digits(Math.round(after.energyPj)),
    ...['energyPj', 'unweightedEnergyPj'].map((key) => (after[key] / optical[key]).toFixed(3)),
    after.worstLossDb.toFixed(2),
    gap,
    cpu,
  ]);
  const counts = [relaxed, swept.after, shared.after].map(({ waveguides }) => waveguides);
  return { energies, waveguides: [label, ...counts.map(digits), percent(1 - counts[2] / counts[1], 1), shared.cpu] };
}

export async function benchOptics(): Promise<string> {
  const all = [];
  for (const name of ['aes', 'ibex']) all.push(await opticsRows(`${name} at 2 cm`, await chip(name)));
  for (const groups of OPTICS_GROUPS) all.push(await opticsRows('Synthetic', await generate('optics', { groups })));
  return `# Optics

Each method has the default rules, options and seed, on one thread. Seconds are CPU time, with the checker's. The synthetic designs come from
\`generate optics\` with ${OPTICS_GROUPS.join(', ')} groups, so that the last is ten times the second. The ratios are to \`operon-optical\`: by bits, and then with each
hyper net counted once.

${table(
  ['Design, method', 'Energy (pJ)', 'Ratio', 'Unweighted', 'Worst loss (dB)', 'Gap', 'Seconds'],
  all.flatMap(({ energies }) => energies),
)}

## Shared waveguides

${table(
  ['Design', 'Connections', 'After the sweep', 'After the flow', 'Saved by the flow', 'Seconds'],
  all.map(({ waveguides }) => waveguides),
)}
`;
}
