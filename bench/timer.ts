import { check } from '../src/run/check.ts';
import { read } from '../src/run/read.ts';
import { Timer } from '../src/timing/timer.ts';
import { noWires } from '../src/timing/wires/wire-delays.ts';
import { hasOpenSta, openSta } from '../test/support/opensta.ts';
import { compareWithOpenSta } from '../test/support/sta-agreement.ts';
import {
  bundleFiles,
  deviation,
  holdDeviationPs,
  readBundle,
  staFiles,
  timedBundles,
} from '../test/support/timed-bundles.ts';
import { digits, median, percent, table } from './table.ts';

const RUNS = 3;
const CHANGES = 101;
const CASES = 2000;

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function speedRows() {
  const entry = timedBundles.find(({ bundle }) => bundle === 'ibex_nangate45');
  const files = bundleFiles(entry);
  const theirs = staFiles(entry);
  const whole = [];
  const sta = [];
  for (let run = 0; run < RUNS; run++) {
    whole.push(await seconds(async () => check(await read(files), { wires: 'none' })));
    sta.push(openSta(theirs).seconds);
  }

  const { chip, nets, timerInputs } = await read(files);
  const wires = noWires(nets);
  let timer = null;
  const scratch = await seconds(() => {
    timer = new Timer({ circuit: chip.circuit, nets }, timerInputs);
    timer.time(wires);
  });
  const hold = await seconds(() => timer.endpointSlacks('hold'));
  const again = [];
  for (let change = 0; change < CHANGES; change++) {
    wires.wireFf[Math.floor((change / CHANGES) * wires.wireFf.length)] = 2;
    again.push(await seconds(() => timer.time(wires)));
  }
  const rows = [
    ['OpenSTA: read Liberty, Verilog and SDC, time, list the endpoints for setup', median(sta)],
    ['Viaduct: unzip and read LEF, DEF, Liberty and SDC, time, trace every path of setup and hold', median(whole)],
    ['The same, the first of the runs', whole[0]],
    ['Of that, building the timing graph and timing setup', scratch],
    ['Then timing hold', hold],
    [`Re-timing setup after one net changes, median of ${CHANGES} nets`, median(again)],
  ];
  return rows.map(([what, time]) => [what, time.toPrecision(2), (time / median(sta)).toPrecision(2)]);
}

async function accuracyRow(entry) {
  const design = await readBundle(entry);
  const bare = check(design, { wires: 'none' }).timing;
  const extracted = entry.dmp && deviation(check(design).timing, entry.bundle, entry.dmp);
  const { ps } = deviation(bare, entry.bundle, entry.nowire);
  return [
    `${entry.bundle}, ${entry.sdc}`,
    digits(bare.endpoints.length),
    ps.toFixed(3),
    holdDeviationPs(bare, entry).toFixed(3),
    extracted ? percent(extracted.share, 1) : '–',
  ];
}

export async function benchTimer(): Promise<string> {
  if (!hasOpenSta) throw new Error('The timer is measured against OpenSTA: install the package opensta.');
  const speed = await speedRows();
  const accuracy = [];
  for (const entry of timedBundles) accuracy.push(await accuracyRow(entry));
  const { slacks, differences, largestPs } = compareWithOpenSta([...Array(CASES).keys()]);
  for (const difference of differences) console.error(difference);
  const generated = [digits(CASES), digits(slacks), digits(differences.length), largestPs.toFixed(3)];
  return `# Static timer

ibex without wires, against Debian's OpenSTA 2.0.17 with \`lumped_cap\`. The first two rows are medians of ${RUNS} runs, taken in turns.

${table(['Work', 'Seconds', 'Of OpenSTA’s time'], speed)}

The largest difference of any endpoint's slack from OpenSTA's: without wires, and with a SPEF against \`dmp_ceff_elmore\`
as a share of the endpoint's arrival time.

${table(['Design, constraints', 'Endpoints', 'Setup without wires (ps)', 'Hold without wires (ps)', 'Setup with SPEF'], accuracy)}

Synthetic netlists with random constraints (\`test/support/sta-cases.ts\`), timed by both. A slack differs if only one timer
has it, or by 0.02 ps or more.

${table(['Cases', 'Setup and hold slacks', 'Slacks that differ', 'Largest difference of the others (ps)'], [generated])}
`;
}
