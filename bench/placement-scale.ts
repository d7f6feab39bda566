// Run by placement.ts, so that its peak memory is its own: times one method on copies of aes, one above the other.
import { gunzipSync } from 'node:zlib';
import { lengthFigures } from '../src/problems/placement/check/geometry-figures.ts';
import { SteinerWires } from '../src/problems/placement/model/steiner-wires.ts';
import { taskOf } from '../src/problems/placement/run/rules.ts';
import { assign } from '../src/run/assign.ts';
import { check } from '../src/run/check.ts';
import { readWithProject } from '../src/run/read.ts';
import { noWires } from '../src/timing/wires/wire-delays.ts';
import { PLACED_BUNDLES } from '../test/support/placed-bundles.ts';
import { bundleFiles } from '../test/support/timed-bundles.ts';
import { median } from './table.ts';

const DIE_HEIGHT = 1_040_000;

/** Every copy has its own names, rows and ports. */
function stackedDef(def, copies) {
  const each = (text, copy) => Array.from({ length: copies }, (_, i) => copy(text, i)).join('');
  const named = (text, i) =>
    text
      .replace(/(^\s*- |\+ NET |\( PIN )(\S+)/gm, `$1c${i}_$2`)
      .replace(/\( (?!PIN |[-\d]+ [-\d]+ \))(\S+ \S+ \))/g, `( c${i}_$1`)
      .replace(/((?:PLACED|FIXED) \( \S+ )(\d+)/g, (_, lead, y) => lead + (Number(y) + i * DIE_HEIGHT));
  return def
    .replace(` ${DIE_HEIGHT} ) ;`, ` ${copies * DIE_HEIGHT} ) ;`)
    .replace(/(?:^ROW .*\n)+/m, (rows) =>
      each(rows, (text, i) =>
        text.replace(/^(ROW \S+ \S+ \S+ )(\d+)/gm, (_, lead, y) => lead + (Number(y) + i * DIE_HEIGHT)),
      ),
    )
    .replace(
      /^(COMPONENTS|PINS|NETS) (\d+) ;\n([\s\S]*?)(?=^END \1)/gm,
      (_, name, count, items) => `${name} ${copies * count} ;\n${each(items, named)}`,
    );
}

function stackedSdc(sdc, copies) {
  const ofCopy = (i) => sdc.replace(/(get_ports \{|get_clocks \{|-name )/g, `$1c${i}_`);
  return Array.from({ length: copies }, (_, i) => ofCopy(i)).join('');
}

async function cpuSeconds(work) {
  const start = process.cpuUsage();
  const value = await work();
  const { user, system } = process.cpuUsage(start);
  return [(user + system) / 1e6, value];
}

const [copies, algorithms] = [Number(process.argv[2]), process.argv.slice(3)];
const files = bundleFiles(PLACED_BUNDLES.aes).map(({ name, bytes }) => {
  if (name.includes('.def'))
    return { name: 'aes.def', bytes: Buffer.from(stackedDef(String(gunzipSync(bytes)), copies)) };
  return { name, bytes: name.endsWith('.sdc') ? Buffer.from(stackedSdc(String(bytes), copies)) : bytes };
});
const { design } = await readWithProject(files, { kind: 'placement' });
check(design);

const { chip, timer } = taskOf(design, {});
const timings = [];
for (let repeat = 0; repeat < (copies > 1 ? 1 : 7); repeat++) {
  const wires = new SteinerWires(chip, timer.terminals);
  timer.time(noWires(timer.terminals));
  const [forWires] = await cpuSeconds(() => lengthFigures(chip, chip.input, (net, tree) => wires.take(net, tree)));
  const [forTimer] = await cpuSeconds(() => [timer.time(wires.delays), timer.pinSlacks(), timer.pinSlacks('hold')]);
  timings.push([forWires + forTimer, forTimer]);
}
const [timing, timerAlone] = [0, 1].map((part) => median(timings.map((own) => own[part])));
const runs = {};
for (const algorithm of algorithms) {
  const [seconds, { report }] = await cpuSeconds(() =>
    assign(design, {
      algorithm,
      threads: 1,
      settings: algorithm === 'auto' ? { confirm: false } : { paths: 200 * copies },
    }),
  );
  if (!report.legal) throw new Error(`${algorithm} is illegal on ${copies} copies of aes.`);
  runs[algorithm] = { seconds, tnsShare: report.after.tnsPs / report.before.tnsPs };
}
console.log(JSON.stringify({ timing, timerAlone, runs, peakMegabytes: process.resourceUsage().maxRSS / 1024 }));
