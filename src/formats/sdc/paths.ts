import type { PathKind } from '../../timing/inputs/constraints.ts';
import { type Place, SIDES, setAt } from '../../timing/inputs/corners.ts';
import { EDGES } from '../../timing/inputs/library.ts';
import { Arguments } from './arguments.ts';
import { DESIGN } from './objects.ts';
import { type Commands, cellOf, picoseconds, type Scope } from './scope.ts';
import { numberOf } from './tcl/expr.ts';
import { ignore, malformed } from './tcl/refusals.ts';

/** `-clock` and `-data`, each with this ending. */
function pathKinds(given: Arguments, ending = ''): PathKind[] {
  const kinds = (['clock', 'data'] as const).filter((kind) => given.has(`-${kind}${ending}`));
  return kinds.length > 0 ? kinds : ['clock', 'data'];
}

/** Checks are derated only where that is asked for. */
function setDerate({ objects, constraints }: Scope, args: string[]): void {
  const given = new Arguments(args, '-early -late -rise -fall -clock -data -cell_delay -net_delay -cell_check');
  const [written = malformed('The command lacks a factor.'), list = DESIGN] = given.rest;
  const factor = numberOf(written);
  const options = [
    ['cell', '-cell_delay'],
    ['wire', '-net_delay'],
    ['check', '-cell_check'],
  ] as const;
  const asked = options.flatMap(([delay, option]) => (given.has(option) ? [delay] : []));
  const places: Place[] = list === DESIGN ? ['design'] : objects.some(list, ['cell', 'net']).map(objects.placeOf);
  for (const kind of pathKinds(given))
    for (const delay of asked.length > 0 ? asked : (['cell', 'wire'] as const))
      for (const place of places) setAt(constraints.derates[kind][delay], place, given.selection(), factor);
}

function setMaxTransition(scope: Scope, args: string[]): void {
  const { objects, constraints } = scope;
  const given = new Arguments(args, '-clock_path -data_path -rise -fall');
  const [time, list] = given.expect('a time', 'its objects');
  const places: Place[] =
    list === DESIGN ? ['design'] : objects.some(list, ['clock', 'port', 'pin']).map(objects.placeOf);
  for (const place of places) {
    const isClock = place.startsWith('clock');
    for (const kind of isClock ? pathKinds(given, '_path') : (['data'] as const))
      setAt(
        constraints.slewLimits[kind],
        place,
        { sides: SIDES, edges: isClock ? given.edges() : EDGES },
        picoseconds(scope, time),
      );
  }
}

function setConstant({ objects, constraints }: Scope, list: string, value: boolean): void {
  for (const pin of objects.pins(list, ['port', 'pin'])) constraints.constants.push({ pin, value });
}

/** A pin stops what leaves it. A whole cell keeps its checks. */
function disableTiming(scope: Scope, args: string[]): void {
  const { objects, constraints } = scope;
  const given = new Arguments(args, '-from= -to=');
  const { pinNames } = objects.netlist.circuit;
  for (const object of objects.some(given.expect('its cells or pins')[0], ['cell', 'pin', 'port'])) {
    const pins = objects.pinsOf(object);
    const [froms, tos] = ['-from', '-to'].map((end) =>
      pins.filter((pin) => pinNames[pin] === (given.get(end) ?? pinNames[pin])),
    );
    const isMeant = (to: number): boolean =>
      given.has('-from') ||
      given.has('-to') ||
      !cellOf(scope, object.index)?.checks.some(({ pin }) => pin === pinNames[to]);
    if (object.kind !== 'cell') constraints.disabledArcs.push({ from: object.index, to: -1 });
    else for (const from of froms) for (const to of tos.filter(isMeant)) constraints.disabledArcs.push({ from, to });
  }
}

export const PATH_COMMANDS: Commands = {
  set_max_transition: setMaxTransition,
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
