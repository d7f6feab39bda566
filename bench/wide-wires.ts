import { assign } from '../src/run/assign.ts';
import { read } from '../src/run/read.ts';
import { dataFile } from '../test/support/shared-data.ts';
import { percent, table, withPreparing } from './table.ts';

const DESIGNS = ['adaptec1.first10000', 'iccad24_nvdla_m.c6', 'iccad24_nvdla_p.c11'];
const RATIOS = ['totalDelay', 'maxDelay', 'worst5PercentDelay', 'vias'];

async function rowOf(design, name, algorithm, isWide) {
  const settings = { 'wide-wires': isWide, coupling: true };
  const { report } = await assign(design, { algorithm, settings, threads: 1 });
  const { before, after } = report;
  if (!report.legal || after.totalOverflow > after.unavoidableOverflow)
    throw new Error(`${algorithm} is illegal or adds overflow on ${name}.`);
  return [
    `${name.replace('iccad24_', '')}, \`${algorithm}\``,
    isWide ? 'yes' : 'no',
    ...RATIOS.map((key) => (after[key] / before[key]).toFixed(3)),
    isWide ? percent(after.widenedLength / after.wireLength, 1) : '–',
    isWide ? percent(after.viaPillars / after.vias, 1) : '–',
    withPreparing(report).toFixed(1),
  ];
}

export async function benchWideWires(): Promise<string> {
  const rows = [];
  for (const name of DESIGNS) {
    const design = await read(['gr', 'nthu.out'].map((kind) => dataFile(`ispd08/${name}.${kind}.gz`)));
    for (const algorithm of ['vpt', 'ndr-multistrategy'])
      for (const isWide of [false, true]) rows.push(await rowOf(design, name, algorithm, isWide));
  }
  const columns = [
    'Design and method',
    'Wide wires',
    'Total delay',
    'Max delay',
    'Worst 5%',
    'Vias',
    'Widened',
    'Pillars',
    'Seconds',
  ];
  return `# Wide wires

Result ÷ input, with \`coupling=true\`; no run adds avoidable overflow. Against DLA, a delay-driven method that we lack, the
papers report total and maximum delays of 0.94 and 0.74 (VPT) and 0.88 and 0.85 (NDR). Ours are against a via-driven input,
so the two cannot be set side by side. VPT's paper widens 7 to 11% of wires, and makes pillars of 5 to 11% of vias.

${table(columns, rows)}`;
}
