// Run by on-designs.ts: reads one design, runs the given methods on one thread, and prints their figures.
import { assign, read } from '../src/index.ts';
import { dataFile } from '../test/support/shared-data.ts';

const { files, runs } = JSON.parse(process.argv[2]);
const design = await read(files.map(dataFile));
// The methods are compared on the bare problem.
if (design.chip) design.rules = { protect: false };
const results = {};
for (const [label, [algorithm, settings]] of Object.entries(runs)) {
  const [started, used] = [performance.now(), process.cpuUsage()];
  const { report } = await assign(design, { algorithm, settings, threads: 1 });
  if (!report.legal) throw new Error(`${label} is illegal on ${files[0]}.`);
  const shareOfCore = Math.min(1, process.cpuUsage(used).user / 1000 / (performance.now() - started));
  const { after, before, lowerBound, seconds } = report;
  results[label] = { ...after, inputVias: before.vias, lowerBound, seconds: shareOfCore * seconds.assign };
}
console.log(JSON.stringify(results));
