import { UsageError } from '../../core/errors.ts';
import type { List } from '../sexpr/list.ts';

/** A step above this many nanometres is too coarse to round a new point to. */
const FINE_STEP = 200;

export function quoteOf(root: List): string {
  return root.find('parser')?.find('string_quote')?.words[0] ?? '"';
}

export function nameWord(name: string, quote: string): string {
  if (/^[A-Za-z][\w.]*$/.test(name)) return name;
  if (!name.includes(quote)) return `${quote}${name}${quote}`;
  if (/^[^\s()]+$/.test(name) && name[0] !== quote) return name;
  throw new UsageError(`The name ${name} cannot be written in a session whose quote character is ${quote}.`);
}

/** A length in steps of a session's resolution. */
export function stepsWord(nanometres: number, step: number): string {
  return String(Number((nanometres / step).toFixed(step > FINE_STEP ? 3 : 0)) + 0);
}
