import { reportedSlacks, runSta, slackReport } from './opensta.ts';
import { staCase } from './sta-cases.ts';
import { STA_LIBERTY } from './sta-library.ts';
import { timed, verilogOf } from './timing.ts';

/** OpenSTA computes in single precision. */
const TOLERANCE_PS = 0.02;
const SIDES = { setup: 'max', hold: 'min' };

/** Paths through nets can crash 2.0.17, so it is given their drivers. */
const withoutNets = (sdc) =>
  sdc.replace(/\[get_nets (?:n(\d+)|-of_objects \[get_pins g(\d+)\/Y\])\]/g, '[get_pins g$1$2/Y]');

/**
 * 2.0.17 also credits ideal clocks with common pessimism, which the current source does not. So paths from and to them
 * are reported again without any credit, and the least slack counts.
 */
function theirSlacks({ circuit, sdc, spef, ideal }) {
  const reports = (...paths) =>
    Object.entries(SIDES).flatMap(([type, side]) => [`puts @${type}`, ...paths.map((some) => slackReport(side, some))]);
  const clocks = `[get_clocks {${ideal.join(' ')}}]`;
  const script = [
    'read_liberty cells.lib; read_verilog top.v; link_design top; sta::set_delay_calculator lumped_cap; source top.sdc',
    ...(spef ? ['read_spef -min top.spef; read_spef -max top.spef'] : []),
    ...reports(''),
    'set sta_crpr_enabled 0',
    ...reports(`-from ${clocks}`, `-to ${clocks}`),
    'puts @done',
  ];
  // A process for each, since 2.0.17 keeps some constraints when it links another design.
  const files = {
    'cells.lib': STA_LIBERTY,
    'top.v': verilogOf(circuit),
    'top.sdc': withoutNets(sdc),
    'top.spef': spef,
  };
  const { text } = runSta(files, script.join('\n'));
  const under = (type) =>
    reportedSlacks(
      text
        .split('@')
        .filter((part) => part.startsWith(type))
        .join(''),
    );
  const errors = text.match(/^Error.*/gm) ?? (text.includes('@done') ? [] : ['OpenSTA ended early.']);
  return { setup: under('setup'), hold: under('hold'), errors };
}

/** Times the generated cases of these seeds here and in OpenSTA. Lists every endpoint that differs. */
export function compareWithOpenSta(seeds) {
  const found = { slacks: 0, largestPs: 0, differences: [] };
  for (const seed of seeds) {
    const made = staCase(seed);
    const theirs = theirSlacks(made);
    const ours = timed(made.circuit, made.sdc, { liberty: STA_LIBERTY, spef: made.spef });
    const ignored = ours.warnings.filter((warning) => warning.startsWith('top.sdc'));
    found.differences.push(...[...theirs.errors, ...ignored].map((message) => `${seed}: ${message}`));
    for (const [type, own] of Object.entries({ setup: ours.slacks, hold: ours.holdSlacks })) {
      for (const pin of new Set([...Object.keys(own), ...Object.keys(theirs[type])])) {
        // Unlike the current source, 2.0.17 ends no delay exception at a register's output that leads nowhere.
        if (pin.endsWith('/Q') && !(pin in theirs[type])) continue;
        const ps = Math.abs(own[pin] - theirs[type][pin]);
        found.slacks++;
        if (ps < TOLERANCE_PS) found.largestPs = Math.max(found.largestPs, ps);
        else found.differences.push(`${seed}: ${type} at ${pin} is ${own[pin]}, and ${theirs[type][pin]} in OpenSTA`);
      }
    }
  }
  return found;
}
