import { check } from '../src/run/check.ts';
import { read } from '../src/run/read.ts';
import { Timer } from '../src/timing/timer.ts';
import { noWires } from '../src/timing/wires/wire-delays.ts';
import { hasOpenSta, nangateLiberty, openSta, unzipped } from '../test/support/opensta.ts';
import { dataFile } from '../test/support/shared-data.ts';
import { bundleFiles, deviation, readBundle, timedBundles } from '../test/support/timed-bundles.ts';
import { digits, median, percent, table } from './table.ts';

const RUNS = 3;
const CHANGES = 101;

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function speedRows() {
  const entry = timedBundles.find(({ bundle }) => bundle === 'ibex_nangate45');
  const files = bundleFiles(entry);
  const theirs = {
    liberty: nangateLiberty(),
    verilog: unzipped('lefdef/ibex_nangate45/reference/netlist.v.gz'),
    sdc: dataFile('lefdef/ibex_nangate45/ibex.sdc').bytes,
    top: 'ibex_core',
  };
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
  const again = [];
  for (let change = 0; change < CHANGES; change++) {
    wires.wireFf[Math.floor((change / CHANGES) * wires.wireFf.length)] = 2;
    again.push(await seconds(() => timer.time(wires)));
  }
  const rows = [
    ['OpenSTA: read Liberty, Verilog and SDC, time, list the endpoints', median(sta)],
    ['Viaduct: unzip and read LEF, DEF, Liberty and SDC, time, trace every endpoint’s path', median(whole)],
    ['The same, the first of the runs', whole[0]],
    ['Of that, building the timing graph and timing it', scratch],
    [`Re-timing after one net changes, median of ${CHANGES} nets`, median(again)],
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
    extracted ? percent(extracted.share, 1) : '–',
  ];
}

export async function benchTimer(): Promise<string> {
  if (!hasOpenSta) throw new Error('The timer is measured against OpenSTA: install the package opensta.');
  const speed = await speedRows();
  const accuracy = [];
  for (const entry of timedBundles) accuracy.push(await accuracyRow(entry));
  return `# Static timer

ibex without wires, against Debian's OpenSTA 2.0.17 with \`lumped_cap\`. The first two rows are medians of ${RUNS} runs, taken in turns.

${table(['Work', 'Seconds', 'Of OpenSTA’s time'], speed)}

The largest difference of any endpoint's slack from OpenSTA's: without wires, and with a SPEF against \`dmp_ceff_elmore\`
as a share of the endpoint's arrival time.

${table(['Design, constraints', 'Endpoints', 'Without wires (ps)', 'With SPEF'], accuracy)}
`;
}
