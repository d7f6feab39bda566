import { besidePublished, byMethod, meanRatio, onDesigns, routedGrids } from './on-designs.ts';
import { digits, percent, table } from './table.ts';

const LIMIT = 10;
const PUBLISHED = ['cola', 'cola-r', 'crla', 'nvm', 'lava', 'aala'];
const LIMITED = 'auto with the limit';
const RUNS = {
  ...Object.fromEntries(PUBLISHED.map((id) => [id, [id, { 'antenna-limit': LIMIT }]])),
  [LIMITED]: ['auto', { 'antenna-limit': LIMIT }],
  auto: ['auto', {}],
};
const LABELS = Object.keys(RUNS);

const ORDER =
  '`cola` is the weaker here: with our reading of its weights, nets of many pins choose first however long they are.';
const UNKNOWN_LIMIT = 'The paper’s limit is not known, and ours may be the tighter.';

function claimsOf(rows) {
  const claim = (figure, name, over, under, published, within, causes = {}) => ({
    title: `${name}, \`${over}\` ÷ \`${under}\``,
    published,
    within,
    ours: meanRatio(
      rows,
      (row) => row[over][figure],
      (row) => row[under][figure],
    ),
    ...causes,
  });
  const vias = (over, under, published, causes) => claim('vias', 'Vias', over, under, published, 1.01, causes);
  const violations = (over, under, published, causes) =>
    claim('antennaViolations', 'Violations', over, under, published, 1.25, causes);
  const time = (over, under, published, causes) => claim('seconds', 'Time', over, under, published, 2, causes);
  const fastCola = {
    higher: 'Our `cola` is one vectorised pass, and the published times include reading and writing.',
  };
  return [
    {
      title: 'Vias, `cola-r` ÷ its input',
      published: [0.99, 0.993],
      within: 1.01,
      ours: meanRatio(
        rows,
        (row) => row['cola-r'].vias,
        (row) => row['cola-r'].inputVias,
      ),
      higher: 'The inputs come from another router.',
      lower: 'The inputs come from another router.',
    },
    vias('crla', 'cola', [0.947, 0.966], { lower: ORDER }),
    vias('nvm', 'cola', [0.951], { lower: ORDER }),
    vias('lava', 'cola', [0.997], {
      higher: 'Ours keeps `cola`’s order and adds separators, which only take choices away.',
    }),
    vias('aala', 'nvm', [1.002], { higher: UNKNOWN_LIMIT }),
    violations('nvm', 'cola', [0.948], { higher: 'Neither looks at antennas, so the count follows the design.' }),
    violations('lava', 'cola', [0.682], {
      higher:
        'It limits length per gate, the checker counts by the strict rule, and its partitioner is our own reading.',
    }),
    violations('aala', 'nvm', [0.0005], { higher: UNKNOWN_LIMIT }),
    time('crla', 'cola', [0.75, 0.98], fastCola),
    time('nvm', 'cola', [1.5, 1.7], fastCola),
    time('aala', 'nvm', [8.5, 18.5], { higher: 'Our `nvm` has a vectorised DP, which labels cannot use.' }),
  ];
}

function congestionReport(rows) {
  const aboveBound = ({ vias }, { auto }) => `${digits(vias)} (${percent(vias / auto.lowerBound - 1)})`;
  return [
    '# Congestion and antenna methods',
    `All keep the trees, and run on one thread with \`antenna-limit=${LIMIT}\`, except the last \`auto\`, whose bound is used.`,
    '## Vias, and their distance from the bound',
    table(
      ['Design', 'Overflow', 'Bound', ...LABELS],
      rows.map((row) => [
        row.name,
        digits(Math.max(...LABELS.map((label) => row[label].totalOverflow))),
        digits(row.auto.lowerBound),
        ...LABELS.map((label) => aboveBound(row[label], row)),
      ]),
    ),
    '## Nets with an antenna violation',
    byMethod(rows, [...PUBLISHED, LIMITED], ({ antennaViolations }) => digits(antennaViolations)),
    '## Seconds',
    byMethod(rows, LABELS, ({ seconds }) => seconds.toFixed(2)),
    '## Beside the papers',
    'Ours are geometric means over the designs where neither figure is 0. The papers used other designs.',
    besidePublished(claimsOf(rows)),
  ].join('\n\n');
}

export async function benchCongestion() {
  return congestionReport(await onDesigns(routedGrids, RUNS));
}
