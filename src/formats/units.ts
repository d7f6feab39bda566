import { decodeName } from '../io/names.ts';

/** What one of a file's units is in ps and in fF. */
export interface Units {
  ps: number;
  femtofarads: number;
}

export const DECIMAL = /^[-+]?(\d+(?:\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const POWERS: Record<string, number> = { f: -15, p: -12, n: -9, u: -6, m: -3, '': 0, k: 3 };
/** The powers of ten of ps, fF, ohms and µm. */
const OURS = { s: -12, f: -15, ohm: 0, m: -6 };
const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Null for anything but a finite decimal number. */
export function decimal(text: string): number | null {
  const value = Number(text);
  return Number.isFinite(value) && DECIMAL.test(text) ? value : null;
}

/** As `decimal`, for a word among a file's bytes; NaN for anything else. */
export function decimalAt(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let at = first;
  let point = -1;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) value = 10 * value + digit;
    else if (bytes[at] === DOT && point < 0 && at > first) point = at;
    else break;
  }
  const hasExponent = at + 4 === end && bytes[at] === LOWER_E && bytes[at + 1] === MINUS;
  const places = (point < 0 ? 0 : at - point - 1) + (hasExponent ? twoDigits(bytes, at + 2) : 0);
  // So few digits, and such a power of ten, are exact, and one division rounds correctly.
  if (at === first || (at < end && !hasExponent) || at - first > EXACT_DIGITS || places >= POWERS_OF_TEN.length)
    return decimal(decodeName(bytes, start, end)) ?? Number.NaN;
  if (places > 0) value /= POWERS_OF_TEN[places];
  return first > start ? 0 - value : value;
}

/** Above 99 if they are no digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  return (
    Math.min(10 * ((bytes[at] - ZERO) & 0xff), 100) + (((bytes[at + 1] - ZERO) & 0xff) > 9 ? 100 : bytes[at + 1] - ZERO)
  );
}

/** A unit such as `10ps`, `1 PF` or `kOhm`, in ps, fF, ohms or µm. Null if it is no such unit of that quantity. */
export function scaleOf(text: string, quantity: keyof typeof OURS): number | null {
  const match = new RegExp(`^(.*?)\\s*([fpnumk]?)${quantity}$`).exec(text.trim().toLowerCase());
  const count = match && decimal(match[1] || '1');
  return match && count && count > 0 ? count * 10 ** (POWERS[match[2]] - OURS[quantity]) : null;
}
