import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { assign } from '../src/run/assign.ts';
import { parseEntries } from '../src/run/compare/entries.ts';
import { PLACED_BUNDLES, readPlacedBundle, routedByOpenSta } from '../test/support/placed-bundles.ts';
import { digits, measuredTable, percent, table } from './table.ts';
import { withRemarks } from './timing-runs.ts';

const ALONE = 'irp:siblings=false';
const TIMING = 'irp-itdp:registers=false';
const ENTRIES = ['incremental-legalise', 'irp', ALONE, 'itdp-lagrangian', 'itdp-ncr', TIMING, 'irp-itdp', 'auto'];
const COPIES = 10;

const whole = (value) => digits(Math.round(value)).replace('-', '−');
const change = (share) => `${share < 0 ? '−' : '+'}${percent(Math.abs(share), 1)}`;

async function runsOn(name, entry) {
  const design = await readPlacedBundle(entry);
  const results = {};
  for (const text of ENTRIES) {
    const [{ algorithm, options }] = parseEntries(text);
    results[text] = await assign(design, { algorithm, settings: options });
    if (!results[text].report.legal) throw new Error(`${text} is illegal on ${name}.`);
  }
  const routed = [];
  for (const placement of [design.placed.input, results.auto.placement])
    routed.push(await routedByOpenSta(entry, design, placement));
  const reports = Object.fromEntries(ENTRIES.map((text) => [text, results[text].report.after]));
  return { name, input: results.auto.report.before, ...reports, routed };
}

function onCopies(copies) {
  const script = fileURLToPath(new URL('placement-scale.ts', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ['--import', 'tsx', script, copies, 'irp-itdp', 'auto']));
}

function designTable(runs) {
  const row = (label, own) => [
    label,
    ...[own.tnsPs, own.worstSlackPs].map(whole),
    own.worstHoldSlackPs.toFixed(1),
    ...['tnsPs', 'clockLength', 'signalLength'].map((key) =>
      own === runs.input ? '' : change(own[key] / runs.input[key] - 1),
    ),
    own.abu2.toFixed(3),
    digits(own.movedCells),
  ];
  const columns = [runs.name, 'TNS, ps', 'Worst, ps', 'Hold, ps', 'Δ TNS', 'Δ clock', 'Δ signal', 'ABU2', 'Moved'];
  return table(columns, [row('Input', runs.input), ...ENTRIES.map((text) => row(`\`${text}\``, runs[text]))]);
}

function publishedTable(all) {
  const rows = [
    [
      'Clock length after `irp`',
      '−15.8% to −17.2%',
      'irp',
      'input',
      'clockLength',
      'ledctl agrees. aes and ibex have an unbuffered clock, for which the thesis has −39% to −44%.',
    ],
    [
      'Clock length, siblings against none',
      '−5% to −7%',
      'irp',
      ALONE,
      'clockLength',
      'Not confirmed. The thesis leaves open α and the order of the moves, on which this may depend.',
    ],
    [
      'TNS after `irp`',
      '+1.0% to +1.2%',
      'irp',
      'input',
      'tnsPs',
      'Ours gains, since our repair also shortens the signal nets.',
    ],
    [
      'TNS after the relaxation',
      '−10.3% to −25.7%',
      'itdp-lagrangian',
      'input',
      'tnsPs',
      'aes and ledctl agree. ibex gains less; far more of its endpoints fail than the ρ = 200 that are worked on.',
    ],
    [
      'TNS, relocation after the relaxation',
      '−1.1% to −2.7%',
      TIMING,
      'itdp-lagrangian',
      'tnsPs',
      'Ours gains less. By itself, on ledctl, it gains as much as in the thesis.',
    ],
    ['TNS after the whole flow', '−11.3% to −27.7%', 'irp-itdp', 'input', 'tnsPs', 'As for the relaxation.'],
  ].map(([what, theirs, entry, base, key, remark]) => [
    what,
    theirs,
    ...all.map((runs) => change(runs[entry][key] / runs[base][key] - 1)),
    remark,
  ]);
  return withRemarks(table(['Change in', 'Thesis', ...all.map(({ name }) => name), 'Remark'], rows));
}

function routedTable(all) {
  const rows = all.map(({ name, input, auto, routed: [before, after] }) => [
    name,
    change(auto.tnsPs / input.tnsPs - 1),
    ...['tnsPs', 'theirTnsPs'].map(
      (key) => `${whole(before[key])} → ${whole(after[key])} (${change(after[key] / before[key] - 1)})`,
    ),
    `${whole(before.theirWorstPs)} → ${whole(after.theirWorstPs)}`,
    change(after.vias / before.vias - 1),
    `${before.totalOverflow} → ${after.totalOverflow}`,
  ]);
  return table(
    ['Design', 'Δ TNS, Steiner', 'TNS, routed', 'TNS, OpenSTA', 'Worst, OpenSTA', 'Δ vias', 'Overflow'],
    rows,
  );
}

function speedTable() {
  const [one, many] = [1, COPIES].map(onCopies);
  const seconds = (value) => `${value.toPrecision(2)} s`;
  return measuredTable([
    ...Object.entries(one.runs).flatMap(([id, run]) => [
      [
        `\`${id}\` against one full timing`,
        `${seconds(run.seconds)} / ${seconds(one.timing)}`,
        run.seconds / one.timing,
      ],
      [
        `\`${id}\` on ${COPIES} copies against one`,
        `${seconds(many.runs[id].seconds)} / ${seconds(run.seconds)}`,
        many.runs[id].seconds / run.seconds,
      ],
    ]),
    [`Peak memory on ${COPIES} copies`, 'The whole process', many.peakMegabytes, ' MB', 0],
    [
      'The timer’s share of a full timing',
      `${seconds(one.timerAlone)} / ${seconds(one.timing)}`,
      (100 * one.timerAlone) / one.timing,
      '%',
      0,
    ],
  ]);
}

export async function benchPlacement(): Promise<string> {
  const all = [];
  for (const [name, entry] of Object.entries(PLACED_BUNDLES)) all.push(await runsOn(name, entry));
  return `# Placement

All rules and options are at their defaults, so a cell may move 10 rows. Slacks are timed on Steiner trees, and Δ is against the input.
ibex is globally placed only, and ledctl has a clock tree and is timed under \`simple.sdc\`.

${all.map(designTable).join('\n\n')}

The thesis gives means over eight circuits of 0.8 to 1.9 million cells, for its short and its long displacement limit. Its clock
lengths are against other contestants, who left the clock as it was.

${publishedTable(all)}

The input and the result of \`auto\`, routed as under \`route=true\`. OpenSTA times them from our SPEF. Slacks are in ps.

${routedTable(all)}

CPU time on aes, with the checker's but without the routing by which \`auto\` confirms its result. A full timing builds every Steiner tree and its RC, and finds the setup and hold slack of
every pin. The copies lie one above the other, and ρ grows with them.

${speedTable()}
`;
}
