import { matchesGlob } from '../../core/glob.ts';
import { quoted } from '../../io/names.ts';
import { INPUT, OUTPUT } from '../../problems/grid/model/chip/chip.ts';
import { clocksRegister } from '../../timing/inputs/library.ts';
import type { DesignObject } from './objects.ts';
import { cellOf, type Scope } from './scope.ts';
import { ignore, malformed } from './tcl/refusals.ts';
import { MOST_DEPTH } from './tcl/syntax.ts';

type Value = string | boolean;
type Test = (object: DesignObject) => boolean;

const TOKEN = /"[^"]*"|==|!=|=~|!~|&&|\|\||[!()]|[^\s"=!&|()]+|\S/g;
const TRUTHS: Record<string, boolean> = { true: true, 1: true, false: false, 0: false };

/** By OpenSTA's names. A DEF is flat, so nothing is hierarchical. */
function propertiesOf(scope: Scope, object: DesignObject): Record<string, Value> {
  const { kind, index } = object;
  const { cellNames, cellOf: cells, pinInstance, pinNames, pinDirection } = scope.objects.netlist.circuit;
  const name = scope.objects.nameOf(object);
  const common = { name, full_name: name, is_hierarchical: false };
  if (kind === 'net') return common;
  if (kind === 'cell') return { ...common, ref_name: cellNames[cells[index]] };
  if (kind === 'clock') {
    const { generated, sources, propagated } = scope.constraints.clocks[index];
    return { ...common, is_generated: !!generated, is_virtual: sources.length === 0, is_propagated: propagated };
  }
  const cell = cellOf(scope, pinInstance[index]);
  const floats = cell?.pins.some((pin) => pin.name === pinNames[index] && pin.floats !== undefined);
  const plain = pinDirection[index] === INPUT ? 'input' : pinDirection[index] === OUTPUT ? 'output' : 'bidirect';
  const direction = floats && plain === 'output' ? 'tristate' : plain;
  if (kind === 'port') return { ...common, direction, port_direction: direction };
  return {
    ...common,
    name: pinNames[index],
    lib_pin_name: pinNames[index],
    direction,
    pin_direction: direction,
    is_register_clock: clocksRegister(cell, pinNames[index]),
  };
}

/** Comparisons of properties, joined by `&&`, `||`, `!` and parentheses. */
function parse(scope: Scope, expression: string): Test {
  const tokens = expression.match(TOKEN) ?? [];
  const fail = (): never => malformed(`The filter ${quoted(expression)} is malformed.`);
  let at = 0;
  const accept = (symbol: string): boolean => tokens[at] === symbol && ++at > 0;
  const word = (): string => (/^("|[^=!&|()])/.test(tokens[at] ?? '') ? tokens[at++].replaceAll('"', '') : fail());

  const comparison = (): Test => {
    const property = word();
    const operator = ['==', '!=', '=~', '!~'].find(accept);
    const wanted = operator ? word() : 'true';
    return (object) => {
      const properties = propertiesOf(scope, object);
      if (!Object.hasOwn(properties, property))
        ignore(`the property ${quoted(property)} of a ${object.kind} is not supported`);
      const value = properties[property];
      const holds =
        typeof value === 'boolean'
          ? value === TRUTHS[wanted.toLowerCase()]
          : operator?.endsWith('~')
            ? matchesGlob(wanted, value)
            : value === wanted;
      return holds !== (operator?.startsWith('!') ?? false);
    };
  };
  const factor = (depth: number): Test => {
    if (depth > MOST_DEPTH) fail();
    if (accept('!')) {
      const inner = factor(depth + 1);
      return (object) => !inner(object);
    }
    if (!accept('(')) return comparison();
    const inner = either(depth + 1);
    return accept(')') ? inner : fail();
  };
  const chain = (symbol: string, operand: () => Test): Test => {
    const tests = [operand()];
    while (accept(symbol)) tests.push(operand());
    return (object) => tests[symbol === '&&' ? 'every' : 'some']((test) => test(object));
  };
  const either = (depth: number): Test => chain('||', () => chain('&&', () => factor(depth)));

  const test = either(0);
  return at === tokens.length ? test : fail();
}

export function filtered(scope: Scope, objects: DesignObject[], expression: string): DesignObject[] {
  scope.objects.tcl.spend((objects.length * expression.length) / 8);
  return objects.filter(parse(scope, expression));
}
