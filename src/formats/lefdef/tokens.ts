import { ReadError } from '../../core/errors.ts';
import { decodeName, quoted } from '../../io/names.ts';
import { cutOff, withCutHint } from '../cut-off.ts';
import { NO_BREAK_SPACE, type TextFile } from '../format.ts';
import { DECIMAL, decimalAt } from '../units.ts';

const LF = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const SEMICOLON = 0x3b;
const BACKSLASH = 0x5c;
const LOWER_A = 0x61;
const TO_UPPER = 0x20;
/** Leaves room to add two values within 32 bits. */
export const MAX_COORDINATE = 1e9;
const RECENT_BITS = 11;
const RECENT_WORDS = 1 << RECENT_BITS;
/** 2³² over the golden ratio. */
const SCATTER = 0x9e3779b1 | 0;

function inCapitals(byte: number): number {
  return byte >= LOWER_A ? byte - TO_UPPER : byte;
}

/**
 * The words of a LEF, DEF or guide file, straight from its bytes. White space parts them, `#` starts a comment, and a
 * quoted string is one word. Each `what` names the thing expected, for the message.
 */
export class Tokens {
  /** Of the word that comes next. */
  line = 1;
  /** Byte offsets: where the word that comes next starts, and where the one before it ended. */
  start = 0;
  previousEnd = 0;
  /** How many shapes and vias the file's arrays have stood for so far. */
  copies = 0;
  /** Where that word ends. */
  end = 0;
  readonly bytes: Uint8Array;
  /** The next word's first byte, in capitals; 0 at the end. */
  private initial = 0;
  private readonly data: DataView;
  /** By a hash of their bytes: words that were met lately, and their start and end. Most words recur, and share a string. */
  private readonly recent: string[] = Array(RECENT_WORDS).fill('');
  private readonly recentSpans = new Int32Array(2 * RECENT_WORDS);

  constructor(readonly file: TextFile) {
    this.bytes = file.bytes;
    this.data = new DataView(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
    this.skip();
  }

  get atEnd(): boolean {
    return this.initial === 0;
  }

  fail(reason: string, line = this.line, Refusal = ReadError): never {
    throw new Refusal(this.file.name, line, line === this.line ? withCutHint(this.file, this.start, reason) : reason);
  }

  expected(what: string): never {
    if (this.atEnd) this.fail(cutOff(`it ends where ${what} should be`));
    const found = this.text();
    if (found.includes('\u00a0')) this.fail(NO_BREAK_SPACE);
    this.fail(`Expected ${what}, but found ${quoted(found)}.`);
  }

  /** Whether `keyword`, given in capitals, comes next in any letter case. */
  sees(keyword: string): boolean {
    if (this.initial !== keyword.charCodeAt(0) || this.end - this.start !== keyword.length) return false;
    for (let i = 1; i < keyword.length; i++)
      if (inCapitals(this.bytes[this.start + i]) !== keyword.charCodeAt(i)) return false;
    return true;
  }

  seesNumber(): boolean {
    return DECIMAL.test(this.text());
  }

  /** Passes `keyword` if it comes next. */
  accept(keyword: string): boolean {
    if (!this.sees(keyword)) return false;
    this.skip();
    return true;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) this.expected(`"${keyword}"`);
  }

  /** Refuses the end of the file or of a statement. */
  expectWord(what: string): void {
    if (this.atEnd || this.sees(';')) this.expected(what);
  }

  word(what: string): string {
    this.expectWord(what);
    const word = this.text();
    this.skip();
    return word;
  }

  keyword(what: string): string {
    return this.word(what).toUpperCase();
  }

  /** The value that `known` has for the next word. `complain` words the message for one that it lacks. */
  lookUp<T>(what: string, known: ReadonlyMap<string, T>, complain: (word: string) => string, Refusal = ReadError): T {
    const { line } = this;
    const word = this.word(what);
    const value = known.get(word);
    if (value !== undefined) return value;
    if (this.atEnd) this.fail(cutOff(`it ends in ${quoted(word)}`));
    return this.fail(complain(word), line, Refusal);
  }

  number(what: string): number {
    const value = decimalAt(this.bytes, this.start, this.end);
    if (!(Math.abs(value) <= MAX_COORDINATE)) this.refuseNumber(what);
    this.skip();
    return value;
  }

  positive(what: string): number {
    if (!(Number(this.text()) > 0)) this.expected(`${what} above 0`);
    return this.number(what);
  }

