import { ReadError } from '../../core/errors.ts';
import { decodeName, quoted } from '../../io/names.ts';
import { cutOff, withCutHint } from '../cut-off.ts';
import { NO_BREAK_SPACE, type TextFile } from '../format.ts';
import { DECIMAL } from '../units.ts';

const LF = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;
const SEMICOLON = 0x3b;
const BACKSLASH = 0x5c;
const LOWER_A = 0x61;
const TO_UPPER = 0x20;
/** Leaves room to add two values within 32 bits. */
const MAX_COORDINATE = 1e9;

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
  private end = 0;
  private readonly bytes: Uint8Array;

  constructor(readonly file: TextFile) {
    this.bytes = file.bytes;
    this.skip();
  }

  get atEnd(): boolean {
    return this.start >= this.bytes.length;
  }

  fail(reason: string, line = this.line): never {
    throw new ReadError(this.file.name, line, line === this.line ? withCutHint(this.file, this.start, reason) : reason);
  }

  expected(what: string): never {
    if (this.atEnd) this.fail(cutOff(`it ends where ${what} should be`));
    const found = this.text();
    if (found.includes('\u00a0')) this.fail(NO_BREAK_SPACE);
    this.fail(`Expected ${what}, but found ${quoted(found)}.`);
  }

  /** Whether `keyword`, given in capitals, comes next in any letter case. */
  sees(keyword: string): boolean {
    if (this.end - this.start !== keyword.length) return false;
    for (let i = 0; i < keyword.length; i++) {
      const byte = this.bytes[this.start + i];
      if ((byte >= LOWER_A ? byte - TO_UPPER : byte) !== keyword.charCodeAt(i)) return false;
    }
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

  word(what: string): string {
    if (this.atEnd || this.sees(';')) this.expected(what);
    const word = this.text();
    this.skip();
    return word;
  }

  keyword(what: string): string {
    return this.word(what).toUpperCase();
  }

  /** The value that `known` has for the next word. `complain` words the message for one that it lacks. */
  lookUp<T>(what: string, known: ReadonlyMap<string, T>, complain: (word: string) => string): T {
    const { line } = this;
    const word = this.word(what);
    if (this.atEnd && !known.has(word)) this.fail(cutOff(`it ends in ${quoted(word)}`));
    return known.get(word) ?? this.fail(complain(word), line);
  }

  number(what: string): number {
    const value = this.plainInteger() ?? (this.seesNumber() ? Number(this.text()) : this.expected(what));
    if (Math.abs(value) > MAX_COORDINATE) this.expected(`${what} of at most ${MAX_COORDINATE}`);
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
    while (!this.accept(keyword)) {
      if (this.atEnd) this.expected(`"${keyword}"`);
      this.skip();
    }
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
    const lastLine = this.line;
    let at = this.end;
    this.previousEnd = at;
    if (bytes[this.start] === QUOTE) for (let i = this.start; i < at; i++) if (bytes[i] === LF) this.line++;
    for (; at < bytes.length; at++) {
      if (bytes[at] === HASH) while (at < bytes.length - 1 && bytes[at] !== LF) at++;
      else if (bytes[at] > SPACE) break;
      if (bytes[at] === LF) this.line++;
    }
    this.start = at;
    this.end = this.endOfWord(at);
    if (this.atEnd) this.line = lastLine;
  }

  private endOfWord(start: number): number {
    const { bytes } = this;
    let at = start;
    if (bytes[at] === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      return Math.min(at + 1, bytes.length);
    }
    while (at < bytes.length && bytes[at] > SPACE) at++;
    // The formats ask for a space before a semicolon, which files written by hand often lack.
    return at - start > 1 && bytes[at - 1] === SEMICOLON && bytes[at - 2] !== BACKSLASH ? at - 1 : at;
  }

  /** The word that comes next. */
  text(): string {
    return decodeName(this.bytes, this.start, this.end);
  }

  private plainInteger(): number | null {
    const { bytes, start, end } = this;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let value = 0;
    for (let at = first; at < end; at++) {
      if (bytes[at] < ZERO || bytes[at] > NINE) return null;
      value = 10 * value + bytes[at] - ZERO;
    }
    if (first >= end) return null;
    return first > start ? 0 - value : value;
  }
}
