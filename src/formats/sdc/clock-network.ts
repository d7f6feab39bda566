import { type Place, setAt, setCorners } from '../../timing/inputs/corners.ts';
import { EDGES } from '../../timing/inputs/library.ts';
import { Arguments, pointOptions } from './arguments.ts';
import { type Commands, picoseconds, type Scope } from './scope.ts';
import { ignore, malformed } from './tcl/refusals.ts';

const CORNERS = '-rise -fall -min -max';

const isSource = ({ constraints }: Scope, pin: number): boolean =>
  constraints.clocks.some(({ sources }) => sources.includes(pin));

/** A latency and propagation each undo the other. */
function setLatency(scope: Scope, args: string[]): void {
  const { objects, constraints } = scope;
  const given = new Arguments(args, `${CORNERS} -source -early -late -clock=`);
  const [time, list] = given.expect('a time', 'its clocks');
  const ps = picoseconds(scope, time);
  const named = given.get('-clock');
  const clocks = named === undefined ? null : objects.clockIndices(named);
  const toSource = given.has('-source');
  for (const object of objects.some(list, ['clock', 'port', 'pin'])) {
    const { kind, index } = object;
    if (toSource && kind !== 'clock' && !isSource(scope, index)) ignore('no clock is defined there');
    const places =
      clocks && kind !== 'clock'
        ? clocks.map((clock): Place => `clock ${clock} at ${index}`)
        : [objects.placeOf(object)];
    for (const place of places)
      setAt(toSource ? constraints.sourceLatencies : constraints.latencies, place, given.selection(), ps);
    if (toSource) continue;
    if (kind === 'clock') constraints.clocks[index].propagated = false;
    else constraints.propagatedPins = constraints.propagatedPins.filter((pin) => pin !== index);
  }
}

function setPropagated(scope: Scope, args: string[]): void {
  const { objects, constraints } = scope;
  const [list] = new Arguments(args, '').expect('its clocks');
  for (const object of objects.some(list, ['clock', 'port', 'pin'])) {
    if (object.kind === 'clock') constraints.clocks[object.index].propagated = true;
    else if (isSource(scope, object.index)) constraints.propagatedPins.push(object.index);
    else ignore('no clock is defined there');
    constraints.latencies.delete(objects.placeOf(object));
  }
}

function setUncertainty(scope: Scope, args: string[]): void {
  const { objects, constraints } = scope;
  const given = new Arguments(args, `-setup -hold ${pointOptions('from', 'to')}`);
  const [from, to] = ['from', 'to'].map((end) => given.points(end).at(-1));
  const sides = given.sides();
  if (!from && !to) {
    const [time, list] = given.expect('a time', 'its clocks');
    for (const object of objects.some(list, ['clock', 'port', 'pin']))
      setAt(constraints.uncertainties, objects.placeOf(object), { sides, edges: EDGES }, picoseconds(scope, time));
    return;
  }
  if (!from || !to) malformed(`The command lacks ${from ? '-to' : '-from'}.`);
  const ps = picoseconds(scope, given.expect('a time')[0]);
  const [launchEdges, edges] = [from, to].map(({ edge }) => (edge === undefined ? EDGES : [edge]));
  const captures = objects.clockIndices(to.list);
  for (const launch of objects.clockIndices(from.list)) {
    objects.tcl.spend(captures.length);
    for (const capture of captures)
      for (const edge of launchEdges)
        setAt(constraints.uncertainties, `clock ${launch} edge ${edge} to ${capture}`, { sides, edges }, ps);
  }
}

function setTransition(scope: Scope, args: string[]): void {
  const given = new Arguments(args, CORNERS);
  const [time, list] = given.expect('a time', 'its clocks');
  for (const clock of scope.objects.clockIndices(list))
    setCorners(scope.constraints.clocks[clock].slew, given.selection(), picoseconds(scope, time));
}

function setGatingCheck(scope: Scope, args: string[]): void {
  const { objects, constraints } = scope;
  const given = new Arguments(args, '-setup= -hold= -rise -fall');
  const places: Place[] =
    given.rest.length > 0
      ? objects.some(given.rest.join(' '), ['clock', 'pin', 'cell']).map((object) => objects.placeOf(object))
      : ['design'];
  for (const side of given.sides()) {
    const time = given.get(side === 'late' ? '-setup' : '-hold') ?? malformed('The command lacks -setup or -hold.');
    for (const place of places)
      setAt(constraints.gatingMargins, place, { sides: [side], edges: given.edges() }, picoseconds(scope, time));
  }
}

export const CLOCK_NETWORK_COMMANDS: Commands = {
  set_clock_latency: setLatency,
  set_propagated_clock: setPropagated,
  set_clock_uncertainty: setUncertainty,
  set_clock_transition: setTransition,
  set_clock_gating_check: setGatingCheck,
};
