import { isDeepStrictEqual } from 'node:util';
import { assign } from '../src/run/assign.ts';
import { readPlacedChip, routeGridDesign, totalLength } from '../test/support/from-pins.ts';
import { digits, table } from './table.ts';

const ROUTABLE = [
  'ispd98/ibm01.6l',
  'ispd98/ibm02.2pin.6l',
  'ispd08/iccad24_nvdla_m.c8',
  'ispd08/iccad24_ariane136.c11',
];
const OVERFULL = ['ispd98/ibm04.2pin.6l', 'ispd08/iccad24_nvdla_m.c6', 'ispd08/iccad24_nvdla_p.c11'];
const CHIPS = ['aes', 'ibex'];
const ONE_THREAD = { threads: 1 };

function rowOf(name, { nets, after, seconds }, theirs) {
  const ratio = theirs && (totalLength(after) / totalLength(theirs)).toFixed(3);
  const theirCells = theirs ? [digits(theirs.totalOverflow), ratio] : ['–', '–'];
  const figures = [nets, after.wireLength, after.vias, after.totalOverflow].map(digits);
  return [name, ...figures, ...theirCells, (seconds.prepare + seconds.assign).toFixed(1)];
}

export async function benchGlobalRouter(): Promise<string> {
  const rows = [];
  for (const name of [...ROUTABLE, ...OVERFULL]) {
    const { report, theirs, verdict } = await routeGridDesign(name, ONE_THREAD);
    if (verdict.openNets > 0 || !isDeepStrictEqual({ ...report.after, ...verdict }, report.after))
      throw new Error(`The judge rejects the route of ${name}.`);
    rows.push(rowOf(name.replace(/^.*\/(iccad24_)?/, ''), report, theirs));
  }
  for (const name of CHIPS) {
    const { report } = await assign(await readPlacedChip(name), ONE_THREAD);
    if (!report.legal) throw new Error(`The route of ${name} is illegal.`);
    rows.push(rowOf(name, report));
  }
  const columns = [
    'Design',
    'Nets',
    'Length',
    'Vias',
    'Overflow',
    'NTHU’s overflow',
    'Length + vias ÷ NTHU’s',
    'Seconds',
  ];
  return `# Routing from pins

\`nctu-gr-2d\` (by its quick schedule) and then \`auto\`, with default options and seed, on one thread; the time is that of both. Lengths are in
GCell edges and overflow in tracks. NTHU-Route 2.0's results are measured by the same checker, and an independent judge
confirms ours on the ISPD files.

${table(columns, rows)}
`;
}
