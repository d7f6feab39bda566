import { WarmStart } from '../src/core/algorithm/warm-start.ts';
import { assign } from '../src/run/assign.ts';
import { read } from '../src/run/read.ts';
import { dataFile } from '../test/support/shared-data.ts';
import { assignedBundle, assignedBy } from '../test/support/timed-designs.ts';
import { digits, percent, table } from './table.ts';
import { runEntry } from './timing-runs.ts';

const RULES = { 'antenna-limit=10': { 'antenna-limit': 10 }, 'via-demand': { 'via-demand': true } };

/** What `objective=slack` gains over `objective=vias` under each rule, against what it gains without. */
async function slackRows(name, design, timing) {
  const pair = async (rules) => {
    const under = { ...timing, ...rules };
    return [
      (await runEntry(design, 'auto', under)).after,
      (await runEntry(design, 'auto:objective=slack', under)).after,
    ];
  };
  const gainOf = ([vias, slack]) => slack.tnsPs - vias.tnsPs;
  const free = gainOf(await pair({}));
  const rows = [];
  for (const [label, rules] of Object.entries(RULES)) {
    const both = await pair(rules);
    const broken = both.map((after) => digits(after.antennaViolations ?? after.tileOverflow));
    rows.push([`${name}, \`${label}\``, percent(gainOf(both) / free, 0), ...broken]);
  }
  return rows;
}

async function wideRows(design) {
  const rows = [];
  for (const [wide, tiles] of [
    [true, false],
    [true, true],
    [false, true],
  ]) {
    const { after } = await runEntry(design, 'auto:objective=delay', { 'wide-wires': wide, 'via-demand': tiles });
    const label = [wide && '`wide-wires`', tiles && '`via-demand`'].filter(Boolean).join(', ');
    rows.push([
      label,
      ...[after.widenedLength, Math.round(after.totalDelay), after.tileOverflow].map((value) =>
        value === undefined ? '–' : digits(value),
      ),
    ]);
  }
  return rows;
}

async function tallRow(name, design) {
  const warm = new WarmStart();
  const solve = async (settings) => (await assign(design, { settings, warm, threads: 1 })).report;
  const full = await solve({});
  const [x, y] = [design.grid.cols >> 1, design.grid.rows >> 1];
  const update = await solve({ blockages: `${x}-${x + 4},${y}-${y + 4}@3` });
  if (!warm.updated) throw new Error(`The edit on ${name} was solved in full.`);
  return [name, design.grid.layers, digits(full.after.vias), percent(full.gap), percent(update.gap)];
}

export async function benchRules(): Promise<string> {
  const ibm01 = await read(['gr', 'nthu.out'].map((kind) => dataFile(`ispd98/ibm01.6l.${kind}.gz`)));
  const [aes, ibex] = [await assignedBundle('aes_nangate45'), await assignedBundle('ibex_nangate45')];
  const tall = await assignedBy('cola', await read([dataFile('../cases/other/sixteen-layers-gap/l16.gr.gz')]));
  const slack = [
    ...(await slackRows('ibm01 (synthetic netlist)', ibm01, { timing: 'synthetic' })),
    ...(await slackRows('ibex', ibex, { wires: 'layers' })),
  ];
  const stacks = [await tallRow('aes', aes), await tallRow('ibex', ibex), await tallRow('l16 (synthetic)', tall)];
  return `# Rules together, and tall stacks

\`auto\` at normal effort. The gain of \`objective=slack\` is its TNS less that of \`objective=vias\` under the same rules, and the
share kept is against its gain without rules. The last two columns are antenna violations, or GCell overflow.

${table(['Design and rule', 'Gain kept', 'For vias', 'For slack'], slack)}

\`objective=delay\` on ibm01.

${table(['Rules', 'Widened length', 'Total delay (ps)', 'GCell overflow'], await wideRows(ibm01))}

\`objective=vias\`, and an update after 5 × 5 GCells of layer 3 are blocked.

${table(['Design', 'Layers', 'Vias', 'Gap', 'Gap after the update'], stacks)}
`;
}
