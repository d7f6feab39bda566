import { addTo, groupBy } from '../../core/groups.ts';
import { quoted } from '../../io/names.ts';
import { INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import type { PathException, PathPoint } from '../../timing/inputs/constraints.ts';
import type { Side } from '../../timing/inputs/corners.ts';
import { clocksRegister, type Edge } from '../../timing/inputs/library.ts';
import { Arguments, pointOptions } from './arguments.ts';
import { type DesignObject, handles } from './objects.ts';
import { type Commands, cellOf, picoseconds, type Scope } from './scope.ts';
import { numberOf } from './tcl/expr.ts';
import { ignore } from './tcl/refusals.ts';

const PATHS = `${pointOptions('from', 'through', 'to')} -rise -fall`;

/** A point as the SDC names it: a cell is not its pins. The objects are by handle. */
interface Point {
  role: 'from' | 'through' | 'to';
  objects: Map<string, DesignObject>;
  edge?: Edge;
}

type Terms = Omit<PathException, 'from' | 'through' | 'to'>;

interface Named {
  terms: Terms;
  points: Point[];
  isOverridden?: boolean;
}

const pointWith = (point: Omit<Point, 'objects'>, objects: DesignObject[]): Point => ({
  ...point,
  objects: new Map(objects.map((object) => [handles([object]), object])),
});

/** The exceptions of an SDC, until it ends. */
export class ExceptionList {
  private readonly all: Named[] = [];
  /** By their form, and each object of their first point. */
  private readonly alike = new Map<string, Named[]>();

  /** On the paths that it names in the same words, an exception replaces an earlier one of its kind. */
  add(scope: Scope, named: Named): void {
    const keys = keysOf(named);
    const earlier = new Set(named.terms.kind === 'false' ? [] : keys.flatMap((key) => this.alike.get(key) ?? []));
    scope.objects.tcl.spend(earlier.size);
    for (const old of earlier) {
      if (old.isOverridden) continue;
      const rests = old.points.map((point, i) =>
        [...point.objects].flatMap(([handle, object]) => (named.points[i].objects.has(handle) ? [] : [object])),
      );
      if (rests.some((rest, i) => rest.length === old.points[i].objects.size)) continue;
      old.isOverridden = true;
      rests.forEach((rest, i) => {
        if (rest.length > 0)
          this.keep({ terms: old.terms, points: old.points.with(i, pointWith(old.points[i], rest)) });
      });
    }
    this.keep(named);
  }

  finish(scope: Scope): PathException[] {
    return this.all
      .filter(({ isOverridden }) => !isOverridden)
      .map(({ terms, points }) => {
        const at = (role: Point['role']): PathPoint[] =>
          points.filter((point) => point.role === role).map((point) => resolved(scope, point));
        return { ...terms, from: at('from')[0] ?? null, through: at('through'), to: at('to')[0] ?? null };
      });
  }

  private keep(named: Named): void {
    this.all.push(named);
    for (const key of keysOf(named)) addTo(this.alike, key, named);
  }
}

function keysOf({ terms: { kind, sides, edges }, points }: Named): string[] {
  const form = `${kind} ${sides} ${edges} ${points.map(({ role, edge }) => role + edge)}`;
  return Array.from(points[0].objects.keys(), (handle) => form + handle);
}

/** Whether paths start, or end, at a pin by themselves. */
function isNaturalEnd(scope: Scope, role: Point['role'], pin: number): boolean {
  const { pinInstance, pinNames, pinDirection } = scope.objects.netlist.circuit;
  if (pinInstance[pin] < 0) return pinDirection[pin] !== (role === 'from' ? OUTPUT : INPUT);
  const cell = cellOf(scope, pinInstance[pin]);
  if (role === 'from') return clocksRegister(cell, pinNames[pin]);
  return cell?.checks.some((check) => check.pin === pinNames[pin]) ?? false;
}

/** At the end of a path, a cell stands for its inputs but the clock. */
function resolved(scope: Scope, { role, objects, edge }: Point): PathPoint {
  const { pinDirection } = scope.objects.netlist.circuit;
  const isMeant = (pin: number): boolean =>
    role !== 'to' || (pinDirection[pin] !== OUTPUT && !isNaturalEnd(scope, 'from', pin));
  const point: PathPoint = { pins: [], clocks: [], edge };
  for (const object of objects.values()) {
    if (object.kind === 'clock') point.clocks.push(object.index);
    else
      for (const pin of scope.objects.pinsOf(object)) if (object.kind !== 'cell' || isMeant(pin)) point.pins.push(pin);
  }
  return point;
}

/** A delay may start or end at any pin, and cuts the paths there. Other exceptions cannot start within a path. */
function noteInnerPins(scope: Scope, { kind }: Terms, { role, objects }: Point): void {
  const { innerStarts, innerEnds } = scope.constraints;
  for (const object of objects.values()) {
    if (role === 'through' || object.kind !== 'pin' || isNaturalEnd(scope, role, object.index)) continue;
    if (kind === 'delay') (role === 'from' ? innerStarts : innerEnds).add(object.index);
    else if (role === 'from' || scope.objects.netlist.circuit.pinDirection[object.index] === OUTPUT)
      scope.objects.tcl.ignorePart(
        `no path ${role === 'from' ? 'starts' : 'ends'} at ${quoted(scope.objects.nameOf(object))}; use -through`,
      );
  }
}

/** Clocks rank below pins, so an end that has both makes two exceptions. */
function addException(scope: Scope, given: Arguments, own: Omit<Terms, 'edges'>): void {
  const { objects } = scope;
  const formsOf = (role: 'from' | 'to'): Point[][] => {
    const all = given.points(role);
    if (all.length === 0) return [[]];
    const named = objects.some(all.map(({ list }) => list).join(' '), ['clock', 'port', 'pin', 'cell']);
    return Array.from(groupBy(named, ({ kind }) => kind === 'clock').values(), (some) => [
      pointWith({ role, edge: all[0].edge }, some),
    ]);
  };
  const [froms, tos] = [formsOf('from'), formsOf('to')];
  const through = given
    .points('through')
    .map(({ list, edge }) => pointWith({ role: 'through', edge }, objects.some(list, ['port', 'pin', 'cell', 'net'])));
  const terms = { ...own, edges: given.edges() };
  for (const point of [...froms, ...tos].flat()) noteInnerPins(scope, terms, point);
  for (const from of froms) {
    for (const to of tos) {
      const points = [...from, ...through, ...to];
      scope.exceptions.add(scope, { terms, points: points.length > 0 ? points : ignore('it names no paths') });
    }
  }
}

function setDelay(side: Side): Commands[string] {
  return (scope, args) => {
    const given = new Arguments(args, PATHS);
    addException(scope, given, { kind: 'delay', sides: [side], value: picoseconds(scope, given.expect('a delay')[0]) });
  };
}

export const EXCEPTION_COMMANDS: Commands = {
  set_false_path: (scope, args) => {
    const given = new Arguments(args, `${PATHS} -setup -hold`);
    given.expect();
    addException(scope, given, { kind: 'false', sides: given.sides(), value: 0 });
  },
  set_multicycle_path: (scope, args) => {
    const given = new Arguments(args, `${PATHS} -setup -hold -start -end`);
    const sides = given.sides();
    const countsLaunches = given.has('-start') || (!sides.includes('late') && !given.has('-end'));
    addException(scope, given, {
      kind: 'multicycle',
      sides,
      countsLaunches,
      value: numberOf(given.expect('a count')[0]),
    });
  },
  set_max_delay: setDelay('late'),
  set_min_delay: setDelay('early'),
};
