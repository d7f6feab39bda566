import { type Clock, idealClock } from '../../timing/inputs/constraints.ts';
import { Arguments, NO_HOLD } from './arguments.ts';
import { type Commands, picoseconds, type Scope } from './scope.ts';
import { numberOf } from './tcl/expr.ts';
import { ignore, malformed } from './tcl/refusals.ts';
import { splitList } from './tcl/syntax.ts';

/** A definition looks at every clock so far. */
const WORK_PER_CLOCK = 4;

/** A clock replaces one of its name and, without -add, the others at its sources. */
function define(scope: Scope, given: Arguments, shape: Pick<Clock, 'period' | 'waveform' | 'master'>): void {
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
  if (!given.has('-add'))
    for (const clock of clocks) clock.sources = clock.sources.filter((pin) => !sources.includes(pin));
  const known = clocks.findIndex((clock) => clock.name === name);
  clocks[known < 0 ? clocks.length : known] = { ...idealClock(name, period, sources), ...shape };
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
function clocksBefore({ objects, constraints, cellNamed }: Scope, start: number[]): number[] {
  const { pinInstance, pinNames, cellOf, cellNames } = objects.netlist.circuit;
  const found = new Set<number>();
  const reached = new Set(start);
  for (const pin of reached) {
    const here = constraints.clocks.flatMap(({ sources }, clock) => (sources.includes(pin) ? [clock] : []));
    for (const clock of here) found.add(clock);
    if (found.size > 0) continue;
    const index = pinInstance[pin];
    const arcs =
      (index >= 0 && cellNamed(cellNames[cellOf[index]])?.arcs.filter(({ to }) => to === pinNames[pin])) || [];
    const before =
      arcs.length > 0
        ? objects.pinsOfCell[index].filter((input) => arcs.some(({ from }) => from === pinNames[input]))
        : objects.pinsOf({ kind: 'net', index: objects.netOf[pin] });
    for (const other of before) reached.add(other);
  }
  return [...found];
}

/** When the generated clock rises, falls, and rises again. */
function generatedEdges(given: Arguments, { period, waveform }: Clock): number[] {
  const edgePs = (edge: number): number => waveform[(edge - 1) % 2] + Math.floor((edge - 1) / 2) * period;
  const edges = given.get('-edges');
  if (edges !== undefined) return splitList(edges).map((edge) => edgePs(numberOf(edge)));
  const divisor = numberOf(given.get('-divide_by') ?? '1');
  const scale = divisor / numberOf(given.get('-multiply_by') ?? '1');
  // Only a division by a power of two is taken to count edges; any other scales the waveform.
  if (divisor > 1 && Number.isInteger(Math.log2(divisor))) return [1, divisor + 1, 2 * divisor + 1].map(edgePs);
  const duty = given.get('-duty_cycle');
  const fall = duty === undefined ? waveform[1] : waveform[0] + (period * numberOf(duty)) / 100;
  return [waveform[0], fall, waveform[0] + period].map((time) => scale * time);
}

function createGeneratedClock(scope: Scope, args: string[]): void {
  const { objects, constraints } = scope;
  const given = new Arguments(
    args,
    '-name= -source= -master_clock= -divide_by= -multiply_by= -duty_cycle= -edges= -invert -combinational -add',
  );
  const source = objects.pins(given.get('-source') ?? malformed('The generated clock has no -source.'), [
    'port',
    'pin',
    'clock',
  ]);
  const named = given.get('-master_clock');
  const masters = named === undefined ? clocksBefore(scope, source) : objects.clockIndices(named);
  if (masters.length !== 1) ignore('its master is not clear; give a -master_clock');
  const edges = generatedEdges(given, constraints.clocks[masters[0]]);
  if (edges.length !== 3) ignore('-edges must list three');
  const [rise, fall, next] = edges;
  define(scope, given, {
    period: next - rise,
    waveform: given.has('-invert') ? [fall, next] : [rise, fall],
    master: masters[0],
  });
}

function timeAndClocks(scope: Scope, given: Arguments): [ps: number, clocks: Clock[]] {
  const [time, list] = given.expect('a time', 'its clocks');
  return [picoseconds(scope, time), scope.objects.clockIndices(list).map((index) => scope.constraints.clocks[index])];
}

function setLatency(scope: Scope, args: string[]): void {
  const given = new Arguments(args, '-source -early -late -min -max');
  const [ps, clocks] = timeAndClocks(scope, given);
  if (!given.has('-source') && !given.covers('-max', '-min')) ignore(NO_HOLD);
  for (const clock of clocks) {
    if (!given.has('-source')) Object.assign(clock, { latency: ps, propagated: false });
    else {
      if (given.covers('-early', '-late') && given.covers('-min', '-max')) clock.sourceLatency.early = ps;
      if (given.covers('-late', '-early') && given.covers('-max', '-min')) clock.sourceLatency.late = ps;
    }
  }
}

function setUncertainty(scope: Scope, args: string[]): void {
  const given = new Arguments(args, '-setup -hold -from= -to=').forSetup();
  if (!given.has('-from') && !given.has('-to')) {
    const [ps, clocks] = timeAndClocks(scope, given);
    for (const clock of clocks) clock.uncertainty = ps;
    return;
  }
  const value = picoseconds(scope, given.expect('a time')[0]);
  const [froms, tos] = ['-from', '-to'].map((option) =>
    scope.objects.clockIndices(given.get(option) ?? malformed(`The command lacks ${option}.`)),
  );
  for (const from of froms) for (const to of tos) scope.constraints.uncertainties.push({ from, to, value });
}

/** No path is timed between two groups; a single group stands against all other clocks. */
function setGroups({ objects, constraints, atEnd }: Scope, args: string[]): void {
  const given = new Arguments(
    args,
    '-name= -group= -asynchronous -logically_exclusive -physically_exclusive -exclusive',
  );
  const groups = given.all('-group').map((list) => objects.find(list, ['clock']).map(({ index }) => index));
  atEnd.push(() => {
    if (groups.length === 1) groups.push([...constraints.clocks.keys()].filter((clock) => !groups[0].includes(clock)));
    for (const group of groups) {
      const others = groups.flat().filter((clock) => !group.includes(clock));
      const [from, to] = [group, others].map((clocks) => ({ pins: [], clocks }));
      constraints.exceptions.push({ kind: 'false', value: 0, from, through: [], to });
    }
  });
}

export const CLOCK_COMMANDS: Commands = {
  create_clock: createClock,
  create_generated_clock: createGeneratedClock,
  set_clock_latency: setLatency,
  set_clock_uncertainty: setUncertainty,
  set_clock_groups: setGroups,
  set_clock_transition: (scope, args) => {
    const given = new Arguments(args, '-rise -fall -min -max').forSetup();
    const [ps, clocks] = timeAndClocks(scope, given);
    for (const clock of clocks) for (const edge of given.edges()) clock.slew[edge] = ps;
  },
  set_propagated_clock: ({ objects, constraints }, args) => {
    const [list] = new Arguments(args, '').expect('its clocks');
    const named = objects.some(list, ['clock', 'port', 'pin']);
    const clocks = constraints.clocks.filter(({ sources }, clock) =>
      named.some(({ kind, index }) => (kind === 'clock' ? index === clock : sources.includes(index))),
    );
    if (clocks.length === 0) ignore('no clock is defined there');
    for (const clock of clocks) clock.propagated = true;
  },
};
