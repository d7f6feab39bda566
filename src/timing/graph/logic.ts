import type { Logic } from '../inputs/library.ts';

/** A pin's constant value; undefined if it switches. */
export type Values = (pin: string) => boolean | undefined;

/** Beyond this many switching inputs, trying all their values costs too much. */
const MOST_INPUTS = 10;

export function evaluate(logic: Logic, values: Values): boolean | undefined {
  if (typeof logic === 'boolean') return logic;
  if (typeof logic === 'string') return values(logic);
  const operands = logic.operands.map((operand) => evaluate(operand, values));
  if (logic.operator === 'and' && operands.includes(false)) return false;
  if (logic.operator === 'or' && operands.includes(true)) return true;
  if (operands.includes(undefined)) return undefined;
  if (logic.operator === 'xor') return operands.filter(Boolean).length % 2 === 1;
  return logic.operator === 'not' ? !operands[0] : operands[0];
}

/** Whether constants rule out an arc or a check. One without a condition yields to any of its `rivals` that holds. */
export function isRuledOut(when: Logic | undefined, rivals: { when?: Logic }[], values: Values): boolean {
  if (when !== undefined) return evaluate(when, values) === false;
  return rivals.some((rival) => rival.when !== undefined && evaluate(rival.when, values) === true);
}

export function inputsOf(logic: Logic): string[] {
  if (typeof logic === 'boolean') return [];
  return typeof logic === 'string' ? [logic] : logic.operands.flatMap(inputsOf);
}

/** As `evaluate`, and it also sees that a multiplexer between equal constants does not switch. */
export function levelOf(logic: Logic, values: Values): boolean | undefined {
  const matters = (pin: string): boolean =>
    values(pin) === undefined && Object.values(responses(logic, pin, values)).includes(true);
  const level = evaluate(logic, values);
  return level !== undefined || inputsOf(logic).some(matters) ? level : evaluate(logic, (pin) => values(pin) ?? false);
}

/** Whether, beside the constants, the output can still follow `input`, and still oppose it. */
export function responses(logic: Logic, input: string, values: Values): { follows: boolean; opposes: boolean } {
  const inputs = [...new Set(inputsOf(logic))];
  const free = inputs.filter((pin) => pin !== input && values(pin) === undefined);
  if (!inputs.includes(input) || free.length > MOST_INPUTS) return { follows: true, opposes: true };
  const found = { follows: false, opposes: false };
  for (let bits = 0; bits < 1 << free.length; bits++) {
    const [low, high] = [false, true].map((level) =>
      evaluate(logic, (pin) => (pin === input ? level : (values(pin) ?? ((bits >> free.indexOf(pin)) & 1) === 1))),
    );
    if (low !== high) found[high ? 'follows' : 'opposes'] = true;
  }
  return found;
}
