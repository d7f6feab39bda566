import { besidePublished, byMethod, meanRatio, onDesigns, routedGrids } from './on-designs.ts';
import { digits } from './table.ts';

const CHIPS = [
  { name: 'ispd18_test1', files: ['def', 'guide', 'lef'].map((kind) => `lefdef/ispd18_test1/ispd18_test1.${kind}.gz`) },
  { name: 'uart', files: ['uart.def', 'uart.guide', 'merged.lef'].map((name) => `lefdef/uart_sky130hd/${name}.gz`) },
];
const [BASELINE, UNMOVED] = ['dp-via-demand', 'dp-via-demand without rip-up'];
const everyLayer = { 'wires-on-layer-1': true };
const RUNS = {
  auto: ['auto', { 'via-demand': true }],
  [UNMOVED]: [BASELINE, { ...everyLayer, rounds: 0 }],
  ...Object.fromEntries([BASELINE, 'coala', 'coala-obstacle'].map((id) => [id, [id, everyLayer]])),
};
const LABELS = Object.keys(RUNS);

const STRONG_BASELINE =
  'The paper does not specify its baseline. Ours may move a wire in every round, while COALA routes a loose end once; and most of these routes leave no room for vias.';
/** The paper's means on ISPD 2018 and 2019, the lower first. */
const PUBLISHED = [
  ['Most overflow in a GCell', (own) => own.maxTileOverflow, 1.1, [0.855, 1.025], [0.676, 0.794]],
  ['Overflowed GCells', (own) => own.overflowedTiles, 1.1, [0.83, 1.168], [0.668, 0.901]],
  ['Length with vias', (own) => own.wireLength + own.vias, 1.01, [0.963, 0.978], [0.978, 0.986]],
  ['Time', (own) => own.seconds, 1.5, [0.471, 0.701], [0.472, 0.601]],
];

function claimsOf(rows) {
  return PUBLISHED.flatMap(([name, figure, within, ...ranges]) =>
    ['coala', 'coala-obstacle'].map((id, variant) => ({
      title: `${name}, \`${id}\``,
      published: ranges[variant],
      within,
      higher: STRONG_BASELINE,
      ours: meanRatio(
        rows,
        (row) => figure(row[id]),
        (row) => figure(row[BASELINE]),
      ),
    })),
  );
}

function viaDemandReport(rows) {
  return [
    '# Via demand',
    `One thread, with \`via-demand=true\` and \`wires-on-layer-1=true\`, since the routes were planned with that layer. The first two
methods keep the trees. **The last three move wires**, so no bound on vias holds for them. Only \`auto\` keeps to the capacity of edges.`,
    '## GCell overflow: in all / most in a GCell / GCells',
    byMethod(rows, LABELS, (own) =>
      [own.tileOverflow, own.maxTileOverflow, own.overflowedTiles].map(digits).join(' / '),
    ),
    '## Vias / wire length / edge overflow',
    byMethod(rows, LABELS, (own) => [own.vias, own.wireLength, own.totalOverflow].map(digits).join(' / ')),
    '## Seconds',
    byMethod(rows, LABELS, ({ seconds }) => seconds.toFixed(2)),
    '## Beside the paper',
    `Ratios to \`${BASELINE}\`; ours are geometric means over the designs where neither figure is 0.`,
    besidePublished(claimsOf(rows)),
  ].join('\n\n');
}

export async function benchViaDemand() {
  return viaDemandReport(await onDesigns([...CHIPS, ...routedGrids], RUNS));
}
