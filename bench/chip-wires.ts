import { viaduct } from './program.ts';
import { digits, percent, table, withPreparing } from './table.ts';

const SKY130 = ['sky130hd/tech.tlef', 'sky130hd/cells.lef.gz'];
const NANGATE45 = ['nangate45/tech.lef', 'nangate45/cells.lef.gz'];
const CASES = [
  ['ispd18_sample/ispd18_sample.routed.def', ['ispd18_sample/ispd18_sample.lef'], 'Metal2-Metal3'],
  ['gcd_nangate45_routed/gcd.def.gz', NANGATE45, 'metal2-metal3'],
  ['gcd_nangate45_routed/gcd.def.gz', NANGATE45, 'metal3-metal4'],
  ['gcd_sky130hd/gcd.def.gz', SKY130, 'met1-met2'],
  ['gcd_sky130hd/gcd.def.gz', SKY130, 'met2-met3'],
  ['ledctl_sky130hd/ledctl.def.gz', SKY130, 'met1-met2'],
];

function rowOf([def, lefs, pair]) {
  const files = [def, ...lefs].map((name) => `lefdef/${name}`);
  const rules = ['--set', 'kind=wires', '--set', `layer-pair=${pair}`, '--threads', '1'];
  const [liers, auto] = ['liers-maxcut', 'auto'].map((id) => viaduct(files, ...rules, '--algorithm', id));
  const { before, after, lowerBound, seconds, megabytes } = auto;
  return [
    `${def.split('/')[0]}, ${pair}`,
    ...[auto.nets, before.vias, liers.after.vias, after.vias, lowerBound].map(digits),
    percent(1 - after.vias / before.vias, 1),
    `${(seconds.read + withPreparing(auto) + seconds.check).toFixed(1)} s`,
    `${digits(Math.round(megabytes))} MB`,
  ];
}

export function benchChipWires() {
  const columns = ['Chip and layers', 'Nets', 'Input', '`liers-maxcut`', '`auto`', 'Bound', 'Saved', 'Time', 'Memory'];
  return `# Detailed wires of chips

The vias between two layers of a routed DEF, under [\`kind=wires\`](../../docs/guides/chip.md#detailed-wires). The last three columns are
\`auto\`'s, on one thread, with reading and checking. \`liers-maxcut\` finds its cut without the fixed pins and then mends
it, which can leave more vias than the input had. \`auto\` solves with the pins.

${table(columns, CASES.map(rowOf))}`;
}
