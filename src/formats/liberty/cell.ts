import { addTo } from '../../core/groups.ts';
import {
  type Cell,
  type CellPin,
  type Check,
  type Edge,
  FALL,
  type Logic,
  type PerEdge,
  RISE,
  type Sense,
  type Table,
} from '../../timing/inputs/library.ts';
import { type Context, textOf } from './context.ts';
import { parseLogic } from './functions.ts';
import { type DeclaredPin, declaredPins, expandRange } from './pins.ts';
import type { Group } from './syntax.ts';
import { ARC_AXES, type Axes, CHECK_AXES, readTable } from './tables.ts';

const SENSES = new Map<string, Sense>([
  ['positive_unate', 'positive'],
  ['negative_unate', 'negative'],
  ['non_unate', 'both'],
]);
const CHECK = /^(setup|recovery|hold|removal)_(rising|falling)$/;
const ARC = /^(?:(combinational|three_state_enable|three_state_disable)(?:_(rise|fall))?|(rising|falling)_edge)$/;
/** Paths through an asynchronous clear or preset end at its check. */
const ASYNCHRONOUS = /^(clear|preset)$/;
const PULSE_CHECK = /^(min_pulse_width|minimum_period|min_period)/;
/** What the timer lacks, by the `timing_type` or the attribute of a pin that asks for it. */
const UNMODELLED: [RegExp, string][] = [
  [PULSE_CHECK, 'Pulse widths and least periods are not checked'],
  [/^(skew_|non_seq_|nochange_)/, 'Skew, non-sequential and no-change checks are not made'],
  [/^(min|max)_clock_tree_path$/, 'The latency of a clock within a macro is not modelled'],
  [/^pulse_clock$/, 'Pulse generators are timed as plain gates'],
];

class CellReader {
  readonly cell: Cell;
  private readonly buses: Map<string, string[]>;
  /** The bits of a bus share their tables. */
  private readonly tables = new Map<Group, Table>();

  constructor(
    private readonly context: Context,
    group: Group,
  ) {
    const name = group.names[0] ?? context.fail(group.line, 'The cell has no name.');
    const { pins, buses } = declaredPins(context, group);
    this.buses = buses;
    this.cell = { name, pins: [], arcs: [], checks: [] };
    for (const pin of pins) {
      this.cell.pins.push(this.pin(pin));
      for (const timing of pin.groups.flatMap(({ groups }) => groups))
        if (timing.type === 'timing') this.addTiming(pin, timing);
    }
    if (group.groups.some(({ type }) => type.startsWith('latch'))) this.markLatch();
  }

  /** A latch's paths start at its enable; those from its data would join every stage into one loop. */
  private markLatch(): void {
    const { cell } = this;
    const launched = new Set(cell.arcs.filter(({ launches }) => launches).map(({ to }) => to));
    if (launched.size === 0) return;
    cell.isLatch = true;
    cell.arcs = cell.arcs.filter(({ from, to }) => !launched.has(to) || !cell.checks.some(({ pin }) => pin === from));
  }

  private pin({ name, groups }: DeclaredPin): CellPin {
    const { context } = this;
    const holder = (attribute: string): Group => groups.find((group) => group.attributes.has(attribute)) ?? groups[0];
    const number = (attribute: string): number | undefined => context.number(holder(attribute), attribute);
    const direction = textOf(holder('direction'), 'direction');
    const plain = number('capacitance') ?? context.number(context.library, `default_${direction}_pin_cap`) ?? 0;
    const on = (edge: string, end: 0 | 1): number => {
      const range = holder(`${edge}_capacitance_range`).attributes.get(`${edge}_capacitance_range`);
      const ends = range && context.numbers(range);
      if (range && ends?.length !== 2) context.fail(range.line, `Expected two numbers for ${edge}_capacitance_range.`);
      return context.units.femtofarads * (ends?.[end] ?? number(`${edge}_capacitance`) ?? plain);
    };
    const maxSlew =
      number('max_transition') ??
      (direction === 'input' ? undefined : context.number(context.library, 'default_max_transition'));
    const types = groups.flatMap((group) => group.groups).map((timing) => textOf(timing, 'timing_type') ?? '');
    const asked = [...groups[0].attributes.keys(), ...types];
    for (const [pattern, what] of UNMODELLED)
      if (asked.some((name) => pattern.test(name))) addTo(context.unmodelled, what, this.cell.name);
    return {
      name,
      capacitance: [on('rise', 1), on('fall', 1)],
      leastCapacitance: [on('rise', 0), on('fall', 0)],
      logic: this.logic(holder('function'), 'function'),
      floats: this.logic(holder('three_state'), 'three_state'),
      maxSlew: maxSlew === undefined ? undefined : context.units.ps * maxSlew,
      hasPulseCheck: asked.some((name) => PULSE_CHECK.test(name)),
    };
  }

