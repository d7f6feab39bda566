// The words of a LEF, DEF or guide file. White space parts them, `#` starts a comment, and a quoted string is one word.
// Only a window of the file lies in the kernel's memory. Each `what` names the thing expected, for the message.
import { MAX_COORDINATE } from '../../src/engine/lefdef/constants';
import { expected, fetch, otherNumber } from './host';

const LF = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
export const OPEN = 0x28;
export const CLOSE = 0x29;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const DASH = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
export const SEMICOLON = 0x3b;
const BACKSLASH = 0x5c;
const LOWER_A = 0x61;
const TO_UPPER = 0x20;
const NON_ASCII = 0x80;
/** A no-break space is this byte in Latin-1, and comes after NO_BREAK_LEAD in UTF-8. */
const NO_BREAK = 0xa0;
const NO_BREAK_LEAD = 0xc2;
const FIRST_WINDOW = 1 << 16;
/** Words are loaded 16 bytes at a time. */
const PADDING = 32;
/** So many digits, and their power of ten, are exact, and one division rounds correctly. */
const EXACT_DIGITS = 15;

/** The word that comes next. Its places are offsets in the file. The host reads the first five fields. */
class Word {
  start: i32 = 0;
  end: i32 = 0;
  previousEnd: i32 = 0;
  line: i32 = 0;
  /** Its first byte, in capitals; 0 at the end of the file. */
  initial: i32 = 0;
  /** Its byte, if it has only one; else 0. */
  mark: i32 = 0;
  /** A quoted string may end in a later line. */
  lastLine: i32 = 0;
}

export const next = changetype<Word>(memory.data(offsetof<Word>()));

let fileLength = 0;
let window: usize = 0;
let windowLength = 0;
/** The address of the 0 after the window's last byte. */
let limit: usize = 0;
/** Added to an offset, it gives the address. */
let shift: usize = 0;

/** Returns the address of `next`. */
export function open(length: i32): usize {
  fileLength = length;
  next.line = next.lastLine = 1;
  slideWindow();
  skip();
  return changetype<usize>(next);
}

/** To the end of the last word. A window that starts there already is too short. */
function slideWindow(): void {
  const start = next.previousEnd;
  if (window === shift + start) {
    windowLength = <i32>min<i64>(max<i64>(FIRST_WINDOW, 2 * <i64>windowLength), fileLength);
    window = heap.alloc(windowLength + PADDING);
  }
  const length = min(windowLength, fileLength - start);
  fetch(start, start + length, window);
  shift = window - start;
  limit = window + length;
  store<u8>(limit, 0);
}

export function addressOfWord(): usize {
  return shift + next.start;
}

function byteAt(at: usize): i32 {
  return <i32>load<u8>(at);
}

function inCapitals(byte: i32): i32 {
  return byte >= LOWER_A ? byte - TO_UPPER : byte;
}

/** Unless the byte before it begins a longer character. */
function isNoBreakSpace(at: usize): bool {
  return byteAt(at) === NO_BREAK || (byteAt(at) === NO_BREAK_LEAD && byteAt(at + 1) === NO_BREAK);
}

/** For a word with bytes beyond ASCII, the first of them at `from`. */
function endOfForeignWord(from: usize): usize {
  let at = from;
  for (; byteAt(at) > SPACE; at++)
    if (isNoBreakSpace(at) && (at === from || byteAt(at) !== NO_BREAK || byteAt(at - 1) < NON_ASCII)) break;
  return at;
}

/** A bit for each of 16 bytes that is blank or beyond ASCII; compared with their signs, both are low. */
function stopsAt(at: usize): i32 {
  return i8x16.bitmask(i8x16.le_s(v128.load(at), i8x16.splat(<i8>SPACE)));
}

function endOfWord(start: usize): usize {
  let at = start;
  while (stopsAt(at) === 0) at += 16;
  at += ctz(stopsAt(at));
  return byteAt(at) < NON_ASCII ? at : endOfForeignWord(at);
}

function endOfComment(start: usize): usize {
  let at = start;
  while (at < limit && byteAt(at) !== LF) at++;
  return at;
}

function endOfQuote(start: usize): usize {
  let at = start + 1;
  for (; at < limit && byteAt(at) !== QUOTE; at++) if (byteAt(at) === BACKSLASH) at++;
  return min(at + 1, limit);
}

