/** Turns a condition into a function, once for each board. */
import type { Board } from '../board.ts';
import { amongTest, testOf } from './functions.ts';
import { layerValuesOf, propertyOf } from './properties.ts';
import type { Expression } from './rule.ts';
import { NO, type Scope, type Truth, YES } from './subject.ts';
import { asTruth, asValue, combine, UNKNOWN, type Value } from './values.ts';

export type Condition = (scope: Scope) => Truth;
type Term = (scope: Scope) => Value;

/** The name under which `L`, the layer in question, is kept as a property. */
export const LAYER_IN_QUESTION = 'L';

function binaryTerm(board: Board, { operator, left, right }: Expression & { is: 'binary' }): Term {
  if (left.is === 'literal' && typeof left.value === 'string' && right.is !== 'literal' && /=$/.test(operator)) {
    return /[*?]/.test(left.value)
      ? () => UNKNOWN
      : binaryTerm(board, { is: 'binary', operator, left: right, right: left });
  }
  const [first, second] = [termOf(board, left), termOf(board, right)];
  if (right.is !== 'literal' || typeof right.value !== 'string')
    return (scope) => combine(operator, first(scope), second(scope));
  // Few values ever meet a pattern, and matching is slow.
  const answers = new Map<Value, Value>();
  return (scope) => {
    const value = first(scope);
    if (!answers.has(value)) answers.set(value, asValue(asTruth(combine(operator, value, right.value, true))));
    return answers.get(value);
  };
}

const isLogical = (expression: Expression & { is: 'binary' }): boolean =>
  expression.operator === '&&' || expression.operator === '||';

function termOf(board: Board, expression: Expression): Term {
  if (expression.is === 'literal') return () => expression.value;
  if (expression.is === 'unknown') return () => UNKNOWN;
  if (expression.is === 'binary' && !isLogical(expression)) return binaryTerm(board, expression);
  if (expression.is !== 'property') {
    const condition = conditionOf(board, expression);
    return (scope) => asValue(condition(scope));
  }
  const { side, name } = expression;
  if (name === LAYER_IN_QUESTION) {
    const values = layerValuesOf(board);
    return ({ layer }) => values[layer] ?? UNKNOWN;
  }
  const property = propertyOf(board, name);
  return (scope) => {
    const subject = scope[side];
    return subject ? property(subject, scope.layer) : undefined;
  };
}

export function conditionOf(board: Board, expression: Expression): Condition {
  if (expression.is === 'not') {
    const operand = conditionOf(board, expression.operand);
    return (scope) => YES - operand(scope);
  }
  if (expression.is === 'binary' && isLogical(expression)) {
    const [left, right] = [conditionOf(board, expression.left), conditionOf(board, expression.right)];
    const [decisive, pick] = expression.operator === '&&' ? [NO, Math.min] : [YES, Math.max];
    return (scope) => {
      const first = left(scope);
      return first === decisive ? first : pick(first, right(scope));
    };
  }
  if (expression.is === 'call' || expression.is === 'among') {
    const test =
      expression.is === 'call'
        ? testOf(board, expression.name, expression.args)
        : amongTest(board, expression.list, expression.indices);
    return (scope) => {
      const subject = scope[expression.side];
      return subject ? test(subject, scope) : NO;
    };
  }
  const term = termOf(board, expression);
  return (scope) => asTruth(term(scope));
}

/** The value of an expression that is arithmetic on numbers alone. */
export function constantOf(expression: Expression): number | undefined {
  if (expression.is === 'literal') return typeof expression.value === 'number' ? expression.value : undefined;
  if (expression.is !== 'binary' || isLogical(expression)) return undefined;
  const value = combine(
    expression.operator,
    constantOf(expression.left) ?? UNKNOWN,
    constantOf(expression.right) ?? UNKNOWN,
  );
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}
