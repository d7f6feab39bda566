import type { PathEnds, PathException } from '../../timing/inputs/constraints.ts';
import { FALL, RISE } from '../../timing/inputs/library.ts';
import { Arguments, NO_HOLD } from './arguments.ts';
import { type Commands, picoseconds, type Scope } from './scope.ts';
import { numberOf } from './tcl/expr.ts';
import { ignore, malformed } from './tcl/refusals.ts';

const PATHS = '-from= -rise_from= -fall_from= -through= -to= -rise_to= -fall_to= -setup -hold';

function endsOf({ objects }: Scope, given: Arguments, end: 'from' | 'to'): PathEnds | null {
  const options = [[`-${end}`], [`-rise_${end}`, RISE], [`-fall_${end}`, FALL]] as const;
  const [option, edge] = options.find(([name]) => given.has(name)) ?? [];
  if (!option) return null;
  const named = objects.some(given.all(option).join(' '), ['clock', 'port', 'pin', 'cell']);
  return {
    pins: named.flatMap((object) => (object.kind === 'clock' ? [] : objects.pinsOf(object))),
    clocks: named.flatMap(({ kind, index }) => (kind === 'clock' ? [index] : [])),
    ...(edge !== undefined && { edge }),
  };
}

function addException(scope: Scope, given: Arguments, kind: PathException['kind'], value: number): void {
  const [from, to] = [endsOf(scope, given, 'from'), endsOf(scope, given, 'to')];
  const through = given.all('-through').map((list) => scope.objects.pins(list, ['port', 'pin', 'cell', 'net']));
  if (!from && !to && through.length === 0) ignore('it names no paths');
  scope.constraints.exceptions.push({ kind, value, from, through, to });
}

function setDerate({ constraints: { derates } }: Scope, args: string[]): void {
  const given = new Arguments(args, '-early -late -clock -data -cell_delay -net_delay -cell_check');
  if (given.rest[1]) ignore('a derate for single objects is not supported');
  const factor = numberOf(given.rest[0] ?? malformed('The command lacks a factor.'));
  const [early, late] = [given.covers('-early', '-late'), given.covers('-late', '-early')];
  const [clock, data] = [given.covers('-clock', '-data'), given.covers('-data', '-clock')];
  const isGeneral = !['-cell_delay', '-net_delay', '-cell_check'].some((option) => given.has(option));
  if (!late && !clock) ignore(NO_HOLD);
  if (late && given.has('-cell_check')) derates.check = factor;
  for (const factors of [
    early && clock && derates.earlyClock,
    late && clock && derates.lateClock,
    late && data && derates.data,
  ]) {
    if (factors && (isGeneral || given.has('-cell_delay'))) factors.cell = factor;
    if (factors && (isGeneral || given.has('-net_delay'))) factors.wire = factor;
  }
}

function setConstant({ objects, constraints }: Scope, list: string, value: boolean): void {
  for (const pin of objects.pins(list, ['port', 'pin'])) constraints.constants.push({ pin, value });
}

function disableTiming({ objects, constraints: { disabledArcs } }: Scope, args: string[]): void {
  const given = new Arguments(args, '-from= -to=');
  const { pinNames } = objects.netlist.circuit;
  for (const object of objects.some(given.expect('its cells or pins')[0], ['cell', 'pin', 'port'])) {
    const pins = objects.pinsOf(object);
    const [froms, tos] = ['-from', '-to'].map((end) =>
      pins.filter((pin) => pinNames[pin] === (given.get(end) ?? pinNames[pin])),
    );
    if (object.kind !== 'cell') disabledArcs.push({ from: object.index, to: -1 }, { from: -1, to: object.index });
    else for (const from of froms) for (const to of tos) disabledArcs.push({ from, to });
  }
}

export const PATH_COMMANDS: Commands = {
  set_false_path: (scope, args) => {
    const given = new Arguments(args, PATHS).forSetup();
    given.expect();
    addException(scope, given, 'false', 0);
  },
  set_multicycle_path: (scope, args) => {
    const given = new Arguments(args, `${PATHS} -start -end`).forSetup();
    addException(
      scope,
      given,
      given.has('-start') ? 'multicycle-start' : 'multicycle',
      numberOf(given.expect('a count')[0]),
    );
  },
  set_max_delay: (scope, args) => {
    const given = new Arguments(args, PATHS);
    addException(scope, given, 'max-delay', picoseconds(scope, given.expect('a delay')[0]));
  },
  set_min_delay: () => ignore(NO_HOLD),
  set_timing_derate: setDerate,
  set_disable_timing: disableTiming,
  set_case_analysis: (scope, args) => {
    const [value, list] = new Arguments(args, '').expect('a value', 'its pins');
    if (!['0', '1', 'zero', 'one'].includes(value)) ignore('only 0 and 1 are supported');
    setConstant(scope, list, value === '1' || value === 'one');
  },
  set_logic_zero: (scope, args) => setConstant(scope, args.join(' '), false),
  set_logic_one: (scope, args) => setConstant(scope, args.join(' '), true),
};