  /** Database units are whole, but some programs print them as `2.5e+04` or `100.0`. */
  integer(what: string): number {
    return Math.round(this.number(what));
  }

  /** The numbers up to the next semicolon, however brackets cling to them. */
  numbersOfStatement(): number[] {
    const words: string[] = [];
    while (!this.sees(';')) words.push(...this.word('";"').split(/[()]/));
    return words.filter((word) => DECIMAL.test(word)).map(Number);
  }

  /** Passes everything up to and including `keyword`. */
  skipPast(keyword: string): void {
    for (; !this.sees(keyword); this.skip()) if (this.atEnd) this.expected(`"${keyword}"`);
    this.skip();
  }

  /** Passes everything up to and including `END name`. */
  skipBlock(name: string): void {
    for (let afterEnd = false; !(afterEnd && this.text().toUpperCase() === name.toUpperCase()); this.skip()) {
      if (this.atEnd) this.expected(`"END ${name}"`);
      afterEnd = this.sees('END');
    }
    this.skip();
  }

  /** Passes `END name`, if an END comes next. */
  acceptEnd(name: string): boolean {
    if (this.atEnd) this.expected(`"END ${name}"`);
    if (!this.accept('END')) return false;
    if (this.text().toUpperCase() !== name.toUpperCase()) this.expected(`"${name}" after END`);
    this.skip();
    return true;
  }

  /** Hands the first word of each statement up to `END name` to `read`, and passes what that leaves of the statement. */
  statementsOf(name: string, read: (keyword: string) => void): void {
    while (!this.acceptEnd(name)) {
      if (!this.sees(';')) read(this.keyword('a statement'));
      this.skipPast(';');
    }
  }

  /** Moves on by one word. */
  skip(): void {
    const { bytes } = this;
    const length = bytes.length;
    let at = this.end;
    let line = this.initial === QUOTE ? this.lineAfterQuote() : this.line;
    let byte = 0;
    this.previousEnd = at;
    for (; at < length; at++) {
      byte = bytes[at];
      if (byte === HASH) at = this.endOfComment(at) - 1;
      else if (byte > SPACE) break;
      else if (byte === LF) line++;
    }
    const start = at;
    this.start = start;
    this.end = start;
    this.initial = 0;
    if (at === length) return;
    this.line = line;
    this.initial = inCapitals(byte);
    do at++;
    while (at < length && bytes[at] > SPACE);
    // The formats ask for a space before a semicolon, which files written by hand often lack.
    if (at - start > 1 && bytes[at - 1] === SEMICOLON && bytes[at - 2] !== BACKSLASH) at--;
    this.end = byte === QUOTE ? this.endOfQuote() : at;
  }

  /** Moves on to the word after this offset, which lies in the line at hand. */
  skipTo(offset: number): void {
    this.end = offset;
    this.skip();
  }

  /** The word that comes next. */
  text(): string {
    const { bytes, data, start, end, recent, recentSpans } = this;
    let hash = end - start;
    let at = start;
    for (; at + 4 <= end; at += 4) hash = Math.imul(hash ^ data.getInt32(at, true), SCATTER);
    for (; at < end; at++) hash = Math.imul(hash ^ bytes[at], SCATTER);
    const slot = hash >>> (32 - RECENT_BITS);
    const back = start - recentSpans[2 * slot];
    at = start;
    if (recentSpans[2 * slot + 1] + back === end) {
      while (at + 4 <= end && data.getInt32(at, true) === data.getInt32(at - back, true)) at += 4;
      while (at < end && bytes[at] === bytes[at - back]) at++;
    }
    if (at < end || start === end) recent[slot] = decodeName(bytes, start, end);
    recentSpans[2 * slot] = start;
    recentSpans[2 * slot + 1] = end;
    return recent[slot];
  }

  private refuseNumber(what: string): never {
    this.expected(this.seesNumber() ? `${what} of at most ${MAX_COORDINATE}` : what);
  }

  private lineAfterQuote(): number {
    return this.bytes.subarray(this.start, this.end).reduce((line, byte) => line + Number(byte === LF), this.line);
  }

  private endOfComment(start: number): number {
    const end = this.bytes.indexOf(LF, start);
    return end < 0 ? this.bytes.length : end;
  }

  private endOfQuote(): number {
    const { bytes } = this;
    let at = this.start + 1;
    for (; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    return Math.min(at + 1, bytes.length);
  }
}
