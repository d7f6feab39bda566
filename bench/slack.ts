import { Lateness } from '../src/problems/grid/auto/timing-objectives.ts';
import { timingSetupOf } from '../src/problems/grid/run/timing.ts';
import { gainWith, idealWires } from '../src/problems/grid/run/wires-matter.ts';
import { check } from '../src/run/check.ts';
import { noWires } from '../src/timing/wires/wire-delays.ts';
import { assignedBundle, assignedBy, longWireChip } from '../test/support/timed-designs.ts';
import { digits, percent, table } from './table.ts';
import { disagreement, geometricMean, ratio, runEntry, times, withRemarks } from './timing-runs.ts';

const AUTO = 'auto:objective=slack';
const ITLA = 'itla-lagrangian-flow';
const ENTRIES = ['tila', ITLA, 'gap-la', AUTO];
const BUNDLES = [
  'aes_nangate45',
  'ibex_nangate45',
  'ledctl_sky130hd',
  'gcd_nangate45',
  'gcd_nangate45_congested',
  'gcd_nangate45_routed',
  'gcd_sky130hd',
];
const SYNTHETIC = 'long wires (synthetic)';

/** Runs `work`, and adds the seconds that `auto` spent timing and reading the timer's slacks. */
async function withTimerSeconds(work) {
  const { measure, learn } = Lateness.prototype;
  let timerSeconds = 0;
  const clocked = (method) =>
    function (...given) {
      const start = performance.now();
      const value = method.apply(this, given);
      timerSeconds += (performance.now() - start) / 1000;
      return value;
    };
  Object.assign(Lateness.prototype, { measure: clocked(measure), learn: clocked(learn) });
  try {
    const report = await work();
    return { ...report, timerSeconds: timerSeconds * report.ownShare };
  } finally {
    Object.assign(Lateness.prototype, { measure, learn });
  }
}

async function runsOn(name) {
  const design = name === SYNTHETIC ? await assignedBy('auto', longWireChip()) : await assignedBundle(name);
  const rules = name === SYNTHETIC ? { timing: 'synthetic' } : { wires: 'layers' };
  const { report, timing } = check(design, rules);
  const setup = timingSetupOf(design, report.settings);
  const shares = [noWires(setup.terminals), idealWires(design, setup, design.route)].map((wires) =>
    gainWith(wires, timing, setup.timer),
  );
  const runs = { name, input: report.after, shares };
  for (const entry of ['auto', ...ENTRIES]) runs[entry] = await withTimerSeconds(() => runEntry(design, entry, rules));
  return runs;
}

export async function benchSlack(): Promise<string> {
  const all = [];
  for (const name of [...BUNDLES, SYNTHETIC]) all.push(await runsOn(name));
  const ps = (value) => digits(Math.round(10 * value) / 10).replace('-', '−');
  const figures = (runs, cell) => [runs.input, ...ENTRIES.map((entry) => runs[entry].after)].map(cell);
  const heads = ['Input', ...ENTRIES.map((entry) => `\`${entry}\``)];
  const failing = all.filter((runs) => ENTRIES.every((entry) => runs[entry].after.tnsPs < 0));
  const mean = (entry, key) => geometricMean(failing.map((runs) => runs[entry].after[key] / runs.input[key]));
  const parts = ENTRIES.map((entry) => [
    `\`${entry}\``,
    ...['wnsPs', 'tnsPerEndpointPs', 'wireCapacitanceFf', 'exponentialOverflow', 'vias'].map((key) =>
      ratio(mean(entry, key)),
    ),
    digits(failing.reduce((sum, runs) => sum + runs[entry].after.totalOverflow - runs.input.totalOverflow, 0)),
  ]);
  const ofTila = (some) => geometricMean(some.map((runs) => runs[ITLA].after.tnsPs / runs.tila.after.tnsPs));
  const [real, generated] = [false, true].map((is) =>
    ofTila(failing.filter(({ name }) => (name === SYNTHETIC) === is)),
  );
  const published = [
    [
      'ITLA’s TNS of TILA’s, real chips',
      real,
      'Ours gains less: these chips have under a thirtieth of the nets of the paper’s, so cells set most of their slack.',
    ],
    [
      'The same, long wires (synthetic)',
      generated,
      'Ours gains less: where wires dominate this much, the slowest nets, which TILA lifts, tend to be the critical ones too.',
    ],
  ].map(([what, ours, why]) => [
    what,
    '0.69',
    ours.toFixed(2),
    disagreement(0.69, ours, why, 'Ours gains more. The design is not the paper’s.'),
  ]);
  const time = (runs) => times((runs[AUTO].time - runs[AUTO].timerSeconds) / runs.auto.time);
  return `# Slack

Each input is routed in 2D and given the fewest vias by \`auto\`; parasitics come from the layers. *Wires* is the share of the
worst path that would vanish without any wires, and *reach* the share that would if all had the least resistance and capacitance
of any layer. Where that is small, as on gcd, wires hardly matter.

TNS in ps. The last column is the time of \`objective=slack\` without its timer runs, against that of \`objective=vias\`.
The ratio is high where the tracks are so free that \`objective=vias\` proves its optimum at once, and where both
take a fraction of a second, much of it in starting up.

${table(
  ['Design', 'Wires', 'Reach', ...heads, 'Time'],
  all.map((runs) => [
    runs.name,
    ...runs.shares.map((share) => percent(share, 1)),
    ...figures(runs, ({ tnsPs }) => ps(tnsPs)),
    time(runs),
  ]),
)}

Worst slack in ps.

${table(
  ['Design', ...heads],
  all.map((runs) => [runs.name, ...figures(runs, ({ worstSlackPs }) => ps(worstSlackPs))]),
)}

The parts of the ISPD 2025 score, and vias, as shares of the input's: geometric means over the ${failing.length} designs that miss their clock.

${table(['Method', 'WNS', 'TNS per endpoint', 'Wire capacitance', 'Exponential overflow', 'Vias', 'Overflow added'], parts)}

${withRemarks(table(['Ratio', 'Published', 'Ours', 'Remark'], published))}
`;
}
