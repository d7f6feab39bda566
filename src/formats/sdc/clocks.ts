import { type Clock, type Generation, idealClock } from '../../timing/inputs/constraints.ts';
import { type Edge, FALL, type PerEdge, RISE } from '../../timing/inputs/library.ts';
import { Arguments } from './arguments.ts';
import { type Commands, cellOf, picoseconds, type Scope } from './scope.ts';
import { numberOf } from './tcl/expr.ts';
import { ignore, malformed } from './tcl/refusals.ts';
import { splitList } from './tcl/syntax.ts';

/** A definition looks at every clock so far. */
const WORK_PER_CLOCK = 4;

type Shape = Pick<Clock, 'period' | 'waveform'>;

/** A clock reshapes one of its name and, without -add, takes its sources from the others. */
function define(scope: Scope, given: Arguments, shape: Shape, generated?: Generation): Clock {
  const { objects, constraints } = scope;
  const { clocks } = constraints;
  const { period, waveform } = shape;
  if (!(period > 0 && Number.isFinite(period))) malformed('The period must be above 0.');
  if (!(waveform[1] > waveform[0] && waveform[1] < waveform[0] + period))
    malformed('The clock must fall after it rises, and within a period.');
  const sources = given.rest.length > 0 ? objects.pins(given.rest.join(' '), ['port', 'pin']) : [];
  const name =
    given.get('-name') ??
    (sources.length > 0
      ? objects.nameOf({ kind: 'pin', index: sources[0] })
      : malformed('A virtual clock needs a -name.'));
  objects.tcl.spend(WORK_PER_CLOCK * clocks.length);
  const known = clocks.find((clock) => clock.name === name && !clock.isReplaced);
  for (const other of given.has('-add') ? [] : clocks) {
    if (other === known || other.sources.length === 0) continue;
    other.sources = other.sources.filter((pin) => !sources.includes(pin));
    if (other.sources.length === 0) other.isReplaced = true;
  }
  const clock = Object.assign(known ?? idealClock(name, period, sources), shape, { sources, generated });
  if (!known) clocks.push(clock);
  return clock;
}

function createClock(scope: Scope, args: string[]): void {
  const given = new Arguments(args, '-name= -period= -waveform= -add');
  const period = picoseconds(scope, given.get('-period') ?? malformed('The clock has no -period.'));
  const edges = given.has('-waveform')
    ? splitList(given.all('-waveform')[0]).map((time) => picoseconds(scope, time))
    : [0, period / 2];
  if (edges.length !== 2) ignore('a waveform must have two edges');
  define(scope, given, { period, waveform: [edges[0], edges[1]] });
}

/** The clocks nearest before a pin. A register's output has those of its clock pin. */
function clocksBefore(scope: Scope, start: number[]): number[] {
  const { objects, constraints } = scope;
  const { pinInstance, pinNames } = objects.netlist.circuit;
  const found = new Set<number>();
  const reached = new Set(start);
  for (const pin of reached) {
    const here = constraints.clocks.flatMap(({ sources }, clock) => (sources.includes(pin) ? [clock] : []));
    for (const clock of here) found.add(clock);
    if (found.size > 0) continue;
    const index = pinInstance[pin];
    const arcs = cellOf(scope, index)?.arcs.filter(({ to }) => to === pinNames[pin]) ?? [];
    const before =
      arcs.length > 0
        ? objects.pinsOfCell(index).filter((input) => arcs.some(({ from }) => from === pinNames[input]))
        : objects.pinsOf({ kind: 'net', index: objects.netOf[pin] });
    for (const other of before) reached.add(other);
  }
  return [...found];
}

/** When the generated clock rises, falls, and rises again. */
function generatedEdges(given: Arguments, { period, waveform }: Clock, shiftsPs: number[]): number[] {
  const edgePs = (edge: number): number => waveform[(edge - 1) % 2] + Math.floor((edge - 1) / 2) * period;
  const edges = given.get('-edges');
  if (edges !== undefined) return splitList(edges).map((edge, i) => edgePs(numberOf(edge)) + (shiftsPs[i] ?? 0));
  const divisor = numberOf(given.get('-divide_by') ?? '1');
  const scale = divisor / numberOf(given.get('-multiply_by') ?? '1');
  // Only a division by a power of two is taken to count edges; any other scales the waveform.
  if (divisor > 1 && Number.isInteger(Math.log2(divisor))) return [1, divisor + 1, 2 * divisor + 1].map(edgePs);
  const duty = given.get('-duty_cycle');
  const fall = duty === undefined ? waveform[1] : waveform[0] + (period * numberOf(duty)) / 100;
  return [waveform[0], fall, waveform[0] + period].map((time) => scale * time);
}

function masterEdges(given: Arguments): PerEdge<Edge> | undefined {
  const [rise, fall] = splitList(given.get('-edges') ?? '').map((edge) => (numberOf(edge) % 2 ? RISE : FALL));
  if (rise !== undefined) return [rise, fall];
  if (given.has('-combinational')) return given.has('-invert') ? [FALL, RISE] : [RISE, FALL];
  return undefined;
}

function createGeneratedClock(scope: Scope, args: string[]): void {
  const { objects, constraints } = scope;
  const given = new Arguments(
    args,
    '-name= -source= -master_clock= -divide_by= -multiply_by= -duty_cycle= -edges= -edge_shift= -invert -combinational -add',
  );
  const source = objects.pins(given.get('-source') ?? malformed('The generated clock has no -source.'), [
    'port',
    'pin',
    'clock',
  ]);
  const named = given.get('-master_clock');
  const masters = named === undefined ? clocksBefore(scope, source) : objects.clockIndices(named);
  if (masters.length !== 1) ignore('its master is not clear; give a -master_clock');
  const [master] = masters;
  const shiftsPs = splitList(given.get('-edge_shift') ?? '').map((time) => picoseconds(scope, time));
  const shape = (): Shape => {
    const edges = generatedEdges(given, constraints.clocks[master], shiftsPs);
    if (edges.length !== 3) ignore('-edges must list three');
    const [rise, fall, next] = edges;
    return { period: next - rise, waveform: given.has('-invert') ? [fall, next] : [rise, fall] };
  };
  const generated = {
    master,
    through: source,
    combinational: given.has('-combinational'),
    masterEdges: masterEdges(given),
  };
  const clock = define(scope, given, shape(), generated);
  // Its master may be defined again.
  scope.atEnd.push(
    () => clock.generated === generated && constraints.clocks[master] !== clock && Object.assign(clock, shape()),
  );
}

/** No path is timed between two groups; a single group stands against all other clocks. */
function setGroups({ objects, constraints, atEnd }: Scope, args: string[]): void {
  const given = new Arguments(
    args,
    '-name= -group= -asynchronous -logically_exclusive -physically_exclusive -exclusive -allow_paths',
  );
  const groups = given.all('-group').map((list) => objects.find(list, ['clock']).map(({ index }) => index));
  objects.tcl.spend(constraints.clocks.length ** 2);
  if (given.has('-allow_paths')) return;
  atEnd.push(() => {
    if (groups.length === 1) groups.push([...constraints.clocks.keys()].filter((clock) => !groups[0].includes(clock)));
    for (const group of groups) {
      const others = groups.flatMap((other) => (other === group ? [] : other));
      for (const from of group) for (const to of others) if (from !== to) constraints.unrelated.add(`${from} ${to}`);
    }
  });
}

export const CLOCK_COMMANDS: Commands = {
  create_clock: createClock,
  create_generated_clock: createGeneratedClock,
  set_clock_groups: setGroups,
};
