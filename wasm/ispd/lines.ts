// The fields of a line. The first fault ends the scan; src/formats/ispd/scan.ts puts it into words.
import { addResult } from '../scan/window';

export const LF = 0x0a;
const SPACE = 0x20;
const HASH = 0x23;
const PLUS = 0x2b;
const MINUS = 0x2d;
const SLASH = 0x2f;
const ZERO = 0x30;
/** Leaves room to add two values within 32 bits. */
export const MAX_INTEGER = 1000000000;
/** No field allows so large a number. */
const HUGE: i64 = 1000000000000000;

/** The next byte. Every slice ends in a line feed, so nothing need look out for its end. */
export let at: usize = 0;
export let line: i32 = 0;
export let hasFailed = false;
/** What is added to an address to give the place in the file. */
let shift: usize = 0;

let faultKind = '';
let faultSubject = '';
/** Its place in the file, and three numbers. */
const faultNumbers: usize = memory.data(32);

function byteAt(address: usize): i32 {
  return load<u8>(address);
}

export function startSlice(text: usize, offset: usize): void {
  at = text;
  shift = offset - text;
}

export function setLine(first: i32): void {
  line = first;
}

/** The place in the file. */
export function offset(): usize {
  return at + shift;
}

export function fail(kind: string, subject: string = '', a: i64 = 0, b: i64 = 0, c: i64 = 0): void {
  if (hasFailed) return;
  hasFailed = true;
  faultKind = kind;
  faultSubject = subject;
  store<f64>(faultNumbers, <f64>offset());
  store<f64>(faultNumbers, <f64>a, 8);
  store<f64>(faultNumbers, <f64>b, 16);
  store<f64>(faultNumbers, <f64>c, 24);
}

/** For a fault that shows only at the end, but lies before any other. */
export function failEarlier(place: usize, kind: string, number: i32): void {
  hasFailed = false;
  at = place - shift;
  fail(kind, '', number);
}

export function deliverFault(): void {
  addResult(changetype<usize>(faultKind), 2 * faultKind.length);
  addResult(changetype<usize>(faultSubject), 2 * faultSubject.length);
  addResult(faultNumbers, 32);
}

/** A comment's mark is a word by itself, since a name may begin so too. */
function isComment(): bool {
  const mark = byteAt(at);
  if (mark !== HASH && (mark !== SLASH || byteAt(at + 1) !== SLASH)) return false;
  let end = at;
  while (byteAt(end) === mark) end++;
  return byteAt(end) <= SPACE;
}

function passBlanks(): i32 {
  while (byteAt(at) <= SPACE && byteAt(at) !== LF) at++;
  if (isComment()) while (byteAt(at) !== LF) at++;
  return byteAt(at);
}

/** Passes spaces and a comment, and returns the next byte. */
export function peek(): i32 {
  if (byteAt(at) === SPACE) at++;
  const byte = byteAt(at);
  return byte === LF || (byte > HASH && byte !== SLASH) ? byte : passBlanks();
}

export function nextLine(): void {
  at++;
  line++;
}

export function endLine(): void {
  if (byteAt(at) !== LF && peek() !== LF) fail('expected', 'the end of the line');
}

export function symbol(char: i32, what: string): void {
  if (byteAt(at) === char || peek() === char) at++;
  else fail('expected', what);
}

/** Passes the word that `peek` has found, and returns its start. */
export function word(): usize {
  const start = at;
  while (byteAt(at) > SPACE) at++;
  return start;
}

/** The next eight bytes, each less "0". */
function eightFrom(address: usize): u64 {
  return load<u64>(address) ^ 0x3030303030303030;
}

/** The bits of the digits that eight bytes begin with. */
function digitBits(eight: u64): u64 {
  return ctz(((eight + 0x7676767676767676) | eight) & 0x8080808080808080) & ~7;
}

/** Without a loop, whose end the processor would mostly guess wrong. */
function valueOfDigits(eight: u64, bits: u64): i64 {
  const pairs = (((eight << (64 - bits)) * 0x0a01) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * 0x00640001) >> 16) & 0x0000ffff0000ffff;
  return <i64>((fours * 0x0000271000000001) >> 32);
}

function seesDigit(address: usize): bool {
  return <u32>byteAt(address) - ZERO < 10;
}

function signed(what: string): i64 {
  const first = peek();
  let end = at + <usize>(first === MINUS || first === PLUS);
  let value: i64 = seesDigit(end) ? 0 : HUGE;
  for (; seesDigit(end) && value < HUGE; end++) value = 10 * value + byteAt(end) - ZERO;
  if (value < HUGE) at = end;
  else fail('expected', what);
  return first === MINUS ? -value : value;
}

/** A whole number that punctuation may follow. */
export function digits(what: string): i64 {
  const eight = eightFrom(at);
  const bits = digitBits(eight);
  if (bits - 8 >= 56) return signed(what);
  at += <usize>(bits >> 3);
  return valueOfDigits(eight, bits);
}

/** A whole number that is a field of its own. */
export function integer(what: string, least: i32, most: i32): i32 {
  const start = at;
  at += <usize>(byteAt(at) === SPACE);
  const value = inline.always(digits(what));
  if (value >= least && value <= most && byteAt(at) <= SPACE) return <i32>value;
  at = start;
  fail('integer', what, least, most);
  return least;
}
