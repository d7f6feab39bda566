import { quoted } from '../../io/names.ts';
import { type Drive, NO_CLOCK, type PortDelay } from '../../timing/inputs/constraints.ts';
import { corners } from '../../timing/inputs/corners.ts';
import { FALL, type PerEdge, RISE } from '../../timing/inputs/library.ts';
import { Arguments } from './arguments.ts';
import { type Commands, picoseconds, type Scope } from './scope.ts';
import { numberOf } from './tcl/expr.ts';
import { ignore, malformed } from './tcl/refusals.ts';

const CORNERS = '-rise -fall -min -max';
/** Per list of port delays, those of each pin. */
const delaysByPin = new WeakMap<PortDelay[], Map<number, PortDelay[]>>();

/** Without -add_delay, it replaces the port's delays in the same corners, and all those from other clock edges. */
function setDelay(scope: Scope, args: string[], delays: PortDelay[]): void {
  const { objects, constraints } = scope;
  const included = '-source_latency_included -network_latency_included';
  const given = new Arguments(args, `${CORNERS} -clock= -clock_fall -add_delay ${included}`);
  const [time, list] = given.expect('a delay', 'its ports');
  const ps = picoseconds(scope, time);
  const named = given.get('-clock');
  const [clock, ...others] = named === undefined ? [NO_CLOCK] : objects.clockIndices(named);
  if (others.length > 0) malformed('-clock must name one clock.');
  const clockEdge = given.has('-clock_fall') ? FALL : RISE;
  const [source, network] = included.split(' ').map((option) => given.has(option));
  const { sides, edges } = given.selection();
  const adds = given.has('-add_delay');
  const byPin = delaysByPin.get(delays) ?? new Map<number, PortDelay[]>();
  delaysByPin.set(delays, byPin);
  for (const pin of objects.pins(list, ['port'])) {
    if (constraints.clocks[clock]?.sources.includes(pin)) continue;
    const earlier = byPin.get(pin) ?? [];
    let own = earlier.find((other) => other.clock === clock && other.clockEdge === clockEdge);
    if (!own) {
      own = { pin, clock, clockEdge, delay: corners(null) };
      delays.push(own);
      byPin.set(pin, [...earlier, own]);
    }
    own.includes = { source, network };
    for (const other of earlier) if (!adds && other !== own) other.delay = corners(null);
    for (const side of sides) {
      const worse = side === 'late' ? Math.max : Math.min;
      for (const edge of edges) own.delay[side][edge] = adds ? worse(ps, own.delay[side][edge] ?? ps) : ps;
    }
  }
}

function addDrives(
  { objects, constraints }: Scope,
  given: Arguments,
  list: string,
  drive: Pick<Drive, 'slew' | 'cell'>,
): void {
  for (const pin of objects.pins(list, ['port'])) constraints.drives.push({ pin, ...given.selection(), ...drive });
}

function setDrivingCell(scope: Scope, args: string[]): void {
  const options =
    '-lib_cell= -library= -pin= -from_pin= -input_transition_rise= -input_transition_fall= -dont_scale -no_design_rule';
  const given = new Arguments(args, `${CORNERS} ${options}`);
  const name = (given.get('-lib_cell') ?? malformed('The command lacks -lib_cell.')).replace(/^.*\//, '');
  const { arcs, pins } = scope.cellNamed(name) ?? ignore(`the Liberty files lack the cell ${quoted(name)}`);
  const [from, to] = [given.get('-from_pin'), given.get('-pin')];
  const fitting = arcs.filter((own) => own.from === (from ?? own.from) && own.to === (to ?? own.to));
  const arc = pins.flatMap((pin) => fitting.filter((own) => own.from === pin.name)).at(0);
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
    const given = new Arguments(args, CORNERS);
    const [time, list] = given.expect('a time', 'its ports');
    addDrives(scope, given, list, { slew: [picoseconds(scope, time), picoseconds(scope, time)] });
  },
  set_load: ({ objects, constraints, units }, args) => {
    const given = new Arguments(args, `${CORNERS} -pin_load -wire_load`);
    const [load, list] = given.expect('a load', 'its ports');
    const femtofarads = units.femtofarads * numberOf(load);
    const kind = given.covers('-pin_load', '-wire_load') ? 'pin' : 'wire';
    for (const pin of objects.pins(list, ['port']))
      constraints.loads.push({ pin, kind, femtofarads, ...given.selection() });
  },
};