  private logic(group: Group, name: string): Logic | undefined {
    const text = textOf(group, name);
    const logic = text ? parseLogic(text) : undefined;
    if (logic === null)
      this.context.skip('Not used, for being malformed: the function or condition of', this.cell.name, group.line);
    return logic ?? undefined;
  }

  private pair(timing: Group, types: PerEdge<string>, axes: Axes): PerEdge<Table | null> {
    const [rise, fall] = types.map((type) => {
      const group = timing.groups.find((table) => table.type === type);
      if (group && !this.tables.has(group))
        this.tables.set(group, readTable(this.context, this.cell.name, group, axes));
      return (group && this.tables.get(group)) ?? null;
    });
    return [rise, fall];
  }

  /** Between buses of one width, `related_pin` goes bit by bit. */
  private relatedPins({ bit, width }: DeclaredPin, timing: Group): string[] {
    const lists = (attribute: string): string[][] =>
      (textOf(timing, attribute)?.match(/\S+/g) ?? []).map(
        (name) => this.buses.get(name) ?? expandRange(this.context, timing.line, name),
      );
    const parallel = lists('related_pin').flatMap((bits) => (bits.length === width ? [bits[bit]] : bits));
    return [...parallel, ...lists('related_bus_pins').flat()];
  }

  private addTiming(pin: DeclaredPin, timing: Group): void {
    const type = textOf(timing, 'timing_type') ?? 'combinational';
    if (ASYNCHRONOUS.test(type) || UNMODELLED.some(([pattern]) => pattern.test(type))) return;
    const skip = (cause: string): void => this.context.skip(cause, this.cell.name, timing.line);
    const related = this.relatedPins(pin, timing);
    const [check, arc] = [CHECK.exec(type), ARC.exec(type)];
    const when = this.logic(timing, 'when');
    if (related.length === 0) skip('Not timed, for lack of a related_pin:');
    else if (check) {
      const margin = this.pair(timing, ['rise_constraint', 'fall_constraint'], CHECK_AXES);
      const clockEdge: Edge = check[2] === 'rising' ? RISE : FALL;
      if (!margin.some(Boolean)) skip('Not timed, for lack of a table:');
      for (const clockPin of related)
        this.cell.checks.push({ kind: check[1] as Check['kind'], pin: pin.name, clockPin, clockEdge, margin, when });
    } else if (arc) {
      const [, kind, onlyEdge, clockSense] = arc;
      const delay = this.pair(timing, ['cell_rise', 'cell_fall'], ARC_AXES);
      const slew = this.pair(timing, ['rise_transition', 'fall_transition'], ARC_AXES);
      if (onlyEdge) delay[onlyEdge === 'rise' ? FALL : RISE] = null;
      if (!delay.some(Boolean)) skip('Not timed, for lack of a table:');
      for (const from of related) {
        const sense = (clockSense as Sense | undefined) ?? this.sense(timing, kind, from);
        const [launches, enables] = [clockSense !== undefined, kind?.startsWith('three_state')];
        this.cell.arcs.push({ from, to: pin.name, sense, launches, enables, delay, slew, when });
      }
    } else skip(`Not timed, for the unknown timing_type "${type}":`);
  }

  /** Where none is given, it follows from the function of the pin at hand. */
  private sense(timing: Group, kind: string, from: string): Sense {
    const text = textOf(timing, 'timing_sense');
    const { logic, floats } = this.cell.pins.at(-1) as CellPin;
    const causes: Record<string, Logic | undefined> = {
      combinational: logic,
      three_state_disable: floats,
      three_state_enable: floats && { operator: 'not', operands: [floats] },
    };
    const sense =
      text === undefined
        ? (senseIn(causes[kind], from) ?? 'both')
        : (SENSES.get(text) ?? this.context.fail(timing.line, `The timing_sense "${text}" is unknown.`));
    if (kind === 'combinational' || sense === 'both') return sense;
    return sense === 'positive' ? 'rising' : 'falling';
  }
}

/** Null if the function does not name the pin. */
function senseIn(logic: Logic | undefined, pin: string): Sense | null {
  if (typeof logic !== 'object') return logic === pin ? 'positive' : null;
  const senses = new Set(logic.operands.flatMap((operand) => senseIn(operand, pin) ?? []));
  if (senses.size === 0) return null;
  if (senses.size > 1 || senses.has('both') || logic.operator === 'xor') return 'both';
  return senses.has('positive') === (logic.operator === 'not') ? 'negative' : 'positive';
}

export function readCell(context: Context, group: Group): Cell {
  group.fill?.();
  return new CellReader(context, group).cell;
}