function lineEndsIn(start: usize, end: usize): i32 {
  let count = 0;
  for (let at = start; at < end; at++) count += <i32>(byteAt(at) === LF);
  return count;
}

/** Finds the word after `previousEnd`. False if the window may end too soon for it. */
function scan(): bool {
  let start = shift + next.previousEnd;
  let line = next.lastLine;
  let byte = 0;
  for (; ; start++) {
    byte = byteAt(start);
    if (byte === SPACE) continue;
    if (byte === LF) line++;
    else if (byte === HASH) start = endOfComment(start) - 1;
    else if (byte >= NON_ASCII ? !isNoBreakSpace(start) : byte > SPACE || start === limit) break;
  }
  let end = byte === QUOTE ? endOfQuote(start) : inline.always(endOfWord(start));
  if (end === limit && <i32>(limit - shift) < fileLength) return false;
  // The formats ask for a space before a semicolon, which files written by hand often lack.
  if (end - start > 1 && byteAt(end - 1) === SEMICOLON && byteAt(end - 2) !== BACKSLASH && byte !== QUOTE) end--;
  next.start = <i32>(start - shift);
  next.end = <i32>(end - shift);
  next.initial = inCapitals(byte);
  next.mark = end - start === 1 ? byte : 0;
  if (end > start) next.line = line;
  next.lastLine = byte === QUOTE ? line + lineEndsIn(start, end) : line;
  return true;
}

/** Moves on by one word. */
export function skip(): void {
  next.previousEnd = next.end;
  while (!inline.always(scan())) slideWindow();
}

export function atEnd(): bool {
  return next.initial === 0;
}

function spells(keyword: string): bool {
  const address = addressOfWord();
  for (let i = 0; i < keyword.length; i++)
    if (inCapitals(byteAt(address + i)) !== <i32>load<u16>(changetype<usize>(keyword) + 2 * i)) return false;
  return true;
}

/** Whether `keyword`, given in capitals, comes next in any letter case. */
export function sees(keyword: string): bool {
  return next.end - next.start === keyword.length && spells(keyword);
}

/** Passes `keyword` if it comes next. */
export function accept(keyword: string): bool {
  if (!inline.always(sees(keyword))) return false;
  skip();
  return true;
}

/** The same for a word of one byte. */
export function acceptMark(mark: i32): bool {
  if (next.mark !== mark) return false;
  skip();
  return true;
}

export function expectMark(mark: i32, what: string): void {
  if (next.mark !== mark) expected(what);
  skip();
}

/** Refuses the end of the file or of a statement. */
export function expectWord(what: string): void {
  if (atEnd() || next.mark === SEMICOLON) expected(what);
}

export function skipWord(what: string): void {
  expectWord(what);
  skip();
}

/** Stops at an END, or after so many words. */
export function skipToEnd(most: i32): void {
  for (let words = 0; words < most && !atEnd() && !sees('END'); words++) skip();
}

/** NaN unless the next word is a few digits, perhaps with a minus and a point. */
export function plainNumber(): f64 {
  const end = shift + next.end;
  const first = addressOfWord() + <usize>(next.initial === DASH);
  let point: usize = 0;
  let digits: i64 = 0;
  for (let at = first; at < end; at++) {
    const digit = byteAt(at) - ZERO;
    if (<u32>digit <= 9) digits = 10 * digits + digit;
    else if (digit === DOT - ZERO && point === 0 && at > first) point = at;
    else return NaN;
  }
  if (first === end || end - first > <usize>EXACT_DIGITS) return NaN;
  const value = <f64>(next.initial === DASH ? -digits : digits);
  if (point === 0) return value;
  let scale: f64 = 1;
  for (let at = point + 1; at < end; at++) scale *= 10;
  return value / scale;
}

export function readNumber(what: string): f64 {
  let value = inline.always(plainNumber());
  if (!(abs(value) <= MAX_COORDINATE)) value = otherNumber(what);
  skip();
  return value;
}

/** Database units are whole, but some programs print them as `2.5e+04` or `100.0`. */
export function readInteger(what: string): i32 {
  return <i32>floor(inline.always(readNumber(what)) + 0.5);
}
