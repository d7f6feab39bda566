import { matchesGlob } from '../../../../core/glob.ts';
import type { Operator } from './rule.ts';
import { MAYBE, NO, type Truth, truthAmong, YES } from './subject.ts';

/** One thing with several names, as a layer or the classes of a net. */
export interface Names {
  names: string[];
  minds: 'case' | 'no case';
}

/** A property that an item lacks is `undefined`, which is neither equal nor unequal to anything. */
export type Value = number | string | Names | undefined | { oneOf: Value[] } | typeof UNKNOWN;

export const UNKNOWN = Symbol('unknown');

export const oneOf = (...values: Value[]): Value => (values.length === 1 ? values[0] : { oneOf: values });
export const asValue = (truth: Truth): Value => (truth === MAYBE ? UNKNOWN : truth);

export function asTruth(value: Value): Truth {
  if (typeof value === 'number' || value === undefined) return value ? YES : NO;
  return typeof value === 'object' && 'oneOf' in value ? truthAmong(value.oneOf.map(asTruth)) : MAYBE;
}

type Known = number | string | Names;

function isEqual(left: Known, right: Known, isPattern: boolean): boolean {
  if (typeof left === 'number' || typeof right === 'number') return left === right;
  if (typeof right === 'object') return typeof left === 'object' && String(left.names) === String(right.names);
  const { names, minds } = typeof left === 'string' ? { names: [left], minds: 'no case' } : left;
  const fold = (text: string): string => (minds === 'case' ? text : text.toLowerCase());
  return names.some((name) => (isPattern ? matchesGlob(fold(right), fold(name)) : fold(right) === fold(name)));
}

const ON_NUMBERS: Partial<Record<Operator, (a: number, b: number) => number | boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

/** Any operator but "and" and "or". Wildcards count only in a text that the rule itself gives on the right. */
export function combine(operator: Operator, left: Value, right: Value, isPattern = false): Value {
  if (left === UNKNOWN || right === UNKNOWN) return UNKNOWN;
  if (typeof left === 'object' && 'oneOf' in left)
    return oneOf(...left.oneOf.map((value) => combine(operator, value, right, isPattern)));
  if (typeof right === 'object' && 'oneOf' in right)
    return oneOf(...right.oneOf.map((value) => combine(operator, left, value, isPattern)));
  const calculate = ON_NUMBERS[operator];
  const isMissing = left === undefined || right === undefined;
  if (!calculate) return isMissing ? NO : Number(isEqual(left, right, isPattern) === (operator === '=='));
  const [a, b] = [left ?? 0, right ?? 0];
  if (typeof a !== 'number' || typeof b !== 'number') return UNKNOWN;
  // KiCad's versions differ on whether a missing number counts as 0.
  return isMissing ? oneOf(Number(calculate(a, b)), undefined) : Number(calculate(a, b));
}
