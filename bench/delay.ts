import { read } from '../src/run/read.ts';
import { dataFile, gridDesigns } from '../test/support/shared-data.ts';
import { digits, percent, table } from './table.ts';
import { disagreement, geometricMean, ratio, runEntry, times, withRemarks } from './timing-runs.ts';

const AUTO = 'auto:objective=delay';
/** CPLA's paper releases half as many nets as TILA's, for both methods. */
const HALF_TILA = 'tila:critical-percent=0.5';
const WIDE = ':wide-wires=true';
const PLAIN = [
  'auto',
  'tila',
  'tila-greedy',
  'tila-s',
  HALF_TILA,
  'cpla-ilp',
  'cpla-sdp',
  'vpt',
  'ndr-multistrategy',
  AUTO,
];
const ENTRIES = [...PLAIN, ...['vpt', 'ndr-multistrategy', AUTO].map((entry) => entry + WIDE)];
/** On the two largest designs, all methods would take ten minutes. */
const ON_LARGE = ['auto', 'tila', 'ndr-multistrategy', AUTO];
const LARGE = /ariane|hidden/;

const FIGURES = [
  ['Total', 'totalDelay'],
  ['Maximum', 'maxDelay'],
  ['Worst 0.5%', 'worstHalfPercentDelay'],
  ['Worst 1%', 'worst1PercentDelay'],
  ['Worst 5%', 'worst5PercentDelay'],
  ['Slew violations', 'tilaSlewViolations'],
  ['Vias', 'vias'],
];

const OTHER_INPUTS = 'Our designs, their routes and their first layers are not the paper’s.';
/** What, the entry, what it is set against (null for the input), the figure, the published ratio, and why ours may be larger or smaller. */
const PUBLISHED = [
  [
    'TILA: maximum delay',
    'tila',
    null,
    'maxSegmentDelay',
    0.47,
    'Ours gains less. The paper’s own circuits run from 0.16 to 0.93, and its figure is a ratio of means.',
    'Ours gains more. The paper’s own circuits run from 0.16 to 0.93, and its figure is a ratio of means.',
  ],
  [
    'TILA: mean delay',
    'tila',
    null,
    'totalSegmentDelay',
    0.9,
    `Ours gains less. ${OTHER_INPUTS}`,
    'Ours gains more: the part of adaptec1 leaves its upper layers nearly empty, and a few long nets hold much of its delay.',
  ],
  ['TILA: vias', 'tila', null, 'vias', 1.03, `Ours adds more. ${OTHER_INPUTS}`, `Ours adds fewer. ${OTHER_INPUTS}`],
  [
    'TILA-S: slew violations, of TILA',
    'tila-s',
    'tila',
    'tilaSlewViolations',
    0.52,
    'Ours removes fewer: nvdla’s upper layers are full, and only released nets make room.',
    `Ours removes more. ${OTHER_INPUTS}`,
  ],
  [
    'CPLA: worst paths, of TILA at 0.5%',
    'cpla-sdp',
    HALF_TILA,
    'criticalSinkDelay',
    0.89,
    'Ours gains less. Our TILA prices whole straight runs and so is a stronger baseline, and the paper’s RC is unpublished.',
    'Ours gains more. The paper’s RC is unpublished.',
  ],
];

async function runsOn(name) {
  const design = await read([dataFile(`${name}.gr.gz`), dataFile(`${name}.nthu.out.gz`)]);
  const runs = {};
  for (const entry of LARGE.test(name) ? ON_LARGE : ENTRIES)
    runs[entry] = await runEntry(design, entry, { timing: 'elmore' });
  return runs;
}

export async function benchDelay(): Promise<string> {
  const names = gridDesigns.filter((name) => name.startsWith('ispd08/'));
  const all = [];
  for (const name of names) all.push(await runsOn(name));
  const small = all.filter((_, i) => !LARGE.test(names[i]));
  const heads = names.map((name) => name.replace(/^ispd08\/(iccad24_)?/, ''));
  const label = (entry) => `\`${entry.replace(WIDE, '')}\`${entry.endsWith(WIDE) ? ', wide wires' : ''}`;
  const mean = (entry, key, base) => {
    const pairs = small.map((runs) => [runs[entry].after[key], (base ? runs[base].after : runs[entry].before)[key]]);
    const sum = (side) => pairs.reduce((total, pair) => total + pair[side], 0);
    return key === 'tilaSlewViolations' ? sum(0) / sum(1) : geometricMean(pairs.map(([ours, other]) => ours / other));
  };
  const perDesign = (entry, cell) => all.map((runs) => (runs[entry] ? cell(runs[entry], runs) : '–'));

  const totals = [
    ['Input (ps)', ...perDesign('auto', ({ before }) => digits(Math.round(before.totalDelay)))],
    ...ENTRIES.map((entry) => [
      label(entry),
      ...perDesign(entry, ({ before, after }) => ratio(after.totalDelay / before.totalDelay)),
    ]),
  ];
  const auto = [AUTO, AUTO + WIDE].flatMap((entry) => [
    [`${label(entry)}: gap`, ...perDesign(entry, ({ delayGap }) => percent(delayGap))],
    ['Its time, of `objective=vias`', ...perDesign(entry, ({ time }, runs) => times(time / runs.auto.time))],
  ]);
  const means = ENTRIES.map((entry) => [
    label(entry),
    ...FIGURES.map(([, key]) => ratio(mean(entry, key))),
    digits(
      small.reduce((sum, runs) => sum + runs[entry].after.totalOverflow - runs[entry].after.unavoidableOverflow, 0),
    ),
    times(geometricMean(small.map((runs) => runs[entry].time / runs.auto.time))),
  ]);
  const published = PUBLISHED.map(([what, entry, base, key, theirs, ...reasons]) => {
    const ours = mean(entry, key, base);
    return [what, theirs.toFixed(2), ours.toFixed(2), disagreement(theirs, ours, ...reasons)];
  });
  return `# Delay

Total delay as a share of the input's, NTHU-Route's own layers, on the normalised RC table and one thread. A dash means
that the method was not run on so large a design.

${table(['Method', ...heads], totals)}

${table(['', ...heads], auto)}

Wide wires take longer because the DP has twice the lanes, which \`objective=vias\` never uses.

Geometric means over the ${small.length} smaller designs, as shares of the input's; slew violations, which can reach 0, are summed.
Time is against \`auto\` for vias.

${table(['Method', ...FIGURES.map(([title]) => title), 'Avoidable overflow', 'Time'], means)}

The same means beside the papers' ratios, each by its paper's definition of delay.

${withRemarks(table(['Ratio', 'Published', 'Ours', 'Remark'], published))}
`;
}
