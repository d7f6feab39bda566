import { quoted } from '../../io/names.ts';
import type { Drive, PortDelay } from '../../timing/inputs/constraints.ts';
import { FALL, type PerEdge, RISE } from '../../timing/inputs/library.ts';
import { Arguments } from './arguments.ts';
import { type Commands, picoseconds, type Scope } from './scope.ts';
import { numberOf } from './tcl/expr.ts';
import { ignore, malformed } from './tcl/refusals.ts';

const CORNERS = '-rise -fall -min -max';
/** Per list of port delays, those of each pin. */
const delaysByPin = new WeakMap<PortDelay[], Map<number, PortDelay[]>>();

/** Without -add_delay, it replaces the port's delays on the same edges, and all those from other clocks. */
function setDelay(scope: Scope, args: string[], delays: PortDelay[]): void {
  const given = new Arguments(args, `${CORNERS} -clock= -clock_fall -add_delay`).forSetup();
  const [time, list] = given.expect('a delay', 'its ports');
  const ps = picoseconds(scope, time);
  const [clock, ...others] = scope.objects.clockIndices(given.get('-clock') ?? ignore('it has no -clock'));
  if (others.length > 0) malformed('-clock must name one clock.');
  const clockEdge = given.has('-clock_fall') ? FALL : RISE;
  const byPin = delaysByPin.get(delays) ?? new Map<number, PortDelay[]>();
  delaysByPin.set(delays, byPin);
  for (const pin of scope.objects.pins(list, ['port'])) {
    const earlier = byPin.get(pin) ?? [];
    let own = earlier.find((other) => other.clock === clock && other.clockEdge === clockEdge);
    if (!own) {
      own = { pin, clock, clockEdge, delay: [null, null] };
      delays.push(own);
      byPin.set(pin, [...earlier, own]);
    }
    const adds = given.has('-add_delay');
    for (const other of earlier) if (!adds && other !== own) other.delay = [null, null];
    for (const edge of given.edges()) own.delay[edge] = adds ? Math.max(ps, own.delay[edge] ?? ps) : ps;
  }
}

function addDrives(
  { objects, constraints }: Scope,
  given: Arguments,
  list: string,
  drive: Pick<Drive, 'slew' | 'cell'>,
): void {
  for (const pin of objects.pins(list, ['port']))
    for (const edge of given.edges()) constraints.drives.push({ pin, edge, ...drive });
}

function setDrivingCell(scope: Scope, args: string[]): void {
  const options =
    '-lib_cell= -library= -pin= -from_pin= -input_transition_rise= -input_transition_fall= -dont_scale -no_design_rule';
  const given = new Arguments(args, `${CORNERS} ${options}`).forSetup();
  const name = (given.get('-lib_cell') ?? malformed('The command lacks -lib_cell.')).replace(/^.*\//, '');
  const { arcs } = scope.cellNamed(name) ?? ignore(`the Liberty files lack the cell ${quoted(name)}`);
  const [from, to] = [given.get('-from_pin'), given.get('-pin')];
  const arc = arcs.find((own) => own.from === (from ?? own.from) && own.to === (to ?? own.to));
  if (!arc) ignore(`the cell ${quoted(name)} has no such arc`);
  const slew = ['rise', 'fall'].map((edge) => picoseconds(scope, given.get(`-input_transition_${edge}`) ?? '0'));
  addDrives(scope, given, given.expect('its ports')[0], {
    slew: slew as PerEdge<number>,
    cell: { name, from: arc.from, to: arc.to },
  });
}

export const PORT_COMMANDS: Commands = {
  set_input_delay: (scope, args) => setDelay(scope, args, scope.constraints.inputDelays),
  set_output_delay: (scope, args) => setDelay(scope, args, scope.constraints.outputDelays),
  set_driving_cell: setDrivingCell,
  set_input_transition: (scope, args) => {
    const given = new Arguments(args, CORNERS).forSetup();
    const [time, list] = given.expect('a time', 'its ports');
    addDrives(scope, given, list, { slew: [picoseconds(scope, time), picoseconds(scope, time)] });
  },
  set_load: ({ objects, constraints, units }, args) => {
    const given = new Arguments(args, '-min -max -pin_load -wire_load').forSetup();
    const [load, list] = given.expect('a load', 'its ports');
    const femtofarads = units.femtofarads * numberOf(load);
    const kind = given.covers('-pin_load', '-wire_load') ? 'pin' : 'wire';
    for (const pin of objects.pins(list, ['port'])) constraints.loads.push({ pin, kind, femtofarads });
  },
};
