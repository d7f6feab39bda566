import { readdirSync } from 'node:fs';
import { resolveSettings } from '../src/core/settings.ts';
import { algorithmsOf } from '../src/problems/catalogue.ts';
import { isSwitchbox } from '../src/problems/pins/papers/attempt.ts';
import { channelDensity } from '../src/problems/pins/papers/channel.ts';
import { defaultRules } from '../src/problems/wires/model/rules.ts';
import { assign } from '../src/run/assign.ts';
import { read } from '../src/run/read.ts';
import { dataFile, dataPath } from '../test/support/shared-data.ts';
import { digits, table } from './table.ts';

async function rowsOf(file) {
  const design = await read([dataFile(`channels/${file}`)]);
  const { pins } = design;
  const problem = { ...pins, rules: defaultRules(2) };
  const rows = [];
  for (const router of algorithmsOf('pins').filter(({ id }) => !/^(otc|tvm)-/.test(id))) {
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

export async function benchRouters(): Promise<string> {
  const rows = [];
  const pinLists = readdirSync(dataPath('channels')).filter((file) => file.endsWith('.txt'));
  for (const file of pinLists.sort()) rows.push(...(await rowsOf(file)));
  return `# Routers

Each channel or switchbox router that accepts the pin list, with its default options and seed, on two layers with free pins. The checker
measures the result; lengths are in grid steps. Only \`auto\` minimizes vias after routing. The vias and length of a
routing with open nets cover only what was laid.

${table(['Pin list, router', 'Density', 'Tracks', 'Columns added', 'Vias', 'Length', 'Open nets'], rows)}
`;
}
