import { readdirSync } from 'node:fs';
import { resolveSettings } from '../src/core/settings.ts';
import { figureText } from '../src/core/words.ts';
import { pinsDesign } from '../src/examples/wires/designs.ts';
import { generatePins } from '../src/examples/wires/generate-pins.ts';
import { algorithmsOf } from '../src/problems/catalogue.ts';
import { isSwitchbox } from '../src/problems/pins/papers/attempt.ts';
import { channelDensity } from '../src/problems/pins/papers/channel.ts';
import { defaultRules } from '../src/problems/wires/model/rules.ts';
import { assign } from '../src/run/assign.ts';
import { read } from '../src/run/read.ts';
import { refusals } from '../src/run/rules.ts';
import { dataFile, dataPath } from '../test/support/shared-data.ts';
import { digits, table } from './table.ts';

async function rowsOf(file) {
  const design = await read([dataFile(`channels/${file}`)]);
  const { pins } = design;
  const problem = { ...pins, rules: defaultRules(2) };
  const rows = [];
  for (const router of algorithmsOf('pins').filter(({ id }) => !/^(otc|tvm|hvh)-/.test(id))) {
    if (router.refusal?.(problem, resolveSettings(router.options, {}))) continue;
    const { report, layout } = await assign(design, { algorithm: router.id });
    const { tracks, vias, wireLength, openNets, shorts, ruleViolations } = report.after;
    if (shorts + ruleViolations > 0) throw new Error(`${router.id} is illegal on ${file}.`);
    const lastColumn = Math.max(...layout.segments.x1, ...layout.segments.x2) / layout.gridPitch;
    const added = Math.max(0, lastColumn + 1 - pins.top.length);
    const [density, extra] = isSwitchbox(pins) ? ['–', '–'] : [channelDensity(pins), added];
    const name = `${file.replace('.txt', '')}, \`${router.id}\``;
    rows.push([name, density, tracks, extra, digits(vias), digits(wireLength), openNets]);
  }
  return rows;
}

const TWO_PIN_SIZES = [20, 40, 60, 175, 600];
const TWO_PIN_ROUTERS = ['greedy-channel', 'auto', 'tvm-routable', 'tvm-exact'];

async function twoPinRow(columns) {
  const design = pinsDesign('two pins', generatePins({ columns, fill: 0.55, span: 30, sizes: [2] }));
  const cells = [`${columns}, ${design.pins.netNames.length}`];
  const refused = refusals(design);
  for (const algorithm of TWO_PIN_ROUTERS) {
    const report = !refused[algorithm] && (await assign(design, { algorithm })).report;
    if (report && !report.legal) throw new Error(`${algorithm} is illegal on ${columns} columns.`);
    const { tracks, vias, wireLength } = report.after ?? {};
    cells.push(report ? [tracks, vias, wireLength].map(figureText).join(' / ') : '–');
  }
  return cells;
}

export async function benchRouters(): Promise<string> {
  const rows = [];
  const pinLists = readdirSync(dataPath('channels')).filter((file) => file.endsWith('.txt'));
  for (const file of pinLists.sort()) rows.push(...(await rowsOf(file)));
  const twoPins = [];
  for (const size of TWO_PIN_SIZES) twoPins.push(await twoPinRow(size));
  return `# Routers

Each channel or switchbox router that accepts the pin list, with its default options and seed, on two layers with free pins. The checker
measures the result; lengths are in grid steps. Only \`auto\` minimizes vias after routing. The vias and length of a
routing with open nets cover only what was laid.

${table(['Pin list, router', 'Density', 'Tracks', 'Columns added', 'Vias', 'Length', 'Open nets'], rows)}

Tracks / vias / length on synthetic channels whose nets have two pins, with seed 1. \`tvm-exact\` gives the fewest vias of any routing, however
large, and takes up to 24 nets.

${table(['Columns, nets', ...TWO_PIN_ROUTERS.map((id) => `\`${id}\``)], twoPins)}
`;
}
