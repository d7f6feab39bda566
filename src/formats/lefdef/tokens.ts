import { ReadError } from '../../core/errors.ts';
import { MAX_COORDINATE } from '../../engine/lefdef/constants.ts';
import { Cursor } from '../../engine/lefdef/kernel.ts';
import { decodeName, quoted } from '../../io/names.ts';
import { cutOff, withCutHint } from '../cut-off.ts';
import type { TextFile } from '../format.ts';
import { DECIMAL, decimal } from '../units.ts';

const LOWER_A = 0x61;
const TO_UPPER = 0x20;
/** The words that one call of the kernel may pass. */
const BATCH = 4096;
const RECENT_BITS = 11;
const RECENT_WORDS = 1 << RECENT_BITS;
/** 2³² over the golden ratio. */
const SCATTER = 0x9e3779b1 | 0;

function inCapitals(byte: number): number {
  return byte >= LOWER_A ? byte - TO_UPPER : byte;
}

/** What the readers ask of the words of a LEF, DEF or guide file. Each `what` names the thing expected, for the message. */
export class Tokens extends Cursor {
  /** How many shapes and vias the file's arrays have stood for so far. */
  copies = 0;
  /** What reads each phrase that the kernel leaves to its host. */
  phrases: Record<number, (a: number, b: number) => unknown> = {};
  private readonly data: DataView;
  /** By a hash of their bytes: words that were met lately, and their start and end. Most words recur, and share a string. */
  private readonly recent: string[] = Array(RECENT_WORDS).fill('');
  private readonly recentSpans = new Int32Array(2 * RECENT_WORDS);

  constructor(readonly file: TextFile) {
    super(file.bytes);
    this.data = new DataView(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
  }

  get atEnd(): boolean {
    return this.initial === 0;
  }

  fail(reason: string, line = this.line, Refusal = ReadError): never {
    throw new Refusal(this.file.name, line, line === this.line ? withCutHint(this.file, this.start, reason) : reason);
  }

  expected(what: string): never {
    if (this.atEnd) this.fail(cutOff(`it ends where ${what} should be`));
    this.fail(`Expected ${what}, but found ${quoted(this.text())}.`);
  }

  otherNumber(what: string): number {
    const value = decimal(this.text()) ?? Number.NaN;
    if (Math.abs(value) <= MAX_COORDINATE) return value;
    return this.expected(this.seesNumber() ? `${what} of at most ${MAX_COORDINATE}` : what);
  }

  readPhrase(phrase: number, a: number, b: number): number {
    return Number(this.phrases[phrase](a, b));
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
    const plain = this.kernel.plainNumber();
    const value = Math.abs(plain) <= MAX_COORDINATE ? plain : this.otherNumber(what);
    this.skip();
    return value;
  }

  positive(what: string): number {
    if (!(Number(this.text()) > 0)) this.expected(`${what} above 0`);
    return this.number(what);
  }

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
      this.follow(this.kernel.skipToEnd(BATCH));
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
}
